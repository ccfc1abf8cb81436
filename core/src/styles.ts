// `localepack/styles`: turns on number patterns, date patterns and skeletons. On Node they are always on.
import { dateFormatter, parseDatePattern } from './message/date-pattern.js';
import { decimalFormatter, parseDecimalPattern } from './message/decimal-pattern.js';
import { parseDateSkeleton, parseNumberSkeleton } from './message/skeletons.js';
import { useCustomStyles } from './message/styles.js';

useCustomStyles({
  parseDecimalPattern,
  parseDatePattern,
  parseNumberSkeleton,
  parseDateSkeleton,
  decimalFormatter,
  dateFormatter,
});

export {};

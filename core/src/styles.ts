// `localepack/styles`: turns on number patterns, date patterns and skeletons. On Node they are always on.
import { dateFormatter, parseDatePattern } from './message/date-pattern.js';
import { parseDateSkeleton } from './message/date-skeleton.js';
import { decimalFormatter, parseDecimalPattern } from './message/decimal-pattern.js';
import { parseNumberSkeleton } from './message/number-skeleton.js';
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

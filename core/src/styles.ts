// `localepack/styles`: turns on number patterns, date patterns and skeletons. On Node they are always on.
import { moneyFormatter, parseDartDateFormat, parseDartNumberFormat } from './portable/message/styles/dart-formats.js';
import { dateFormatter, parseDatePattern } from './portable/message/styles/date-pattern.js';
import { parseDateSkeleton } from './portable/message/styles/date-skeleton.js';
import { decimalFormatter, parseDecimalPattern } from './portable/message/styles/decimal-pattern.js';
import { parseNumberSkeleton } from './portable/message/styles/number-skeleton.js';
import { useCustomStyles } from './portable/message/styles/styles.js';

useCustomStyles({
  parseDecimalPattern,
  parseDatePattern,
  parseNumberSkeleton,
  parseDateSkeleton,
  parseDartNumberFormat,
  parseDartDateFormat,
  moneyFormatter,
  decimalFormatter,
  dateFormatter,
});

export {};

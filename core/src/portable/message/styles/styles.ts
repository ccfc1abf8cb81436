import type { moneyFormatter, parseDartDateFormat, parseDartNumberFormat } from './dart-formats.js';
import type { dateFormatter, parseDatePattern } from './date-pattern.js';
import type { parseDateSkeleton } from './date-skeleton.js';
import type { decimalFormatter, parseDecimalPattern } from './decimal-pattern.js';
import type { parseNumberSkeleton } from './number-skeleton.js';

/** Patterns and skeletons.  */
export interface CustomStyles {
  parseDecimalPattern: typeof parseDecimalPattern;
  parseDatePattern: typeof parseDatePattern;
  parseNumberSkeleton: typeof parseNumberSkeleton;
  parseDateSkeleton: typeof parseDateSkeleton;
  parseDartNumberFormat: typeof parseDartNumberFormat;
  parseDartDateFormat: typeof parseDartDateFormat;
  moneyFormatter: typeof moneyFormatter;
  decimalFormatter: typeof decimalFormatter;
  dateFormatter: typeof dateFormatter;
}

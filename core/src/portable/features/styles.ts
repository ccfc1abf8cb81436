// `localepack/styles` in a page: number patterns, date patterns and skeletons, with every type of ICU's grammar.
import './choice.js';
import './currencies.js';
import './dates.js';
import './exact.js';
import './lists.js';
import './tags.js';
import './numbers.js';
import { features } from '../message/features.js';
import { moneyFormatter, parseDartDateFormat, parseDartNumberFormat } from '../message/styles/dart-formats.js';
import { dateFormatter, parseDatePattern } from '../message/styles/date-pattern.js';
import { parseDateSkeleton } from '../message/styles/date-skeleton.js';
import { decimalFormatter, parseDecimalPattern } from '../message/styles/decimal-pattern.js';
import { parseNumberSkeleton } from '../message/styles/number-skeleton.js';

export const styles = {
  parseDecimalPattern,
  parseDatePattern,
  parseNumberSkeleton,
  parseDateSkeleton,
  parseDartNumberFormat,
  parseDartDateFormat,
  moneyFormatter,
  decimalFormatter,
  dateFormatter,
};

features.styles = styles;

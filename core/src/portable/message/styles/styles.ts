import type { moneyFormatter, parseDartDateFormat, parseDartNumberFormat } from './dart-formats.js';
import type { dateFormatter, parseDatePattern } from './date-pattern.js';
import type { parseDateSkeleton } from './date-skeleton.js';
import type { decimalFormatter, parseDecimalPattern } from './decimal-pattern.js';
import type { parseNumberSkeleton } from './number-skeleton.js';
import type { DateStyle, Fail, NumberStyle } from '../tree.js';

/** Patterns and skeletons. They are a quarter of the browser's code, so there they load only for text that uses them. */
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

export let customStyles: CustomStyles | undefined;

export function useCustomStyles(styles: CustomStyles): void {
  customStyles = styles;
}

/** How a parser gets the custom styles when a text has one. It calls `fail` if they are not to be had. */
export type StyleAccess = (fail: Fail) => CustomStyles;

export const installedStyles: StyleAccess = (fail) =>
  customStyles ?? fail('This style needs `import "localepack/styles"`');

/** What follows `number,`: a keyword, a skeleton or a DecimalFormat pattern. An empty style gives `undefined`. */
export function parseNumberStyle(style: string, fail: Fail, styles: StyleAccess): NumberStyle | undefined {
  const keyword = style.trim().toLowerCase();
  if (!keyword) return undefined;
  if (keyword === 'integer') return { options: { maximumFractionDigits: 0 } };
  if (keyword === 'percent' || keyword === 'currency') return { options: { style: keyword } };
  if (/^compact_(short|long)$/.test(keyword))
    return styles(fail).parseNumberSkeleton(`${keyword.replace('_', '-')} .`, fail);
  return keyword.startsWith('::')
    ? styles(fail).parseNumberSkeleton(style.trim().slice(2), fail)
    : styles(fail).parseDecimalPattern(style, fail);
}

/** What follows `date,` or `time,`: a keyword, a skeleton or a SimpleDateFormat pattern. */
export function parseDateStyle(type: 'date' | 'time', style: string, fail: Fail, styles: StyleAccess): DateStyle {
  const keyword = style.trim().toLowerCase() || 'medium';
  if (/^(short|medium|long|full)$/.test(keyword)) return { [`${type}Style`]: keyword };
  return keyword.startsWith('::')
    ? styles(fail).parseDateSkeleton(style.trim().slice(2), fail)
    : styles(fail).parseDatePattern(style, fail);
}

export const hasCustomStyles = (): boolean => customStyles !== undefined;

// Styles as FormatJS prints them, and with it next-intl and react-intl: by Intl's defaults, and not by Java's.
import type { StyleAccess } from '../styles/styles.js';
import type { DateStyle, Fail, IntlNumberStyle } from '../tree.js';

const ROUNDING = { roundingMode: 'halfExpand' } as const;

export const FORMATJS_DEFAULT: IntlNumberStyle = { options: ROUNDING, scale: '1' };

const NUMBER_STYLES = new Map<string, IntlNumberStyle>([
  ['integer', { options: { ...ROUNDING, maximumFractionDigits: 0 }, scale: '1' }],
  ['percent', { options: { ...ROUNDING, style: 'percent' }, scale: '100' }],
  ['currency', { options: { ...ROUNDING, style: 'currency' }, scale: '1' }],
]);

const DAY = { day: 'numeric', year: 'numeric' } as const;
const CLOCK = { hour: 'numeric', minute: 'numeric' } as const;
const DATE_STYLES = new Map<string, Intl.DateTimeFormatOptions>([
  ['date short', { month: 'numeric', day: 'numeric', year: '2-digit' }],
  ['date medium', { ...DAY, month: 'short' }],
  ['date long', { ...DAY, month: 'long' }],
  ['date full', { ...DAY, month: 'long', weekday: 'long' }],
  ['time short', CLOCK],
  ['time ', { ...CLOCK, second: 'numeric' }],
  ['time medium', { ...CLOCK, second: 'numeric' }],
  ['time long', { ...CLOCK, second: 'numeric', timeZoneName: 'short' }],
  ['time full', { ...CLOCK, second: 'numeric', timeZoneName: 'short' }],
]);

/** Any other name is a format that the application defines, for which the default has to do. */
export const formatJsNumberStyle = (style: string, fail: Fail, styles: StyleAccess): IntlNumberStyle | undefined =>
  style.startsWith('::')
    ? styles(fail).parseNumberSkeleton(style.slice(2), fail, 'formatjs')
    : NUMBER_STYLES.get(style);

export const formatJsDateStyle = (type: 'date' | 'time', style: string, fail: Fail, styles: StyleAccess): DateStyle =>
  style.startsWith('::')
    ? styles(fail).parseDateSkeleton(style.slice(2), fail)
    : (DATE_STYLES.get(`${type} ${style}`) ?? {});

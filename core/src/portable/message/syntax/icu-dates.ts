// Parses `{d, date, …}` and `{d, time, …}`.
import { feature } from '../features.js';
import type { DateStyle, Fail } from '../tree.js';
import type { IcuTypeParser } from './icu-rules.js';
import { readStyle } from './icu-styles.js';

const DAY = { day: 'numeric', year: 'numeric' } as const;
const CLOCK = { hour: 'numeric', minute: 'numeric' } as const;
const FORMATJS_STYLES = new Map<string, Intl.DateTimeFormatOptions>([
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

export const parseDateArgument: IcuTypeParser = (scanner, argument) => {
  const { type, name } = argument;
  const { styleNames } = scanner.rules;
  const { written, bare, fail } = readStyle(scanner, argument);
  if (styleNames === 'java') return { type: 'date', name, written, style: javaStyle(type, written, fail) };
  return {
    type: 'date',
    name,
    written: bare,
    style: styleNames === 'dart' ? dartStyle(bare, fail) : formatJsStyle(type, bare, fail),
  };
};

/** A keyword, a skeleton or a SimpleDateFormat pattern. */
function javaStyle(type: string, style: string, fail: Fail): DateStyle {
  const keyword = style.trim().toLowerCase() || 'medium';
  if (/^(short|medium|long|full)$/.test(keyword)) return { [`${type}Style`]: keyword };
  const { parseDateSkeleton, parseDatePattern } = feature('styles');
  return keyword.startsWith('::') ? parseDateSkeleton(style.trim().slice(2), fail) : parseDatePattern(style, fail);
}

const formatJsStyle = (type: string, style: string, fail: Fail): DateStyle =>
  style.startsWith('::')
    ? feature('styles').parseDateSkeleton(style.slice(2), fail)
    : (FORMATJS_STYLES.get(`${type} ${style}`) ?? {});

function dartStyle(style: string, fail: Fail): DateStyle {
  const [, name] = /^::\s*(\w+)$/.exec(style) ?? fail('Expected a format such as ::yMd');
  return feature('styles').parseDartDateFormat(name!, false, fail)[0]!;
}

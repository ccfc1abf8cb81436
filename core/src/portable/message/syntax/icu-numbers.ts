// Parses `{n, number, …}`.
import { feature } from '../features.js';
import type { Fail, IntlNumberStyle, NumberStyle } from '../tree.js';
import type { IcuTypeParser } from './icu-rules.js';
import { readStyle } from './icu-styles.js';

const ROUNDING = { roundingMode: 'halfExpand' } as const;

/** FormatJS prints by Intl's defaults, and not by Java's. */
const FORMATJS_STYLES = new Map<string, IntlNumberStyle>([
  ['integer', { options: { ...ROUNDING, maximumFractionDigits: 0 }, scale: '1' }],
  ['percent', { options: { ...ROUNDING, style: 'percent' }, scale: '100' }],
  ['currency', { options: { ...ROUNDING, style: 'currency' }, scale: '1' }],
]);

export const parseNumberArgument: IcuTypeParser = (scanner, argument) => {
  const { styleNames, roundsHalfUp } = scanner.rules;
  const { written, bare, fail } = readStyle(scanner, argument);
  if (bare.toLowerCase() === 'currency') feature('currencies');
  const part = { type: 'number', name: argument.name, roundsHalfUp } as const;
  return styleNames === 'formatjs'
    ? { ...part, written: bare, style: formatJsStyle(bare, fail) }
    : { ...part, written, style: javaStyle(written, fail) };
};

/** A name that FormatJS does not have is a format that the application defines, for which the default has to do. */
const formatJsStyle = (style: string, fail: Fail): IntlNumberStyle | undefined =>
  style.startsWith('::')
    ? feature('styles').parseNumberSkeleton(style.slice(2), fail, 'formatjs')
    : FORMATJS_STYLES.get(style);

/** A keyword, a skeleton or a DecimalFormat pattern. An empty style gives `undefined`. */
function javaStyle(style: string, fail: Fail): NumberStyle | undefined {
  const keyword = style.trim().toLowerCase();
  if (!keyword) return undefined;
  if (keyword === 'integer') return { options: { maximumFractionDigits: 0 } };
  if (keyword === 'percent' || keyword === 'currency') return { options: { style: keyword } };
  const { parseNumberSkeleton, parseDecimalPattern } = feature('styles');
  if (/^compact_(short|long)$/.test(keyword)) return parseNumberSkeleton(`${keyword.replace('_', '-')} .`, fail);
  return keyword.startsWith('::') ? parseNumberSkeleton(style.trim().slice(2), fail) : parseDecimalPattern(style, fail);
}

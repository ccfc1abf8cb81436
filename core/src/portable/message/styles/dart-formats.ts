// The formats that an ARB file can give a placeholder. They are the constructors of Dart's NumberFormat and DateFormat.
import { intl } from '../../base/intl.js';
import type { Numeric } from '../intl/rounding.js';
import type { DateStyle, DecimalPattern, Fail, IntlNumberStyle, Money, NumberStyle } from '../tree.js';
import { parseDateSkeleton } from './date-skeleton.js';
import { parseDecimalPattern } from './decimal-pattern.js';
import { splitStyle } from './style-text.js';

/** The most fraction digits that every supported `Intl` takes. */
const MAX_DIGITS = 20;

/** Three significant digits, but never fewer than the whole part has. */
const COMPACT = {
  notation: 'compact',
  maximumSignificantDigits: 3,
  maximumFractionDigits: 0,
  roundingPriority: 'morePrecision',
  useGrouping: false,
} as const;

const withDigits = (digits: number | undefined): Intl.NumberFormatOptions =>
  digits === undefined ? {} : { minimumFractionDigits: digits, maximumFractionDigits: digits };

/** Dart rounds half up, and groups four digits in every language. */
const styleOf = (options: Intl.NumberFormatOptions): IntlNumberStyle => ({
  options: { roundingMode: 'halfExpand', useGrouping: 'always', ...options },
  scale: options.style === 'percent' ? '100' : '1',
});

/** Reads the name of a NumberFormat constructor, with a placeholder's `optionalParameters`. */
export function parseDartNumberFormat(
  format: string,
  parameters: Readonly<Record<string, unknown>>,
  fail: Fail,
): NumberStyle {
  const text = (name: string): string | undefined => {
    const value = parameters[name] ?? undefined;
    return value === undefined || typeof value === 'string' ? value : fail(`"${name}" must be a string`);
  };
  const given = parameters.decimalDigits ?? undefined;
  const digits = given === undefined ? undefined : Number.isInteger(given) ? Number(given) : -1;
  if (digits !== undefined && (digits < 0 || digits > MAX_DIGITS))
    fail(`"decimalDigits" must be a whole number from 0 to ${MAX_DIGITS}`);
  const signDisplay = parameters.explicitSign === true ? 'always' : 'auto';
  const money = (options: Intl.NumberFormatOptions, rest: Partial<Money>): IntlNumberStyle => ({
    ...styleOf(options),
    money: { code: text('name'), digits, ...rest },
  });

  switch (format) {
    case 'compact':
      return styleOf({ ...COMPACT, signDisplay });
    case 'compactLong':
      return styleOf({ ...COMPACT, signDisplay, compactDisplay: 'long' });
    case 'decimalPattern':
      return styleOf({});
    case 'decimalPatternDigits':
      return styleOf(withDigits(digits));
    case 'percentPattern':
      return styleOf({ style: 'percent' });
    case 'decimalPercentPattern':
      return styleOf({ style: 'percent', ...withDigits(digits) });
    case 'scientificPattern':
      return styleOf({ notation: 'scientific', maximumFractionDigits: 0 });
    case 'simpleCurrency':
      return money({}, {});
    case 'compactSimpleCurrency':
      return money(COMPACT, {});
    case 'compactCurrency':
      return money(COMPACT, { symbol: text('symbol') ?? text('name') });
    case 'currency': {
      const custom = text('customPattern');
      const pattern = custom === undefined ? undefined : parseDecimalPattern(custom, fail);
      return money({}, { symbol: text('symbol'), showsCode: true, pattern });
    }
    default:
      return fail(`"${format}" is not one of Flutter's number formats, such as "decimalPattern" or "compact"`);
  }
}

/** A currency that no locale has a pattern of its own for. Its sign, or in a few languages its code, is replaced. */
const STAND_IN = { code: 'NGN', sign: /₦|NGN/ };

/**
 * A formatter for a style with `money`. Dart puts any symbol into the locale's pattern as it is, where `Intl` would add
 * a space: `USD5.00`.
 * @param usual The currency for a style that names none.
 */
export function moneyFormatter(
  { money = {}, options }: IntlNumberStyle,
  usual: string,
  writerOf: (style: NumberStyle) => (value: Numeric) => string,
): (value: Numeric) => string {
  const { code = usual, pattern } = money;
  const known = /^[A-Z]{3}$/i.test(code)
    ? new intl.NumberFormat('en', { style: 'currency', currency: code, currencyDisplay: 'narrowSymbol' })
    : undefined;
  const simple = known?.formatToParts(0).find(({ type }) => type === 'currency')?.value;
  const symbol = money.symbol ?? (money.showsCode ? code : (simple ?? code));
  const digits = money.digits ?? known?.resolvedOptions().maximumFractionDigits ?? 2;
  if (pattern) {
    const affixes = pattern.affixes.map((affix) => affix.map((token) => (token[0] === '¤' ? `'${symbol}` : token)));
    return writerOf({
      ...pattern,
      affixes: affixes as DecimalPattern['affixes'],
      minFraction: digits,
      maxFraction: digits,
    });
  }
  const inCurrency = { style: 'currency', currency: STAND_IN.code, currencyDisplay: 'narrowSymbol' } as const;
  const full = writerOf(styleOf({ ...inCurrency, ...withDigits(digits) }));
  const short = options.notation ? writerOf(styleOf({ ...inCurrency, minimumFractionDigits: 0, ...COMPACT })) : full;
  // A compact amount keeps its cents while it has fewer than three whole digits.
  return (value) => (Math.abs(Number(value)) < 100 ? full : short)(value).replace(STAND_IN.sign, () => symbol);
}

const DAYS = 'd|E|EEEE|LLLL?|y|y?(M|Md|MEd|MMM|MMMd|MMMEd|MMMM|MMMMd|MMMMEEEEd|QQQQ?)';
const TIMES = '[Hj](m|ms)?|jm?[vz]|m|ms|s';
const CONSTRUCTOR = new RegExp(`^(${DAYS}|${TIMES})$`);

/** Dart knows no other calendar. */
const GREGORIAN = { calendar: 'gregory' };

const NARROW_FIELDS: Readonly<Record<string, string>> = { MMMMM: 'month', LLLLL: 'month', EEEEE: 'weekday' };

/**
 * Reads the names of DateFormat constructors, as in `yMd+jm`, or with `isCustom` a pattern. The date is written in each
 * of the returned styles in turn.
 */
export function parseDartDateFormat(format: string, isCustom: boolean, fail: Fail): DateStyle[] {
  const refuseQuarter = (): never => fail('A quarter cannot be written, since Intl has no names for quarters');
  const names = format.split('+');
  if (names.every((name) => CONSTRUCTOR.test(name))) {
    if (format.includes('Q')) refuseQuarter();
    return names.flatMap((name) => [["' "], { ...parseDateSkeleton(name, fail), ...GREGORIAN }]).slice(1);
  }
  if (!isCustom)
    fail(`"${format}" is not one of Flutter's date formats, such as "yMd"; a pattern needs "isCustomDateFormat"`);

  // A letter that is no field is text, as the T in `yyyy-MM-ddTHH:mm` is.
  const styles: DateStyle[] = [];
  for (const token of splitStyle(format, '([GyMkSEahKHcLQdDmsvzZ])\\3*').flatMap(inJavaLetters)) {
    const last = styles.at(-1);
    if (token[0] === 'Q') refuseQuarter();
    if (Object.hasOwn(NARROW_FIELDS, token)) styles.push({ [NARROW_FIELDS[token]!]: 'narrow', ...GREGORIAN });
    else if (Array.isArray(last)) last.push(token);
    else styles.push([token]);
  }
  return styles;
}

/** A token of a Dart pattern, as the tokens of SimpleDateFormat that mean the same. */
function inJavaLetters(token: string): string[] {
  if (token[0] === 'S') return ['SSS', `'${'0'.repeat(Math.max(0, token.length - 3))}`];
  if (token[0] === 'c') return [token.length > 2 ? token.replaceAll('c', 'E') : 'd'];
  return [token[0] === 'v' ? 'z' : token];
}

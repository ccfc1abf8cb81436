import { unicodePattern } from '../../base/values.js';
import { isFiniteNumeric, isNegative, type Numeric, round } from '../intl/rounding.js';
import { times } from '../intl/scaling.js';
import type { Affix, DecimalPattern, Fail } from '../tree.js';
import { digitWriter, splitStyle } from './style-text.js';

const DIGITS_AND_SPACE = unicodePattern('[\\p{N}\\s]', 'g');

/** Reads a pattern of Java's DecimalFormat, such as `#,##0.00;(#,##0.00)`. */
export function parseDecimalPattern(style: string, fail: Fail): DecimalPattern {
  const malformed = (): never => fail('Malformed number pattern');
  const affixes: DecimalPattern['affixes'] = [[], [], [], []];
  const numbers = ['', ''];
  let side = 0;
  for (const token of splitStyle(style, '[#0,.]+(?:E0*)?|¤¤?|[-%‰;]')) {
    if (token === ';') side = side || !numbers[0] ? malformed() : 1;
    else if (/^[#0,.]/.test(token)) numbers[side] += token;
    else affixes[side * 2 + (numbers[side] ? 1 : 0)]!.push(token);
  }
  const [prefix, suffix, ...negative] = affixes;
  if (!(numbers[1] || negative[0].length) || JSON.stringify(negative) === JSON.stringify([prefix, suffix])) {
    affixes.splice(2, 2, ['-', ...prefix], suffix);
  }
  const scales = [...prefix, ...suffix].filter((token) => token === '%' || token === '‰');

  const [, whole = '', point, zeros = '', hashes = '', exponent = ''] =
    /^([#,]*[0,]*)(?<!,)(?:(\.)(0*)(#*))?(?:E(0+))?$/.exec(numbers[0]!) ?? malformed();
  const maxInteger = whole.replaceAll(',', '').length;
  const maxFraction = zeros.length + hashes.length;
  if (scales.length > 1 || (exponent && !(maxInteger + maxFraction))) malformed();
  // Java reads `#.##` as `0.##`, and `.##` as `.0#`.
  const noZeros = point && !whole.includes('0') && !zeros;
  return {
    affixes,
    multiplier: scales[0] === '%' ? 100 : scales[0] ? 1000 : 1,
    minInteger: noZeros && maxInteger ? 1 : whole.replace(/[#,]/g, '').length,
    maxInteger,
    minFraction: noZeros && !maxInteger && hashes ? 1 : zeros.length,
    maxFraction,
    groupSize: /,([#0]+)$/.exec(whole)?.[1]!.length ?? 0,
    alwaysPoint: Boolean(point) && !(maxInteger && maxFraction),
    exponentDigits: exponent.length,
  };
}

/** A formatter for a pattern, with the symbols of the locale that `intl` builds formats for. */
export function decimalFormatter(
  pattern: DecimalPattern,
  intl: (options?: Intl.NumberFormatOptions) => Intl.NumberFormat,
): (value: Numeric) => string {
  const { minInteger, maxInteger, minFraction, maxFraction, groupSize, exponentDigits } = pattern;
  const plain = intl();
  const local = digitWriter(plain);
  const symbol = (type: string, options: Intl.NumberFormatOptions): string =>
    intl(options)
      .formatToParts(1234567.5)
      .find((part) => part.type === type)?.value ?? '';
  /** Returns the sign that a format writes around a number, such as `-` or `%`, with its direction marks. */
  const sign = (format: Intl.NumberFormat, value: number): string =>
    format.format(value).replace(DIGITS_AND_SPACE(), '');

  const minus = sign(plain, -1);
  const write = (token: string): string => {
    if (token === '¤¤') return symbol('currency', { style: 'currency', currencyDisplay: 'code' });
    if (token === '¤') return symbol('currency', { style: 'currency' }).replace('XXX', '¤');
    if (token === '%') return sign(intl({ style: 'percent' }), 0);
    return token === '-' ? minus : token.replace("'", '');
  };
  const affixes = pattern.affixes.map((affix: Affix) => affix.map(write).join(''));
  const style = pattern.affixes.flat().some((token) => token[0] === '¤') ? 'currency' : 'decimal';
  const group = symbol('group', { style });
  const decimal = symbol('decimal', { style, minimumFractionDigits: 1 });
  const exponentMark = exponentDigits ? symbol('exponentSeparator', { notation: 'scientific' }) : '';

  const join = (whole: string, fraction: string): string =>
    whole + (fraction || pattern.alwaysPoint ? decimal : '') + local(fraction);

  function fixed(value: Numeric): string {
    const { digits, point } = round(value, maxFraction);
    const split = Math.max(point, 0);
    const fraction = ('0'.repeat(split - point) + digits.slice(split)).padEnd(minFraction, '0');
    const whole = digits
      .slice(0, split)
      .padEnd(split, '0')
      .padStart(minInteger || (fraction ? 0 : 1), '0');
    const grouped = whole.replace(/\d/g, (digit, at: number) =>
      at && (whole.length - at) % groupSize === 0 ? group + digit : digit,
    );
    return join(local(grouped), fraction);
  }

  function scientific(value: Numeric): string {
    const { digits, point } = round(value, maxInteger + maxFraction, true);
    // With optional integer digits, as in `##0.#E0`, the exponent is a multiple of their number.
    const engineering = maxInteger > 1 && maxInteger > minInteger;
    const width = !engineering ? minInteger : digits ? point - Math.floor((point - 1) / maxInteger) * maxInteger : 1;
    const exponent = digits ? point - width : 0;
    const padded = digits.padEnd(Math.max(width, minInteger + minFraction), '0');
    const power = (exponent < 0 ? minus : '') + local(String(Math.abs(exponent)).padStart(exponentDigits, '0'));
    return join(local(padded.slice(0, width)), padded.slice(width)) + exponentMark + power;
  }

  return (value) => {
    if (Number.isNaN(value)) return plain.format(value);
    const scaled = times(value, pattern.multiplier);
    const side = isNegative(value) ? 2 : 0;
    return (
      affixes[side] +
      (!isFiniteNumeric(scaled) ? '∞' : exponentDigits ? scientific(scaled) : fixed(scaled)) +
      affixes[side + 1]
    );
  };
}

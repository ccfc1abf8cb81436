/** A decimal as a string, such as `'19.99'` from a database. It stays a string because a float could lose digits. */
export type DecimalText = `${number}`;

export type Numeric = number | bigint | DecimalText;

/** A magnitude of 0.`digits` × 10^`point`. The digits have no trailing zeros, so zero has none at all. */
export interface Decimal {
  digits: string;
  point: number;
}

export const isNegative = (value: Numeric): boolean =>
  typeof value === 'string' ? value.startsWith('-') : value < 0 || Object.is(value, -0);

export const isFiniteNumeric = (value: Numeric): boolean => typeof value !== 'number' || Number.isFinite(value);

/** Converts a decimal to a whole number of units of 10^-`places`: `'1.25'` is 125 units with 2 places. */
export function toUnits(text: string): { units: bigint; places: number } {
  const [whole = '', fraction = ''] = text.split('.');
  return { units: BigInt(whole + fraction), places: fraction.length };
}

export function fromUnits(units: bigint, places: number, negative = units < 0): DecimalText {
  const digits = String(units < 0 ? -units : units).padStart(places + 1, '0');
  const split = digits.length - places;
  return `${negative ? '-' : ''}${digits.slice(0, split)}.${digits.slice(split) || '0'}` as DecimalText;
}

export function minus(value: Numeric, offset: number): Numeric {
  if (typeof value === 'number') return value - offset;
  if (typeof value === 'bigint') return value - BigInt(offset);
  if (!offset) return value;
  const { units, places } = toUnits(value);
  return fromUnits(units - BigInt(offset) * 10n ** BigInt(places), places);
}

/** A magnitude written out, with no exponent. */
export function toText({ digits, point }: Decimal): string {
  if (point >= digits.length) return digits.padEnd(point, '0') || '0';
  return point > 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : `0.${'0'.repeat(-point)}${digits}`;
}

const withoutTrailingZeros = (digits: string): string => digits.replace(/(?<!0)0+$/, '');

/**
 * Returns a value's digits. For a float, those are the fewest digits that identify it, or `precision` + 1 digits if
 * `precision` is given.
 */
function expand(value: Numeric, precision?: number): Decimal {
  if (typeof value === 'number') {
    const [mantissa = '', exponent] = value.toExponential(precision).split('e');
    return { digits: mantissa.replace(/\D/g, ''), point: Number(exponent) + 1 };
  }
  const [whole = '', fraction = ''] = String(value).replace('-', '').split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  return { digits, point: digits.length - fraction.length };
}

/**
 * Rounds half-even to `places` fraction digits, or significant ones. As in Java, a float's exact binary value decides
 * a seeming tie: 2.675 is really 2.67499…, so it gives 2.67, where `Intl` gives 2.68.
 */
export function round(value: Numeric, places: number, significant = false): Decimal {
  let { digits, point } = expand(value);
  const keep = significant ? places : point + places;
  if (keep < 0) return { digits: '', point: 0 };
  if (keep < digits.length) {
    let rest = withoutTrailingZeros(digits.slice(keep));
    if (rest === '5') rest = withoutTrailingZeros(expand(value, 100).digits.slice(keep));
    const kept = BigInt(digits.slice(0, keep));
    const roundsUp = rest > '5' || (rest === '5' && kept % 2n === 1n);
    digits = String(roundsUp ? kept + 1n : kept);
    point += digits.length - keep;
  }
  digits = withoutTrailingZeros(digits);
  return { digits, point: digits ? point : 0 };
}

/** A value rounded by `round` and multiplied by 10^`shift`, in a form that `Intl` prints without rounding it again. */
export function roundedForIntl(value: Numeric, places: number, shift = 0): Numeric {
  if (!isFiniteNumeric(value) || (!shift && Number.isSafeInteger(value))) return value;
  const { digits, point } = round(value, places);
  return `${isNegative(value) ? '-' : ''}0.${digits}0e${point + shift}` as DecimalText;
}

export type Numeric = number | bigint;

/** A magnitude of 0.`digits` × 10^`point`. The digits have no trailing zeros, so zero has none at all. */
export type Decimal = [digits: string, point: number];

export const isNegative = (value: Numeric): boolean => value < 0 || Object.is(value, -0);

export const isFiniteNumeric = (value: Numeric): boolean => typeof value === 'bigint' || Number.isFinite(value);

export const times = (value: Numeric, factor: number): Numeric =>
  typeof value === 'bigint' ? value * BigInt(factor) : value * factor;

/**
 * Rounds half-even to `places` fraction digits, or significant ones. As in Java, the exact binary value decides
 * a seeming tie: 2.675 is really 2.67499…, so it gives 2.67, where `Intl` gives 2.68.
 */
export function round(value: Numeric, places: number, significant = false): Decimal {
  const expand = (precision?: number): Decimal => {
    const [mantissa = '', exponent] = (typeof value === 'bigint' ? `${value}` : value.toExponential(precision)).split(
      'e',
    );
    const digits = mantissa.replace(/\D/g, '');
    return [digits, exponent ? Number(exponent) + 1 : digits.length];
  };
  const trim = (digits: string): string => digits.replace(/(?<!0)0+$/, '');

  let [digits, point] = expand();
  const keep = significant ? places : point + places;
  if (keep < 0) return ['', 0];
  if (keep < digits.length) {
    let rest = trim(digits.slice(keep));
    if (rest === '5') rest = trim(expand(100)[0].slice(keep));
    const kept = BigInt(digits.slice(0, keep));
    digits = String(rest > '5' || (rest === '5' && kept % 2n) ? kept + 1n : kept);
    point += digits.length - keep;
  }
  digits = trim(digits);
  return [digits, digits ? point : 0];
}

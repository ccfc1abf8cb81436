import { type DecimalText, fromUnits, isNegative, type Numeric, round, toText, toUnits } from './rounding.js';

/** Multiplies a value. A float is multiplied in binary, as Java does it; any other value is multiplied exactly. */
export function times(value: Numeric, factor: number): Numeric {
  if (typeof value === 'string') return timesExactly(value, `${factor}`);
  return typeof value === 'bigint' ? value * BigInt(factor) : value * factor;
}

/** Multiplies a value exactly, in decimal, as ICU does it. `value` must be finite. */
export function timesExactly(value: Numeric, factor: DecimalText): DecimalText {
  const [a, b] = [toUnits(toText(round(value, Infinity))), toUnits(factor)];
  return fromUnits(
    a.units * b.units,
    a.places + b.places,
    isNegative(value) !== (isNegative(factor) && a.units !== 0n),
  );
}

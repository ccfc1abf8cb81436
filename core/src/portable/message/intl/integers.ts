// Intl takes as long as some 25 map look-ups to format or classify a number, and most numbers in messages are counts.
// These fast paths learn a locale's rules from Intl once. A property test checks that they agree with Intl in every
// locale.
import type { Numeric } from './rounding.js';

/** A whole number from 1 to 2³¹ − 1. */
const isCount = (value: Numeric): value is number => typeof value === 'number' && (value | 0) === value && value > 0;

// The text of each group of three digits, shared by all locales.
const heads: string[] = new Array(1000);
const tailsBySeparator: Record<string, string[]> = {};

/** Wraps `format` in a fast path for counts, if the locale writes ASCII digits in groups of three. */
export function fastIntegers(format: (value: Numeric) => string): (value: Numeric) => string {
  const separator = /^1(\D+)234\1(567)\1(890)$/.exec(format(1234567890))?.[1];
  if (!separator) return format;
  // Spanish, for one, writes 1234 but 12.345.
  const firstGrouped = [1e3, 1e4, 1e5, 1e6, 1e9].find((value) => format(value).includes(separator))!;
  const tails = (tailsBySeparator[separator] ??= new Array(1000));
  const write = (count: number): string => {
    if (count < 1000) return (heads[count] ??= `${count}`);
    const rest = count % 1000;
    return write((count - rest) / 1000) + (tails[rest] ??= separator + `${rest}`.padStart(3, '0'));
  };
  return (value) => (!isCount(value) ? format(value) : value < firstGrouped ? `${value}` : write(value));
}

/**
 * Wraps `select` in a cache for counts. From 1,000 up, CLDR's rules depend only on the last three digits, so 1,021 and
 * 5,021 share an entry. Multiples of 1,000 are the exception, and are not cached.
 */
export function fastPlurals(select: (value: number) => number): (value: number) => number {
  const known = new Int8Array(2000).fill(-1);
  return (value) => {
    if (value !== 0 && !isCount(value)) return select(value);
    const slot = value < 1000 ? value : 1000 + (value % 1000);
    if (slot === 1000) return select(value);
    const category = known[slot]!;
    return category < 0 ? (known[slot] = select(value)) : category;
  };
}

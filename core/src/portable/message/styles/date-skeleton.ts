import type { Fail } from '../tree.js';

type Value = string | number | undefined;

const NUMERIC = ['numeric', '2-digit'];
const NAMED = ['short', 'short', 'short', 'long', 'narrow'];
const NAMED_FROM_THREE = [undefined, undefined, ...NAMED.slice(2)];
const only = (length: number, value: string): Value[] => [...Array<Value>(length - 1), value];

/** The `Intl` option that each letter sets. `byLength` has the value for `M`, `MM`, `MMM` and so on. */
const FIELDS: { letters: string; option: string; byLength: Value[] }[] = [
  { letters: 'G', option: 'era', byLength: NAMED },
  { letters: 'y', option: 'year', byLength: [...NUMERIC, 'numeric', 'numeric'] },
  { letters: 'ur', option: 'year', byLength: ['numeric', 'numeric', 'numeric', 'numeric'] },
  { letters: 'ML', option: 'month', byLength: [...NUMERIC, ...NAMED.slice(2)] },
  { letters: 'd', option: 'day', byLength: NUMERIC },
  { letters: 'E', option: 'weekday', byLength: NAMED },
  { letters: 'ec', option: 'weekday', byLength: NAMED_FROM_THREE },
  { letters: 'jC', option: 'hour', byLength: [...NUMERIC, ...NUMERIC] },
  { letters: 'hHkK', option: 'hour', byLength: NUMERIC },
  { letters: 'a', option: 'hasPeriod', byLength: [1, 1, 1, 1] },
  { letters: 'B', option: 'dayPeriod', byLength: NAMED },
  { letters: 'm', option: 'minute', byLength: NUMERIC },
  { letters: 's', option: 'second', byLength: NUMERIC },
  { letters: 'S', option: 'fractionalSecondDigits', byLength: [1, 2, 3] },
  { letters: 'z', option: 'timeZoneName', byLength: NAMED.slice(0, 4) },
  { letters: 'v', option: 'timeZoneName', byLength: ['shortGeneric', ...only(3, 'longGeneric')] },
  { letters: 'O', option: 'timeZoneName', byLength: ['shortOffset', ...only(3, 'longOffset')] },
  { letters: 'Z', option: 'timeZoneName', byLength: only(4, 'longOffset') },
];
const HOUR_CYCLES: Record<string, Value> = { h: 'h12', H: 'h23', k: 'h24', K: 'h11' };

/** Reads the subset of ICU's date skeletons that `Intl` can express. As in ICU, everything but letters is ignored. */
export function parseDateSkeleton(skeleton: string, fail: Fail): Intl.DateTimeFormatOptions {
  const read: Record<string, Value> = {};
  for (const run of skeleton.replace(/'[^']*'/g, ' ').match(/([a-zA-Z])\1*/g) ?? fail('Empty date skeleton')) {
    const letter = run[0]!;
    const { option = '', byLength } = FIELDS.find(({ letters }) => letters.includes(letter)) ?? {};
    read[option] ??= byLength?.[run.length - 1] ?? fail(`Unsupported date skeleton field "${run}"`);
    read.hourCycle = HOUR_CYCLES[letter] ?? read.hourCycle;
  }
  // AM and PM come with a twelve-hour clock, and Intl cannot give them alone.
  const { hasPeriod, ...options } = read;
  if (hasPeriod && !options.hour) fail('Unsupported date skeleton field "a" without an hour');
  return options;
}

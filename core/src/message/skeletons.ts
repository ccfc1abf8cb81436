import type { Fail, IntlNumberStyle } from './tree.js';

type Options = Record<string, string | number | boolean | undefined>;

const CONCISE: Record<string, string> = {
  '%': 'percent',
  '%x100': 'percent scale/100',
  K: 'compact-short',
  KK: 'compact-long',
  ',_': 'group-off',
  '+!': 'sign-always',
  '+_': 'sign-never',
  '+?': 'sign-except-zero',
  '()': 'sign-accounting',
  'precision-integer': '.',
};

const camelCase = (text: string): string => text.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** Each stem of a number skeleton, and the `Intl` options that its groups give. */
const STEMS: [RegExp, (first: string, second: string) => Options | false][] = [
  [/^percent$/, () => ({ style: 'percent' })],
  [/^currency\/([A-Z]{3})$/, (currency) => ({ style: 'currency', currency })],
  [
    /^(?:unit\/|measure-unit\/\w+-)(.+)/,
    (unit) =>
      unit.split('-per-', 3).every((each, index) => index < 2 && Intl.supportedValuesOf('unit').includes(each)) && {
        style: 'unit',
        unit,
      },
  ],
  [/^unit-width-short$/, () => ({})],
  [/^unit-width-narrow$/, () => ({ unitDisplay: 'narrow', currencyDisplay: 'narrowSymbol' })],
  [/^unit-width-full-name$/, () => ({ unitDisplay: 'long', currencyDisplay: 'name' })],
  [/^unit-width-iso-code$/, () => ({ currencyDisplay: 'code' })],
  [/^compact-(short|long)$/, (compactDisplay) => ({ notation: 'compact', compactDisplay })],
  [/^(scientific|engineering)$/, (notation) => ({ notation })],
  [/^group-(off|auto|min2)$/, (mode) => ({ useGrouping: mode !== 'off' && mode })],
  [/^sign-(auto|always|never|except-zero|negative)$/, (mode) => ({ signDisplay: camelCase(mode) })],
  [/^sign-accounting$/, () => ({ currencySign: 'accounting' })],
  [/^rounding-mode-(floor|half-even)$/, (mode) => ({ roundingMode: camelCase(mode) })],
  [/^rounding-mode-(half-|)up$/, (half) => ({ roundingMode: camelCase(`${half}expand`) })],
  [/^rounding-mode-(half-|)down$/, (half) => ({ roundingMode: camelCase(`${half}trunc`) })],
  [/^rounding-mode-ceiling$/, () => ({ roundingMode: 'ceil' })],
  [/^(?:integer-width\/[*+])?(0{1,21})$/, (zeros) => ({ minimumIntegerDigits: zeros.length })],
  [/^\.(?=.{0,20}$)(0*)(#*|[*+])$/, (needed, optional) => precision('Fraction', needed, optional)],
  [/^(?=.{0,20}$)(@+)(#*|[*+])$/, (needed, optional) => precision('Significant', needed, optional)],
  [/^scale\/(10{0,20}|0\.0{0,20}1)$/, (factor) => ({ scale: Math.round(Math.log10(Number(factor))) })],
];

const precision = (kind: string, needed: string, optional: string): Options => ({
  [`minimum${kind}Digits`]: needed.length,
  [`maximum${kind}Digits`]: /[*+]/.test(optional) ? 20 : needed.length + optional.length,
});

/** Reads the common part of ICU's number skeletons. */
export function parseNumberSkeleton(skeleton: string, fail: Fail): IntlNumberStyle {
  const options: Options = {};
  for (const stem of skeleton.replace(/\S+/g, (s) => (Object.hasOwn(CONCISE, s) ? CONCISE[s]! : s)).match(/\S+/g) ??
    []) {
    const [syntax, read] = STEMS.find(([syntax]) => syntax.test(stem)) ?? [];
    const [, first = '', second = ''] = syntax?.exec(stem) ?? [];
    Object.assign(options, read?.(first, second) || fail(`Unsupported number skeleton "${stem}"`));
  }
  // ICU shows six fraction digits where Intl shows three.
  if (options.style !== 'currency' && options.notation !== 'compact') options.maximumFractionDigits ??= 6;
  return { options, scale: Number(options.scale ?? 0) };
}

const NUMERIC = ['numeric', '2-digit'];
const NAMED = ['short', 'short', 'short', 'long', 'narrow'];
const FIELDS: [letters: string, option: string, byLength: (string | undefined)[]][] = [
  ['G', 'era', NAMED],
  ['y', 'year', [...NUMERIC, 'numeric', 'numeric']],
  ['ML', 'month', [...NUMERIC, ...NAMED.slice(2)]],
  ['d', 'day', NUMERIC],
  ['E', 'weekday', NAMED],
  ['jhHkK', 'hour', NUMERIC],
  ['a', 'hourCycle', ['h12']],
  ['m', 'minute', NUMERIC],
  ['s', 'second', NUMERIC],
  ['z', 'timeZoneName', NAMED.slice(0, 4)],
];
const HOUR_CYCLES: Options = { h: 'h12', H: 'h23', k: 'h24', K: 'h11' };

/** Reads the common part of ICU's date skeletons. */
export function parseDateSkeleton(skeleton: string, fail: Fail): Intl.DateTimeFormatOptions {
  const options: Options = {};
  for (const run of skeleton.match(/(\S)\1*/g) ?? fail('Empty date skeleton')) {
    const letter = run[0]!;
    const [, option = '', byLength] = FIELDS.find(([letters]) => letters.includes(letter)) ?? [];
    options[option] ??= byLength?.[run.length - 1] ?? fail(`Unsupported date skeleton field "${run}"`);
    options.hourCycle = HOUR_CYCLES[letter] ?? options.hourCycle;
  }
  return options;
}

import { intl } from '../../base/intl.js';
import { type DecimalText, round, toText } from '../intl/rounding.js';
import { timesExactly } from '../intl/scaling.js';
import type { Fail, IntlNumberStyle } from '../tree.js';

type Options = Record<string, string | number | boolean | undefined>;

const CONCISE = new Map(
  Object.entries({
    '%': 'percent',
    '%x100': 'percent scale/100',
    K: 'compact-short',
    KK: 'compact-long',
    E0: 'scientific',
    EE0: 'engineering',
    ',_': 'group-off',
    ',?': 'group-min2',
    ',!': 'group-on-aligned',
    '+!': 'sign-always',
    '+_': 'sign-never',
    '+?': 'sign-except-zero',
    '+-': 'sign-negative',
    '()': 'sign-accounting',
    '()!': 'sign-accounting-always',
    '()?': 'sign-accounting-except-zero',
    '()-': 'sign-accounting-negative',
  }),
);

const ROUNDING_MODES = new Map(Object.entries({ ceiling: 'ceil', floor: 'floor', up: 'expand', down: 'trunc' }));
const INCREMENTS = [1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000];
/** The largest number of digits that `Intl` accepts in every runtime. */
const MOST_DIGITS = 20;

const camelCase = (text: string): string => text.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/**
 * The syntax of each stem, and a function that turns its captured groups into `Intl` options. The function returns
 * `undefined` if `Intl` cannot express the stem.
 */
const STEMS: [RegExp, (first: string, second: string) => Options | undefined][] = [
  [/^(notation-simple|base-unit|decimal-auto|unit-width-short|group-auto)$/, () => ({})],
  [/^compact-(short|long)$/, (compactDisplay) => ({ notation: 'compact', compactDisplay })],
  [/^(scientific|engineering)(?:\/(?:[*+]e|sign-auto|sign-negative))*$/, (notation) => ({ notation })],

  [/^percent$/, () => ({ style: 'percent' })],
  [/^currency\/([A-Za-z]{3})$/, (currency) => ({ style: 'currency', currency })],
  [/^(?:unit\/|measure-unit\/\w+-)(.+)$/, (unit) => ({ style: 'unit', unit })],
  [/^per-measure-unit\/\w+-(.+)$/, (perUnit) => ({ perUnit })],
  [/^unit-width-narrow$/, () => ({ unitDisplay: 'narrow', currencyDisplay: 'narrowSymbol' })],
  [/^unit-width-full-name$/, () => ({ unitDisplay: 'long', currencyDisplay: 'name' })],
  [/^unit-width-iso-code$/, () => ({ currencyDisplay: 'code' })],

  [/^(?:precision-integer|\.(0*)(#*|[*+]))$/, (needed, optional) => digits('Fraction', needed, optional)],
  [/^(@+)(#*|[*+])$/, (needed, optional) => digits('Significant', needed, optional)],
  [/^precision-unlimited$/, () => digits('Fraction', '', '*')],
  [/^precision-currency-standard$/, () => ({ currencyDigits: true })],
  [/^precision-increment\/(\d*)\.?(\d*)$/, increment],

  [/^rounding-mode-half-even$/, () => ({ roundingMode: 'halfEven' })],
  [
    /^rounding-mode-(half-|)(ceiling|floor|up|down)$/,
    (half, way) => ({ roundingMode: camelCase(half + ROUNDING_MODES.get(way)) }),
  ],
  [/^(?:integer-width\/[*+])?(0{1,21})$/, (zeros) => ({ minimumIntegerDigits: zeros.length })],
  [/^scale\/(-?\d{1,21}(?:\.\d{1,21})?)(?:E([+-]?\d\d?))?$/i, (factor, power) => ({ scale: scaleOf(factor, power) })],
  [
    /^group-(off|min2|on-aligned)$/,
    (mode) => ({ useGrouping: mode === 'on-aligned' ? 'always' : mode !== 'off' && mode }),
  ],
  [/^latin$/, () => ({ numberingSystem: 'latn' })],
  [
    /^numbering-system\/([a-z]{3,8})$/,
    (numberingSystem) =>
      intl.supportedValuesOf('numberingSystem').includes(numberingSystem) ? { numberingSystem } : undefined,
  ],
  [/^sign-(auto|always|never|except-zero|negative)$/, (mode) => ({ signDisplay: camelCase(mode) })],
  [
    /^sign-accounting(?:-(always|except-zero|negative))?$/,
    (mode) => ({ currencySign: 'accounting', signDisplay: camelCase(mode || 'auto') }),
  ],
];

function digits(kind: 'Fraction' | 'Significant', needed: string, optional: string): Options | undefined {
  const most = /[*+]/.test(optional) ? MOST_DIGITS : needed.length + optional.length;
  if (Math.max(most, needed.length) > MOST_DIGITS) return undefined;
  return { [`minimum${kind}Digits`]: needed.length, [`maximum${kind}Digits`]: most };
}

function increment(whole: string, fraction: string): Options | undefined {
  const roundingIncrement = Number(whole + fraction);
  const places = digits('Fraction', fraction, '');
  return places && INCREMENTS.includes(roundingIncrement) ? { ...places, roundingIncrement } : undefined;
}

function scaleOf(factor: string, power: string): string {
  const { digits, point } = round(factor as DecimalText, Infinity);
  return (factor.startsWith('-') ? '-' : '') + toText({ digits, point: point + Number(power) });
}

/**
 * Reads a limit on significant digits that follows the fraction digits: `.00/@@@*` keeps at least three significant
 * digits, and `.00/@##` at most three.
 */
function significantLimit(option: string, fraction: Options): Options | undefined {
  const [, needed = '', optional = '', rule] = /^(@+)(#*|[*+])([rs]?)$/.exec(option) ?? [];
  const isOpen = /[*+]/.test(optional);
  if (!needed || (isOpen && rule) || (!isOpen && !rule && needed.length > 1)) return undefined;
  if (rule) {
    const limits = digits('Significant', needed, optional);
    return limits && { ...fraction, ...limits, roundingPriority: rule === 'r' ? 'morePrecision' : 'lessPrecision' };
  }
  const limit = digits('Significant', '@', '#'.repeat(needed.length - 1 + (isOpen ? 0 : optional.length)));
  const roundingPriority = isOpen ? 'morePrecision' : 'lessPrecision';
  return limit && { ...fraction, ...limit, roundingPriority, padsFraction: fraction.minimumFractionDigits !== 0 };
}

const PRECISION = /^(?<stem>(?:precision-|[.@]).*?)(?:\/(?<limit>@[^/]*))?(?<whole>\/w)?$/;

function readStem(token: string): Options | undefined {
  const { stem = token, limit, whole } = PRECISION.exec(token)?.groups ?? {};
  const [syntax, read] = STEMS.find(([each]) => each.test(stem)) ?? [];
  const [, first = '', second = ''] = syntax?.exec(stem) ?? [];
  let options = read?.(first, second);
  if (options && limit) options = /^(\.|precision-integer)/.test(stem) ? significantLimit(limit, options) : undefined;
  return options && whole ? { ...options, trailingZeroDisplay: 'stripIfInteger' } : options;
}

/** Reads the part of ICU's number skeletons that `Intl` can express. */
export function parseNumberSkeleton(skeleton: string, fail: Fail, syntax?: 'formatjs'): IntlNumberStyle {
  const tokens = (skeleton.match(/\S+/g) ?? []).flatMap((token) => CONCISE.get(token)?.split(' ') ?? token);
  const read = tokens.map((token) => readStem(token) ?? fail(`Unsupported number skeleton "${token}"`));
  const { scale = '1', perUnit, currencyDigits, padsFraction, ...options }: Options = Object.assign({}, ...read);

  // FormatJS passes the options to Intl unchanged, and Intl multiplies a percentage by 100.
  if (syntax && !perUnit && !(options.unit && !isUnit(String(options.unit)))) {
    const factor = options.style === 'percent' ? timesExactly(100, scale as DecimalText) : (scale as DecimalText);
    return { options: { roundingMode: 'halfExpand', ...options }, scale: factor };
  }

  // Intl can spell out the word "percent" only in the `unit` style.
  if (options.style === 'percent' && (options.unitDisplay === 'long' || options.notation === 'compact'))
    Object.assign(options, { style: 'unit', unit: 'percent' });
  if (perUnit) options.unit = `${options.unit}-per-${perUnit}`;
  if (options.unit && !isUnit(String(options.unit))) fail(`Unsupported number skeleton: the unit "${options.unit}"`);

  // ICU shows six fraction digits where Intl shows three.
  if (currencyDigits && options.style !== 'currency') Object.assign(options, digits('Fraction', '00', ''));
  if (options.style !== 'currency' && options.notation !== 'compact') options.maximumFractionDigits ??= 6;
  if (!padsFraction || options.notation) return { options, scale: scale as DecimalText };

  const { minimumSignificantDigits, maximumSignificantDigits, roundingPriority, maximumFractionDigits, ...rest } =
    options;
  const rounding: Options = {
    minimumSignificantDigits,
    maximumSignificantDigits,
    roundingPriority,
    maximumFractionDigits,
  };
  rounding.roundingMode = options.roundingMode ?? 'halfEven';
  return { options: { ...rest, maximumFractionDigits: MOST_DIGITS }, scale: scale as DecimalText, rounding };
}

function isUnit(unit: string): boolean {
  const parts = unit.split('-per-');
  return parts.length <= 2 && parts.every((each) => intl.supportedValuesOf('unit').includes(each));
}

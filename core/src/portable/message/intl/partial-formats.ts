// Hermes on iOS builds its NumberFormat and DateTimeFormat on Apple's formatters. It ignores many options in silence, has no
// parts of a number, and splits the parts of a date at each space or hyphen. Each fault is found by trying the runtime.
import { LocalepackError } from '../../base/errors.js';
import { remembered, unicodePattern } from '../../base/values.js';
import { type DecimalText, type Numeric, round, toText } from './rounding.js';

/** @param service What follows `@formatjs/intl-` in the name of the polyfill. */
export const unsupportedRuntime = (fault: string, service: string): LocalepackError =>
  new LocalepackError(
    'UNSUPPORTED_RUNTIME',
    `This runtime ${fault}. Install the polyfill @formatjs/intl-${service}, and import it with the data for your languages`,
  );

type Options = Intl.NumberFormatOptions;

/** For each option that may be ignored: other options and a number, with which it must change what is written. */
const TRIALS: Record<string, (value: unknown) => [Options, number] | false> = {
  notation: (value) => value !== 'standard' && [{}, 1500],
  signDisplay: (value) => value !== 'auto' && [{}, value === 'never' ? -1 : value === 'negative' ? -0 : 1],
  currencySign: (value) => value === 'accounting' && [{ style: 'currency', currency: 'USD' }, -1],
  trailingZeroDisplay: (value) => value !== 'auto' && [{ minimumFractionDigits: 2 }, 1],
  roundingIncrement: (value) => value !== 1 && [{ minimumFractionDigits: 0, maximumFractionDigits: 0 }, 1],
  useGrouping: (value) => value === 'min2' && [{}, 1000],
};

const ignoresRounding = (Native: typeof Intl.NumberFormat): boolean =>
  new Native('en', { roundingMode: 'ceil' }).format(1.0001) === '1';

/** Makes a format round a tie to even, by giving it a number that needs no more rounding. */
function roundToEven(format: Intl.NumberFormat, { maximumSignificantDigits: significant }: Options): void {
  const write = format.format.bind(format);
  const { style, maximumFractionDigits = 3 } = format.resolvedOptions();
  const places = significant ?? maximumFractionDigits + (style === 'percent' ? 2 : 0);
  function rounded(value: number): number {
    if (!Number.isFinite(value)) return value;
    // As `Intl` does, this goes by the digits that are written for a float, and not by its binary value.
    const digits = toText(round(Math.abs(value), 100)) as DecimalText;
    return Math.sign(value) * Number(toText(round(digits, places, Boolean(significant))));
  }
  Object.defineProperty(format, 'format', { value: (value: Numeric) => write(rounded(Number(value))) });
}

function isIgnored(Native: typeof Intl.NumberFormat, name: string, value: unknown): boolean {
  const written = (options: Options, number: number): string => new Native('en', options).format(number);
  // Of these two modes, one is the runtime's own and the other is made up for below.
  if (name === 'roundingMode') return value !== 'halfExpand' && value !== 'halfEven' && ignoresRounding(Native);
  const trial = value !== undefined && TRIALS[name]?.(value);
  return trial ? written(...trial) === written({ ...trial[0], [name]: value }, trial[1]) : false;
}

const DIGITS_OR_NOT = unicodePattern('(\\p{Nd}+)|\\P{Nd}+', 'g');
const SPACE = unicodePattern('[\\s\\p{Cf}]', 'g');

/** The parts of a positive number that is written out. */
function partsOfNumber(text: string, value: number): Intl.NumberFormatPart[] {
  const runs = [...text.matchAll(DIGITS_OR_NOT())];
  let wholeDigitsLeft = String(Math.trunc(value)).length;
  return runs.map(([run, digits], index) => {
    if (digits) {
      const type = wholeDigitsLeft > 0 ? 'integer' : 'fraction';
      wholeDigitsLeft -= [...digits].length;
      return { type, value: run };
    }
    if (index > 0 && index < runs.length - 1) return { type: wholeDigitsLeft > 0 ? 'group' : 'decimal', value: run };
    const symbol = run.replace(SPACE(), '');
    return { type: symbol ? 'currency' : 'literal', value: symbol };
  });
}

const checked = new WeakMap<object, unknown>();

/** A `NumberFormat` that refuses an option which the runtime would ignore, and whose formats have `formatToParts`. */
export const checkedNumberFormat = (Native: typeof Intl.NumberFormat): unknown =>
  remembered(
    checked,
    Native,
    () =>
      function NumberFormat(locales: string[], options: Options = {}) {
        const ignored = Object.entries(options).find(([name, value]) => value && isIgnored(Native, name, value));
        if (ignored) throw unsupportedRuntime(`ignores ${ignored[0]} in Intl.NumberFormat`, 'numberformat');
        const format = new Native(locales, options);
        format.formatToParts ??= (value) => partsOfNumber(format.format(Number(value)), Number(value));
        if (options.roundingMode === 'halfEven' && ignoresRounding(Native)) roundToEven(format, options);
        return format;
      },
  );

/** A `DateTimeFormat` whose `formatToParts` fails where the runtime would give a piece of a name for the whole. */
export const checkedDateTimeFormat = (Native: typeof Intl.DateTimeFormat): unknown =>
  remembered(checked, Native, () => {
    const monday = new Native('pt', { weekday: 'long', timeZone: 'UTC' });
    if (monday.formatToParts(Date.UTC(2024, 0, 1)).some(({ value }) => value.includes('-feira'))) return Native;
    return function DateTimeFormat(locales: string[], options: Intl.DateTimeFormatOptions = {}) {
      const format = new Native(locales, options);
      const partsAt = format.formatToParts.bind(format);
      format.formatToParts = (time) => {
        if (hasOneWordForEachField(format.format(time), options)) return partsAt(time);
        throw unsupportedRuntime('splits the names in a date', 'datetimeformat');
      };
      return format;
    };
  });

const WORD = unicodePattern('[\\p{L}\\p{M}\\p{N}]+', 'g');
const SHORTENED_WORD = unicodePattern('[\\p{L}\\p{M}][^\\p{L}\\p{M}\\s,]');

function hasOneWordForEachField(text: string, options: Intl.DateTimeFormatOptions): boolean {
  const { weekday, year, month, day, hour, hourCycle, era, timeZoneName } = options;
  // With none of these, a format writes a year, a month and a day.
  const main = [weekday, year, month, day, hour].filter(Boolean).length || 3;
  const fields = main + [hourCycle === 'h12', era, timeZoneName].filter(Boolean).length;
  return text.match(WORD())?.length === fields && !SHORTENED_WORD().test(text);
}

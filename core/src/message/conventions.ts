import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError } from '../base/errors.js';
import { intlTag, isRoot, Locale, type LocaleInput } from '../locale/locale.js';
import { currencyOf } from './currencies.js';
import { fastIntegers, fastPlurals } from './integers.js';
import { isFiniteNumeric, isNegative, type Numeric, round, times } from './rounding.js';
import { customStyles } from './styles.js';
import type { DateStyle, IntlNumberStyle, NumberStyle } from './tree.js';

export interface FormatOptions {
  /** `'jdk'` restores the JDK's behaviour where the default differs. */
  compat?: 'jdk';
  /** An IANA time zone for dates and times. Default: the system's. */
  timeZone?: string;
}

type Write<T> = (value: T) => string;

/** How one locale writes numbers and dates. Every `Intl` formatter is built here, on first use. */
export class Conventions {
  readonly #tags: string[];
  readonly #country: string;
  readonly #options: FormatOptions;
  readonly #byStyle = new WeakMap<object, Write<never>>();
  readonly #byText = new BoundedMap<string, Write<never>>(64);

  /** Writes a number in the default style. */
  decimal: Write<Numeric> = (value) => (this.decimal = fastIntegers(this.#intlNumber({ options: {} })))(value);

  constructor(tag: string, country: string, options: FormatOptions) {
    // For a language that it lacks, Intl would otherwise use the system's.
    this.#tags = [tag, 'en'];
    this.#country = country;
    this.#options = options;
  }

  number(style: NumberStyle): Write<Numeric> {
    return this.#writer(style, () =>
      'options' in style ? this.#intlNumber(style) : customStyles!.decimalFormatter(style, this.#numberFormat),
    );
  }

  date(style: DateStyle): Write<number> {
    return this.#writer(style, () => {
      // The JDK's calendar is Gregorian everywhere but in Thailand.
      const buddhist = /^th-TH/.test(this.#tags[0]!);
      if (Array.isArray(style))
        return customStyles!.dateFormatter(style, this.#dateFormat, this.#numberFormat(), buddhist);
      return this.#dateFormat({ ...style, calendar: this.#options.compat && !buddhist ? 'gregory' : undefined }).format;
    });
  }

  #writer<T>(style: object, create: () => Write<T>): Write<T> {
    let write = this.#byStyle.get(style);
    if (!write) {
      const text = JSON.stringify(style);
      write = this.#byText.get(text) ?? this.#byText.set(text, create());
      this.#byStyle.set(style, write);
    }
    return write as Write<T>;
  }

  #intlNumber({ options, scale }: IntlNumberStyle): Write<Numeric> {
    const format = this.#numberFormat(options);
    const percent = options.style === 'percent';
    const places = scale === undefined ? format.resolvedOptions().maximumFractionDigits! : Infinity;
    return (value) => {
      if (Number.isNaN(value)) return this.#numberFormat().format(value);
      // Intl multiplies a percentage by 100 in decimal. Java does it in binary, and a skeleton not at all.
      const scaled = percent && scale === undefined ? times(value, 100) : value;
      if (!isFiniteNumeric(scaled) || (!percent && !scale && Number.isSafeInteger(value))) return format.format(scaled);
      const [digits, point] = round(scaled, places);
      const exponent = point + (scale ?? 0) - (percent ? 2 : 0);
      return format.format(`${isNegative(value) ? '-' : ''}0.${digits}0e${exponent}` as `${number}`);
    };
  }

  readonly #numberFormat = (options?: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(this.#tags, {
      roundingMode: 'halfEven',
      useGrouping: this.#options.compat ? 'always' : undefined,
      currency: options?.style === 'currency' ? currencyOf(this.#country) : undefined,
      ...options,
    });

  readonly #dateFormat = (options: Intl.DateTimeFormatOptions, locale?: string): Intl.DateTimeFormat => {
    const { timeZone } = this.#options;
    try {
      return new Intl.DateTimeFormat(locale ?? this.#tags, { ...options, timeZone });
    } catch (cause) {
      throw new LocalepackError('INVALID_ARGUMENT', `Unknown time zone "${timeZone}"`, { cause });
    }
  };
}

const conventions = new BoundedMap<string, Conventions>(200);

/** The numbering system and calendar that a tag asks for (`-u-nu-thai`), which a `Locale` does not keep. */
export function formatExtension(input: LocaleInput): string {
  const keywords = /-u(-.+)/i.exec(String(input))?.[1]!.match(/-(nu|ca)-[a-z]{3,8}\b/gi);
  return keywords ? `-u${keywords.join('')}` : '';
}

/** The shared conventions of a locale. The root has those of `rootLocale`. */
export function conventionsOf(
  input: LocaleInput,
  { compat, timeZone }: FormatOptions,
  rootLocale?: Locale,
): Conventions {
  if (compat !== undefined && compat !== 'jdk') throw new LocalepackError('INVALID_ARGUMENT', 'compat must be "jdk"');
  const asked = Locale.parse(input);
  const locale = isRoot(asked) ? (rootLocale ?? asked) : asked;
  const tag = intlTag(locale) + formatExtension(input);
  const key = `${tag} ${compat} ${timeZone}`;
  return conventions.get(key) ?? conventions.set(key, new Conventions(tag, locale.country, { compat, timeZone }));
}

export const PLURAL_CATEGORIES: readonly string[] = ['zero', 'one', 'two', 'few', 'many', 'other'];

const pluralRules = new BoundedMap<string, (value: number) => number>(200);

/** A function from a number to its index in `PLURAL_CATEGORIES`. */
export function pluralSelector(language: Locale, type: Intl.PluralRuleType): (value: number) => number {
  const tag = intlTag(language);
  const known = pluralRules.get(tag + type);
  if (known) return known;
  const rules = new Intl.PluralRules([tag, 'en'], { type });
  // Round as `#` does, so that the form agrees with the number shown.
  const shown = (value: number): number => (value % 1 ? Number(`0.${round(value, 3).join('0e')}`) : value);
  return pluralRules.set(
    tag + type,
    fastPlurals((value) => PLURAL_CATEGORIES.indexOf(rules.select(shown(value)))),
  );
}

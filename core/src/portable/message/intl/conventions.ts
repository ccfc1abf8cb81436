import { BoundedMap } from '../../base/bounded-map.js';
import { once } from '../../base/values.js';
import { isSameLanguage, likely } from '../../locale/closeness.js';
import { type Keywords, keywordsOf } from '../../locale/keywords.js';
import { intlTag, isRoot, Locale, type LocaleInput } from '../../locale/locale.js';
import { customStyles } from '../styles/styles.js';
import type { DateStyle, IntlNumberStyle, ListStyle, NumberStyle, RelativeStyle } from '../tree.js';
import { currencyOf, NO_CURRENCY } from './currencies.js';
import {
  checkFormatOptions,
  type FormatOptions,
  formatOptionsOf,
  isCurrencyCode,
  type ValueOptions,
} from './format-options.js';
import { fastIntegers } from './integers.js';
import { type DecimalText, isFiniteNumeric, isNegative, type Numeric, round, times, timesExactly } from './rounding.js';

/** The settings that decide how values are written. */
export interface ConventionSettings extends FormatOptions {
  /** The locale's tag, without any `-u-` extension. */
  tag: string;
  keywords: Keywords;
  /** The region whose currency is meant if none is named. */
  region: string;
}

type Write<T> = (value: T) => string;

const JDK_CALENDARS = ['gregory', 'buddhist', 'japanese'];

const shared = new BoundedMap<string, Conventions>(1000);

/** How one locale writes numbers, dates and lists. Every `Intl` formatter is built here, on first use. */
export class Conventions {
  readonly isolate: boolean;
  readonly compat: 'jdk' | undefined;
  readonly #settings: ConventionSettings;
  readonly #tags: string[];
  readonly #byStyle = new WeakMap<object, Write<never>>();
  readonly #byText = new BoundedMap<string, Write<never>>(64);

  /** Writes a number in the default style. */
  decimal: Write<Numeric> = (value) => (this.decimal = fastIntegers(this.#intlNumber({ options: {} })))(value);

  /** The time zone's offset at an instant, in milliseconds. */
  readonly offsetAt = (time: number): number => offsetIn(this.#offsets(), time);
  readonly #offsets = once(() => this.#dateFormat({ timeZoneName: 'longOffset' }, 'en'));

  private constructor(settings: ConventionSettings) {
    checkFormatOptions(settings);
    const { tag, keywords, compat, isolate = false } = settings;
    this.#settings = settings;
    this.isolate = isolate;
    this.compat = compat;
    const honoured = { ca: keywords.ca, nu: keywords.nu, hc: compat ? undefined : keywords.hc };
    const extension = Object.entries(honoured)
      .flatMap(([key, value]) => (value ? `-${key}-${value}` : []))
      .join('');
    // English comes second because Intl would otherwise use the system's language when it lacks the one asked for.
    this.#tags = [tag, 'en'].map((each) => (extension ? `${each}-u${extension}` : each));
  }

  /** Equal settings share one object, and so its formatters. */
  static of(settings: ConventionSettings): Conventions {
    const { tag, keywords, region, compat, timeZone, currency, isolate } = settings;
    const { ca, nu, hc, cu } = keywords;
    const key = `${tag} ${region} ${ca} ${nu} ${hc} ${cu} ${compat} ${isolate} ${currency} ${timeZone}`;
    return shared.get(key) ?? shared.set(key, new Conventions({ tag, keywords, region, ...formatOptionsOf(settings) }));
  }

  /** Returns these conventions with some options changed. An option that is `undefined` keeps its current value. */
  with(options: ValueOptions): Conventions {
    const own = this.#settings;
    const { timeZone = own.timeZone, currency = own.currency, isolate = own.isolate } = options;
    if (timeZone === own.timeZone && currency === own.currency && isolate === own.isolate) return this;
    return Conventions.of({ ...own, timeZone, currency, isolate });
  }

  /** Returns conventions that write numbers and dates as `tag` does. The currency stays the same. */
  inRegion(tag: string): Conventions {
    const keywords = { ...keywordsOf(tag), cu: this.#settings.keywords.cu };
    return Conventions.of({ ...this.#settings, tag: intlTag(Locale.parse(tag)), keywords });
  }

  /** Returns conventions in a value's own time zone, unless the `timeZone` option has already chosen one. */
  orInZone(timeZone: string | undefined): Conventions {
    try {
      return this.#settings.timeZone ? this : this.with({ timeZone });
    } catch {
      // Before Node 22, Intl does not accept an offset such as `+02:00` as a time zone.
      return this;
    }
  }

  /** Returns the settings with the time zone filled in, so that they give the same output on another machine. */
  pinned(): ConventionSettings {
    return { ...this.#settings, timeZone: this.#dateFormat({}).resolvedOptions().timeZone };
  }

  /**
   * Returns conventions that round the same way but write ASCII digits and a full stop, so that the plural code can
   * read back which digits are shown.
   */
  inPlainDigits(): Conventions {
    return Conventions.of({ ...this.#settings, tag: 'en', keywords: { cu: this.#settings.keywords.cu } });
  }

  number(style: NumberStyle): Write<Numeric> {
    return this.#writer(style, () => {
      if (!('options' in style)) return customStyles!.decimalFormatter(style, this.#numberFormat);
      if (!style.money) return this.#intlNumber(style);
      const { tag, region } = this.#settings;
      const usual = this.#currency(region || likely(Locale.parse(tag)).region);
      return customStyles!.moneyFormatter(style, usual, (each) => this.number(each));
    });
  }

  date(style: DateStyle): Write<number> {
    return this.#writer(style, () => {
      const calendar = this.#patternCalendar();
      if (!Array.isArray(style)) return this.#dateFormat({ calendar: this.compat && calendar, ...style }).format;
      const context = { intl: this.#dateFormat, numbers: this.#numberFormat(), offsetAt: this.offsetAt, calendar };
      return customStyles!.dateFormatter(style, context);
    });
  }

  list(style: ListStyle, language: Locale): Write<string[]> {
    const create = (): Write<string[]> => {
      const format = new Intl.ListFormat(this.#tagsForWords(language), style);
      return (items) => format.format(items);
    };
    return this.#writer(style, create, String(language));
  }

  relative(style: RelativeStyle, language: Locale): Write<number> {
    const create = (): Write<number> => {
      const format = new Intl.RelativeTimeFormat(this.#tagsForWords(language), style);
      return (amount) => format.format(amount, style.range);
    };
    return this.#writer(style, create, String(language));
  }

  /**
   * A list's "and", like "ago", is a word of the message, so it must be in the message's `language`. The locale's own
   * style is used only if the locale has that language too.
   */
  #tagsForWords(language: Locale): string[] {
    const isOwn = isRoot(language) || isSameLanguage(Locale.parse(this.#settings.tag), language);
    return isOwn ? this.#tags : [intlTag(language), 'en'];
  }

  #writer<T>(style: object, create: () => Write<T>, variant = ''): Write<T> {
    let write = this.#byStyle.get(style);
    if (!write) {
      const text = JSON.stringify(style) + variant;
      write = this.#byText.get(text) ?? this.#byText.set(text, create());
      this.#byStyle.set(style, write);
    }
    return write as Write<T>;
  }

  /**
   * The calendar for date patterns. As in Java, it is Buddhist for `th-TH` and Gregorian everywhere else, unless the
   * tag names another with `-u-ca-`.
   */
  #patternCalendar(): string {
    const {
      tag,
      keywords: { ca },
    } = this.#settings;
    if (ca && (!this.compat || JDK_CALENDARS.includes(ca))) return ca;
    return tag === 'th-TH' ? 'buddhist' : 'gregory';
  }

  #currency(region = this.#settings.region): string {
    const { currency, keywords } = this.#settings;
    return currency ?? (isCurrencyCode(keywords.cu) ? keywords.cu : currencyOf(region, this.compat));
  }

  #intlNumber({ options, scale, rounding }: IntlNumberStyle): Write<Numeric> {
    const format = this.#numberFormat(options);
    const write = format.resolvedOptions().currency === NO_CURRENCY ? withCurrencySign(format) : format.format;
    const percent = options.style === 'percent';
    const places = scale === undefined ? format.resolvedOptions().maximumFractionDigits! : Infinity;
    const rounder = rounding && new Intl.NumberFormat('en', { ...rounding, useGrouping: false });

    // Intl multiplies a percentage by 100 in decimal. Java does it in binary, and a skeleton not at all.
    const scaled = (value: Numeric): Numeric => {
      if (scale === undefined) return percent ? times(value, 100) : value;
      if (!isFiniteNumeric(value)) return value;
      const product = scale === '1' ? value : timesExactly(value, scale);
      return rounder ? (rounder.format(product) as DecimalText) : product;
    };
    return (given) => {
      if (Number.isNaN(given)) return this.#numberFormat().format(given);
      const value = scaled(given);
      if (!isFiniteNumeric(value) || (!percent && Number.isSafeInteger(value))) return write(value);
      const { digits, point } = round(value, places);
      return write(`${isNegative(value) ? '-' : ''}0.${digits}0e${percent ? point - 2 : point}` as DecimalText);
    };
  }

  readonly #numberFormat = (options?: Intl.NumberFormatOptions): Intl.NumberFormat =>
    new Intl.NumberFormat(this.#tags, {
      roundingMode: 'halfEven',
      useGrouping: this.compat ? 'always' : undefined,
      currency: options?.style === 'currency' ? this.#currency() : undefined,
      ...options,
    });

  readonly #dateFormat = (options: Intl.DateTimeFormatOptions, locale?: string): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(locale ?? this.#tags, { timeZone: this.#settings.timeZone, ...options });
}

/** Prints `¤` when there is no currency. Some locales would otherwise print the code `XXX`. */
const withCurrencySign =
  (format: Intl.NumberFormat): Write<Numeric> =>
  (value) =>
    format.format(value).replace(NO_CURRENCY, '¤');

function offsetIn(format: Intl.DateTimeFormat, time: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(format.format(time))!;
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The conventions of a locale. For the root locale, the conventions of `rootLocale` are used. */
export function conventionsOf(
  input: LocaleInput,
  options: FormatOptions & { keywords?: Keywords },
  rootLocale?: Locale,
): Conventions {
  const asked = Locale.parse(input);
  const locale = isRoot(asked) ? (rootLocale ?? asked) : asked;
  const { keywords = keywordsOf(input) } = options;
  return Conventions.of({ ...formatOptionsOf(options), tag: intlTag(locale), keywords, region: locale.country });
}

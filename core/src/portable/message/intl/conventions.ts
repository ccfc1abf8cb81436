import { BoundedMap } from '../../base/bounded-map.js';
import { intl } from '../../base/intl.js';
import { remembered } from '../../base/values.js';
import { type Keywords, keywordsOf } from '../../locale/keywords.js';
import { intlTag, isRoot, Locale, type LocaleInput } from '../../locale/locale.js';
import { feature, features } from '../features.js';
import { checkFormatOptions, type FormatOptions, formatOptionsOf, type ValueOptions } from './format-options.js';
import type { Numeric } from './rounding.js';

/** The settings that decide how values are written. */
export interface ConventionSettings extends FormatOptions {
  /** The locale's tag, without any `-u-` extension. */
  tag: string;
  keywords: Keywords;
  /** The region whose currency is meant if none is named. */
  region: string;
}

export type Write<T> = (value: T) => string;

const shared = new BoundedMap<string, Conventions>(1000);

/** How one locale writes numbers and dates. Every `Intl` formatter is built on first use, and kept. */
export class Conventions {
  readonly isolate: boolean | undefined;
  readonly compat: 'jdk' | undefined;
  readonly settings: ConventionSettings;
  /** What to pass to `Intl` for the locale. */
  readonly tags: string[];

  /** Writes a number in the default style. */
  decimal: Write<Numeric> = (first) => {
    const { format } = this.numberFormat();
    // Only Java's syntax gives this a fraction, and that syntax brings the rounding.
    const write: Write<Numeric> = (value) => format(features.exact?.rounded(value, 3) ?? value);
    return (this.decimal = features.shortcuts?.integers(write) ?? write)(first);
  };

  /** Writes a number in `Intl`'s own default style. */
  halfUp: Write<Numeric> = (first) => (this.halfUp = this.numberFormat({ roundingMode: 'halfExpand' }).format)(first);

  /** Writes a date that the message gives no style. */
  dateAndTime: Write<number> = (first) => {
    const calendar = this.compat && feature('exact').calendarOf(this.settings);
    return (this.dateAndTime = this.dateFormat({ dateStyle: 'short', timeStyle: 'short', calendar }).format)(first);
  };

  private constructor(settings: ConventionSettings) {
    checkFormatOptions(settings);
    const { tag, keywords, compat, isolate } = settings;
    this.settings = settings;
    this.isolate = isolate;
    this.compat = compat;
    const honoured = { ca: keywords.ca, nu: keywords.nu, hc: compat ? undefined : keywords.hc };
    const extension = Object.entries(honoured)
      .map(([key, value]) => (value ? `-${key}-${value}` : ''))
      .join('');
    // English comes second because Intl would otherwise use the system's language when it lacks the one asked for.
    this.tags = [tag, 'en'].map((each) => (extension ? `${each}-u${extension}` : each));
  }

  /** Equal settings share one object, and so its formatters. */
  static of(settings: ConventionSettings): Conventions {
    const { tag, keywords, region, compat, timeZone, currency, isolate } = settings;
    const { ca, nu, hc, cu } = keywords;
    const key = `${tag} ${region} ${ca} ${nu} ${hc} ${cu} ${compat} ${isolate} ${currency} ${timeZone}`;
    return remembered(shared, key, () => new Conventions({ tag, keywords, region, ...formatOptionsOf(settings) }));
  }

  /** Returns these conventions with some options changed. An option that is `undefined` keeps its current value. */
  with(options: ValueOptions): Conventions {
    const own = this.settings;
    const { timeZone = own.timeZone, currency = own.currency, isolate = own.isolate } = options;
    if (timeZone === own.timeZone && currency === own.currency && isolate === own.isolate) return this;
    return Conventions.of({ ...own, timeZone, currency, isolate });
  }

  /** Returns the settings with the time zone filled in, so that they give the same output on another machine. */
  pinned(): ConventionSettings {
    return { ...this.settings, timeZone: this.dateFormat({}).resolvedOptions().timeZone };
  }

  numberFormat(options?: Intl.NumberFormatOptions): Intl.NumberFormat {
    return new intl.NumberFormat(this.tags, {
      roundingMode: 'halfEven',
      useGrouping: this.compat ? 'always' : undefined,
      ...options,
    });
  }

  dateFormat(options: Intl.DateTimeFormatOptions, locale?: string): Intl.DateTimeFormat {
    return new intl.DateTimeFormat(locale ?? this.tags, { timeZone: this.settings.timeZone, ...options });
  }
}

/** Returns conventions in some time zone, such as a value's own, unless the `timeZone` option has already chosen one. */
export function orInZone(conventions: Conventions, timeZone: string | undefined): Conventions {
  try {
    return conventions.settings.timeZone ? conventions : conventions.with({ timeZone });
  } catch {
    // Before Node 22, Intl does not accept an offset such as `+02:00` as a time zone.
    return conventions;
  }
}

/** Conventions that write numbers and dates as `tag` does. The currency stays the same. */
export function inRegion({ settings }: Conventions, tag: string): Conventions {
  const keywords = { ...keywordsOf(tag), cu: settings.keywords.cu };
  return Conventions.of({ ...settings, tag: intlTag(Locale.parse(tag)), keywords });
}

/** The conventions of a locale. For the root locale, the conventions of `rootLocale` are used. */
export function conventionsOf(
  input: LocaleInput,
  options: FormatOptions & { keywords?: Keywords },
  rootLocale?: Locale,
): Conventions {
  const asked = Locale.parse(input);
  const locale = (isRoot(asked) && rootLocale) || asked;
  const { keywords = keywordsOf(input) } = options;
  return Conventions.of({ ...options, tag: intlTag(locale), keywords, region: locale.country });
}

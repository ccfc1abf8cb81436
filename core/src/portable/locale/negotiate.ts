import { BoundedMap } from '../base/bounded-map.js';
import { negotiator } from '../base/dependencies.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';
import { once } from '../base/values.js';
import { jdkCandidates } from './candidates.js';
import { closestLocales, likely } from './closeness.js';
import { keywordsOf } from './keywords.js';
import { type Locale, type LocaleInput, tryParseLocale } from './locale.js';
import { candidateLocales, type Parents } from './search-order.js';
import { likelyUnderstood } from './understood/understood.js';

const MAX_HEADER_LENGTH = 4096;
const MAX_PREFERENCES = 32;

/**
 * One tag that a user asks for, and the installed locales that match it. The cache is by tag and not by header, because
 * there are few distinct tags but endless distinct headers.
 */
export interface Preference {
  locale: Locale;
  written: string;
  /** The tag's likely language and script, such as `zh-Hant` for `zh-TW`. */
  readers: string;
  /** Whether the tag has a region or an extension, and so says how to write numbers and dates. */
  isSpecific: boolean;
  /** The installed locales of its language and script, closest first. */
  close: Locale[];
  /** The locale that `getBundle` finds in the language, used if `close` is empty: `sr` for `sr-Latn`, `no` for `nn`. */
  inLanguage: Locale | undefined;
  /** The first installed candidate in any language. The manifest's `parents` or CLDR's may lead to another language. */
  related: Locale | undefined;
  understood(): Locale | undefined;
}

/** The outcome of negotiation. */
export interface Match {
  locale: Locale;
  /** The first preference that has the language and script of `locale`. */
  wanted: Preference | undefined;
}

const readersOf = (locale: Locale): string => `${likely(locale).language}-${likely(locale).script}`;

/** Negotiates among the available locales. The first of them is the locale that the root files are written in. */
export class LocaleMatcher {
  readonly #available: readonly Locale[];
  readonly #readers: Map<Locale, string>;
  readonly #parents: Parents;
  readonly #preferences = new BoundedMap<string, Preference | null>(1000);

  readonly #overlaid: Locale[];
  /** The matcher that there would be without any override or branding. */
  readonly #plain = once(
    () =>
      new LocaleMatcher(
        this.#available.filter((each) => !this.#overlaid.includes(each)),
        this.#parents,
      ),
  );

  /** @param overlaid The tags of those locales that only an override or a branding has. */
  constructor(available: readonly Locale[], parents: Parents, overlaid: readonly string[] = []) {
    this.#overlaid = available.filter((each) => overlaid.includes(String(each)) && !each.equals(available[0]));
    this.#available = available;
    this.#readers = new Map(available.map((locale) => [locale, readersOf(locale)]));
    this.#parents = parents;
  }

  get rootLocale(): Locale {
    return this.#available[0]!;
  }

  /**
   * Returns the best available locale for a list of tags or an Accept-Language value. An override's locale is the answer
   * only if the texts beneath it are those that the user would get without it.
   */
  match(preferred: string | readonly LocaleInput[]): Match | undefined {
    const match = this.#match(preferred);
    if (!match || !this.#overlaid.includes(match.locale)) return match;
    const plain = this.#plain();
    const without = plain.match(preferred);
    return plain.#serving(match.locale).equals(without?.locale ?? this.rootLocale) ? match : without;
  }

  /** The locale whose texts `getBundle` gives for another. */
  #serving(locale: Locale): Locale {
    const { inLanguage, close = [], related } = this.#study(String(locale)) ?? {};
    const isAtRoot = locale.language === this.rootLocale.language && close.includes(this.rootLocale);
    const own = inLanguage && close.includes(inLanguage) ? inLanguage : undefined;
    return own ?? (isAtRoot ? this.rootLocale : (close[0] ?? inLanguage ?? related ?? this.rootLocale));
  }

  #match(preferred: string | readonly LocaleInput[]): Match | undefined {
    if (typeof preferred !== 'string') return this.#best(preferred.slice(0, MAX_PREFERENCES).map(String));
    const text = normalised(preferred);
    const wanted = accepted(text);
    // Negotiator leaves out the tags that have q=0. Parsing the header again without weights shows which they were.
    if (wanted.length === text.split(',').length) return this.#best(wanted);
    const named = accepted(text.replace(/;[^,]*/g, ''));
    const allowed = this.#available.filter((locale) => isAllowed(locale, wanted, named));
    return (allowed.length < this.#available.length ? new LocaleMatcher(allowed, this.#parents) : this).#best(wanted);
  }

  /** The first tag of an Accept-Language value in a locale's language and script. */
  preferenceFor(locale: Locale, header: string): Preference | undefined {
    const wanted = readersOf(locale);
    return this.#read(accepted(normalised(header))).find(({ readers }) => readers === wanted);
  }

  #best(wanted: string[]): Match | undefined {
    const preferences = this.#read(wanted);
    // Any language that was asked for beats one that its speakers are only likely to know.
    const first = preferences.find(({ close, inLanguage }) => close.length || inLanguage);
    const locale =
      (first && closestTo(first, preferences)) ??
      preferences.find(({ related }) => related)?.related ??
      preferences.find((each) => each.understood())?.understood() ??
      (wanted.includes('*') ? this.#available[0] : undefined);
    const readers = locale && this.#readers.get(locale);
    return locale && { locale, wanted: preferences.find((each) => each.readers === readers) };
  }

  #read(tags: string[]): Preference[] {
    const preferences: Preference[] = [];
    for (const tag of tags.slice(0, MAX_PREFERENCES)) {
      if (tag.length > MAX_NAME_LENGTH) continue;
      let preference = this.#preferences.get(tag);
      if (preference === undefined) preference = this.#preferences.set(tag, this.#study(tag));
      if (preference) preferences.push(preference);
    }
    return preferences;
  }

  #study(written: string): Preference | null {
    const available = this.#available;
    const locale = tryParseLocale(written);
    // A pseudo-locale asks for test output, which is no reason to serve the language that it is made from.
    if (!locale?.language || (/^X[AB]$/.test(locale.country) && !available.some((each) => each.equals(locale))))
      return null;
    const installed = candidateLocales(locale, this.#parents).flatMap((candidate) =>
      available.filter((each) => each.equals(candidate)),
    );
    const own = jdkCandidates(locale).map(({ language }) => language);
    return {
      locale,
      written,
      readers: readersOf(locale),
      isSpecific: locale.country !== '' || Object.keys(keywordsOf(written)).length > 0,
      close: closestLocales(locale, available),
      inLanguage: installed.find(({ language }) => own.includes(language)),
      related: installed[0],
      understood: once(() => likelyUnderstood(locale, available)),
    };
  }
}

/**
 * Returns the installed locale closest to a preference. The user's other preferences only break ties, so the locales
 * are ranked again only if one of those preferences names a runner-up.
 */
function closestTo({ locale, readers, close, inLanguage }: Preference, all: Preference[]): Locale | undefined {
  const [best = inLanguage] = close;
  const isContested =
    close.length > 1 &&
    all.some((each) => each.readers === readers && close.some((other) => other !== best && other.equals(each.locale)));
  return isContested
    ? closestLocales(
        locale,
        close,
        all.map((each) => each.locale),
      )[0]
    : best;
}

const normalised = (header: string): string => header.slice(0, MAX_HEADER_LENGTH).replaceAll('_', '-');

/** The tags of a header, most wanted first. */
const accepted = (text: string): string[] => (text.trim() ? negotiator().preferredLanguages(text) : []);

/**
 * Whether a header allows a locale. The most specific range that covers the locale decides: `en, en-GB;q=0` allows
 * `en-US` but not `en-GB`. `named` has all of the header's ranges, and `wanted` lacks those with q=0.
 */
function isAllowed(locale: Locale, wanted: string[], named: string[]): boolean {
  const tag = `${locale}-`.toLowerCase();
  const covering = named.filter((range) => tag.startsWith(`${range.toLowerCase()}-`));
  const closest = covering.sort((a, b) => b.length - a.length)[0];
  return closest === undefined || wanted.includes(closest);
}

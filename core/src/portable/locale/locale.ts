import { LocalepackError } from '../base/errors.js';
import { intl } from '../base/intl.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';
import { program } from './program.js';
import { areValidParts, type LocaleParts, readTag, writeTag } from './tags.js';

/** A `Locale`, an `Intl.Locale`, or a string such as `fr-CA`, `fr_ca` or `fr_CA.UTF-8`. */
export type LocaleInput = Locale | Intl.Locale | string;

/** ISO 639 withdrew the codes on the left; Java projects still have files with them. */
export const RENAMED_LANGUAGES: Readonly<Record<string, string>> = { iw: 'he', in: 'id', ji: 'yi' };

const RIGHT_TO_LEFT_SCRIPTS =
  'Adlm Arab Aran Armi Avst Chrs Cprt Elym Gara Hatr Hebr Hung Khar Lydi Mand Mani Mend Merc Mero Narb Nbat Nkoo Orkh Ougr Palm Phli Phlp Phlv Phnx Prti Rohg Samr Sarb Sidt Sogd Sogo Syrc Syre Syrj Syrn Thaa Yezi';

let environmentDefaults: Preferences | undefined;

/** An immutable language, script, country and variant. `String(locale)` is its BCP 47 tag. */
export class Locale {
  /** The locale of the files that have no suffix. */
  static readonly ROOT: Locale = new Locale({ language: '', script: '', country: '', variant: '' });

  readonly language: string;
  readonly script: string;
  readonly country: string;
  readonly variant: string;
  readonly #tag: string;

  private constructor(parts: LocaleParts) {
    this.language = parts.language;
    this.script = parts.script;
    this.country = parts.country;
    this.variant = parts.variant;
    this.#tag = writeTag(parts);
    Object.freeze(this);
  }

  /** Builds a locale from its parts, any of which may be empty: `Locale.of('fr', 'CA')`. */
  static of(language: string, country = '', variant = '', script = ''): Locale {
    variant = variant.replaceAll('-', '_');
    const written = withinLimit([language, script, country, variant].join());
    if (!areValidParts({ language, script, country, variant })) throw invalid(written);
    const code = language.toLowerCase();
    return new Locale({
      language: code === 'und' ? '' : (RENAMED_LANGUAGES[code] ?? code),
      script: script.charAt(0).toUpperCase() + script.slice(1).toLowerCase(),
      country: country.toUpperCase(),
      variant,
    });
  }

  /** Reads `fr-CA`, `fr_ca`, `fr_CA.UTF-8` and the like. `''`, `und` and `C` are the root. */
  static parse(input: LocaleInput): Locale {
    if (input instanceof Locale) return input;
    if (typeof input !== 'string' && typeof input?.language !== 'string') throw invalid(input);
    const text = withinLimit(String(input)).trim();
    const parts = readTag(text);
    if (!parts) throw invalid(text);
    const locale = Locale.of(parts.language, parts.country, parts.variant, parts.script);
    return isRoot(locale) ? Locale.ROOT : locale;
  }

  /**
   * Returns the locale set by `withLocale` or `setDefault`. Without one, the locale comes from `LANGUAGE`, `LC_ALL`,
   * `LC_MESSAGES`, `LANG`, the browser or the system.
   * @param standIn A tag to take in place of the environment's, unless it is malformed.
   */
  static getDefault(standIn?: string): Locale {
    return (standIn && !chosenTag() && tryParseLocale(standIn)) || defaultLocales()[0];
  }

  /** Sets the default locale of the whole process. `undefined` goes back to the environment's. */
  static setDefault(locale: LocaleInput | undefined): void {
    program.locale = locale === undefined ? locale : String(Locale.parse(locale));
    program.version++;
  }

  /** The direction of the locale's script, for HTML's `dir`. */
  get direction(): 'ltr' | 'rtl' {
    const { script = 'Latn' } = new intl.Locale(intlTag(this)).maximize();
    return RIGHT_TO_LEFT_SCRIPTS.includes(script) ? 'rtl' : 'ltr';
  }

  /** The locale's name, by default in its own language: `français canadien`. The root's is empty. */
  displayName(inLocale: LocaleInput = this): string {
    if (!this.language) return '';
    return new intl.DisplayNames([intlTag(Locale.parse(inLocale)), 'en'], { type: 'language' }).of(intlTag(this))!;
  }

  equals(other: unknown): boolean {
    return (other as Locale | undefined)?.variant === this.variant && String(other) === this.#tag;
  }

  toString(): string {
    return this.#tag;
  }

  toJSON(): string {
    return this.#tag;
  }
}

/** Codes that translation platforms use in a sense of their own, each with the tag that it stands for. */
export const PLATFORM_CODES: Readonly<Record<string, string>> = {
  'sr-CS': 'sr-Latn-RS',
  'sr-SP': 'sr-Cyrl-RS',
  'es-LA': 'es-419',
  'val-ES': 'ca-ES',
};

/** The locale as `Intl` should get it: with no variant, which it may refuse, and with a platform's code replaced. */
export function intlTag({ language, script, country }: Locale): string {
  const tag = [language || 'und', script, country].filter(Boolean).join('-');
  return Object.hasOwn(PLATFORM_CODES, tag) ? PLATFORM_CODES[tag]! : tag;
}

export const isRoot = (locale: Locale): boolean => String(locale) === 'und';

export const isPseudoLocale = (locale: Locale): boolean => /^(en-XA|ar-XB)$/.test(String(locale));

/** Each locale once, in the order given. */
export const distinctLocales = (locales: Locale[]): Locale[] => [
  ...new Map(locales.map((locale) => [String(locale), locale])).values(),
];

/** Each locale once, in the order of their tags. */
export const sortedLocales = (locales: Locale[]): Locale[] =>
  distinctLocales(locales).sort((a, b) => (String(a) < String(b) ? -1 : 1));

/** Like `Locale.parse`, but returns `undefined` if the input is not a locale. */
export function tryParseLocale(input: LocaleInput): Locale | undefined {
  try {
    return Locale.parse(input);
  } catch {
    return undefined;
  }
}

/** Locales in the order that somebody prefers them. */
export type Preferences = readonly [Locale, ...Locale[]];

/** Whether the program has named its default locale, so that it does not depend on the machine. */
export const hasChosenDefault = (): boolean => program.locale !== undefined;

/** The tag that `withLocale` or `setDefault` has chosen for the running code. */
export const chosenTag = (): string | undefined => program.scopes?.getStore()?.tag ?? program.locale;

/**
 * Returns the default locale, then the others that the user accepts. The JDK ignores `LANGUAGE`, so with `compat` the
 * list has only one locale.
 */
export function defaultLocales(compat?: 'jdk'): Preferences {
  const chosen = chosenTag();
  if (chosen) return [Locale.parse(chosen)];
  const { locales, inJdk } = user.languages();
  if (environmentDefaults?.join() !== locales.join()) {
    if (environmentDefaults) program.version++;
    environmentDefaults = locales;
  }
  return compat ? [inJdk ?? environmentDefaults[0]] : environmentDefaults;
}

export const parseEach = (texts: readonly (string | undefined)[]): Locale[] =>
  texts.flatMap((text) => (text && tryParseLocale(text)) || []);

export interface UserLanguages {
  locales: Preferences;
  /** The locale that the JDK would take, if it may not be the first. */
  inJdk?: Locale;
}

export function languagesOfBrowser(): UserLanguages {
  const { navigator } = globalThis as { navigator?: { languages?: readonly string[] } };
  const [first, ...rest] = distinctLocales(parseEach(navigator?.languages ?? []));
  // Of the Intl services that know the system's locale, this one starts fastest.
  return { locales: [first ?? tryParseLocale(new Intl.Collator().resolvedOptions().locale) ?? Locale.ROOT, ...rest] };
}

/** Where the user's languages come from. A server replaces this with a function that reads the environment first. */
export const user = { languages: languagesOfBrowser };

function withinLimit(text: string): string {
  if (text.length <= MAX_NAME_LENGTH) return text;
  throw new LocalepackError('LIMIT_EXCEEDED', `A locale has at most ${MAX_NAME_LENGTH} characters`);
}

const invalid = (input: unknown): LocalepackError =>
  new LocalepackError('INVALID_LOCALE', `${JSON.stringify(input)} is not a locale; use a tag such as "fr-CA"`);

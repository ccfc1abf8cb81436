import { LocalepackError } from '../base/errors.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';

/** A `Locale`, an `Intl.Locale`, or a string such as `fr-CA`, `fr_ca` or `fr_CA.UTF-8`. */
export type LocaleInput = Locale | Intl.Locale | string;

/** ISO 639 withdrew the codes on the left; Java projects still have files with them. */
export const RENAMED_LANGUAGES: Readonly<Record<string, string>> = { iw: 'he', in: 'id', ji: 'yi' };

// language, script, country, variants, extensions, then POSIX's .charset and @modifier
const WRITTEN =
  /^([a-z]{2,3}|[a-z]{5,8})?(?:_([a-z]{4}))?(?:_([a-z]{2}|\d{3}|))?((?:_[a-z\d]{2,8})*)(_[a-z\d](?:_[a-z\d]{1,8})+)?(?:\.\w+)?(?:@(\w+))?$/i;
const PARTS = /^([a-z]{2,3}|[a-z]{5,8})?,([a-z]{4})?,([a-z]{2}|\d{3})?,([a-z\d]{1,8}(_[a-z\d]{1,8})*)?$/i;

let chosenDefault: Locale | undefined;
let environmentDefault: Locale | undefined;

/** Goes up whenever the default locale changes, so that a cache can tell by comparing two numbers. */
export let defaultVersion = 0;

/** An immutable language, script, country and variant. `String(locale)` is its BCP 47 tag. */
export class Locale {
  /** The locale of the files that have no suffix. */
  static readonly ROOT: Locale = new Locale('', '', '', '');

  declare readonly language: string;
  declare readonly script: string;
  declare readonly country: string;
  declare readonly variant: string;
  readonly #tag: string;

  private constructor(language: string, script: string, country: string, variant: string) {
    // Java allows variants that BCP 47 does not, and writes them as private use.
    const variants = variant && variant.replace(/(?<=^|_)(?!(\d[a-z\d]{3}|[a-z\d]{5,8})(_|$))/i, 'x_lvariant_');
    this.#tag = [language || 'und', script, country, variants].filter(Boolean).join('-').replaceAll('_', '-');
    Object.freeze(Object.assign(this, { language, script, country, variant }));
  }

  /** Builds a locale from its parts, any of which may be empty: `Locale.of('fr', 'CA')`. */
  static of(language: string, country = '', variant = '', script = ''): Locale {
    variant = variant.replaceAll('-', '_');
    const parts = [language, script, country, variant].join();
    if (!PARTS.test(withinLimit(parts))) throw invalid(parts);
    language = language.toLowerCase();
    return new Locale(
      language === 'und' ? '' : (RENAMED_LANGUAGES[language] ?? language),
      script.charAt(0).toUpperCase() + script.slice(1).toLowerCase(),
      country.toUpperCase(),
      variant,
    );
  }

  /** Reads `fr-CA`, `fr_ca`, `fr_CA.UTF-8` and the like. `''`, `und` and `C` are the root. */
  static parse(input: LocaleInput): Locale {
    if (input instanceof Locale) return input;
    if (typeof input !== 'string' && typeof input?.language !== 'string') throw invalid(input);
    const text = withinLimit(String(input)).trim();
    if (/^(c|posix|root)(\.[\w-]+)?$/i.test(text)) return Locale.ROOT;
    const match = WRITTEN.exec(text.replaceAll('-', '_'));
    if (!match) throw invalid(text);
    const [, language = '', script, country, variants, extensions = '', modifier] = match;
    const variant = variants + (/_x_lvariant(_.+)/i.exec(extensions)?.[1] ?? '');
    return Locale.of(
      language,
      country,
      modifier === 'valencia' ? modifier : variant.slice(1),
      modifier === 'latin' ? 'Latn' : modifier === 'cyrillic' ? 'Cyrl' : script,
    );
  }

  /** The locale from `setDefault`, else from `LC_ALL`, `LC_MESSAGES`, `LANG` or the system. */
  static getDefault(): Locale {
    if (chosenDefault) return chosenDefault;
    const locale = fromEnvironment();
    if (!environmentDefault?.equals(locale)) {
      if (environmentDefault) defaultVersion++;
      environmentDefault = locale;
    }
    return environmentDefault;
  }

  /** Sets the default locale of the whole process. `undefined` goes back to the environment's. */
  static setDefault(locale: LocaleInput | undefined): void {
    chosenDefault = locale === undefined ? locale : Locale.parse(locale);
    defaultVersion++;
  }

  /** The direction of the locale's script, for HTML's `dir`. */
  get direction(): 'ltr' | 'rtl' {
    const { script = '' } = new Intl.Locale(intlTag(this)).maximize();
    return /Ara[bn]|Hebr|Thaa|Nkoo|Syrc|Adlm|Rohg|Mand|Samr|Mend|Yezi/.test(script) ? 'rtl' : 'ltr';
  }

  /** The locale's name, by default in its own language: `français canadien`. The root's is empty. */
  displayName(inLocale: LocaleInput = this): string {
    if (!this.language) return '';
    return new Intl.DisplayNames([intlTag(Locale.parse(inLocale)), 'en'], { type: 'language' }).of(intlTag(this))!;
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

/** The part of the tag that `Intl` always accepts. */
export const intlTag = ({ language, script, country }: Locale): string =>
  [language || 'und', script, country].filter(Boolean).join('-');

export const isRoot = (locale: Locale): boolean => String(locale) === 'und';

/** Each locale once, in the order given. */
export const distinctLocales = (locales: Locale[]): Locale[] => [
  ...new Map(locales.map((locale) => [String(locale), locale])).values(),
];

/** Each locale once, in the order of their tags. */
export const sortedLocales = (locales: Locale[]): Locale[] =>
  distinctLocales(locales).sort((a, b) => (String(a) < String(b) ? -1 : 1));

/** `Locale.parse` for text that may well not be a locale. */
export function tryParseLocale(input: LocaleInput): Locale | undefined {
  try {
    return Locale.parse(input);
  } catch {
    return undefined;
  }
}

function fromEnvironment(): Locale {
  const env = (globalThis as { process?: { env?: Record<string, string | undefined> } }).process?.env ?? {};
  for (const value of [env.LC_ALL, env.LC_MESSAGES, env.LANG]) {
    const locale = value && tryParseLocale(value);
    if (locale) return locale;
  }
  // Of the Intl services that know the system's locale, this one starts fastest.
  return tryParseLocale(new Intl.Collator().resolvedOptions().locale) ?? Locale.ROOT;
}

function withinLimit(text: string): string {
  if (text.length <= MAX_NAME_LENGTH) return text;
  throw new LocalepackError('LIMIT_EXCEEDED', `A locale has at most ${MAX_NAME_LENGTH} characters`);
}

const invalid = (input: unknown): LocalepackError =>
  new LocalepackError('INVALID_LOCALE', `${JSON.stringify(input)} is not a locale; use a tag such as "fr-CA"`);

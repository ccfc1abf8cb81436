// How a locale is spelled in the name of a file or a folder.
import { VARIANTS } from '../locale/cldr.js';
import { isLanguage, isScript } from '../locale/languages.js';
import { type Locale, RENAMED_LANGUAGES, tryParseLocale } from '../locale/locale.js';
import { withoutAndroidMarks } from '../locale/tags.js';

/** Language codes that are also English words or abbreviations, and so may end a base name: `sign_in`, `config_new`. */
const WORDS = new Set(
  `am an as be id in io is ms my or os so to ts
  alt arc ban bar bin bug cad car cat del div ext fan fin fit got hit kut lag lat man map men mic min new non pro raw
  run sas see sel sid sms src str sun ter vol war was zip`.split(/\s+/),
);

/** Whether a language code is also a word. Only other files can tell which is meant by one of two letters. */
export const isAlsoWord = (code: string): boolean => WORDS.has(code);

/** Country codes that people write for a language, each with the locale that they mean. */
export const COUNTRY_FOR_LANGUAGE: Record<string, string> = {
  cn: 'zh_CN',
  cz: 'cs',
  dk: 'da',
  gb: 'en_GB',
  gr: 'el',
  jp: 'ja',
  ua: 'uk',
  vn: 'vi',
};

/** The words that gettext has for a script, after `@`. */
const SCRIPT_MODIFIERS: Record<string, string> = {
  Latn: 'latin',
  Cyrl: 'cyrillic',
  Arab: 'arabic',
  Deva: 'devanagari',
};

/** The withdrawn code of a language, which Java projects still have in their files: `iw` for `he`. */
export const oldCodeOf = (language: string): string | undefined =>
  Object.keys(RENAMED_LANGUAGES).find((code) => RENAMED_LANGUAGES[code] === language);

/** The variants that a name may have with no mark before them. Any other word is more likely a part of a base name. */
const KNOWN_VARIANT = `(${VARIANTS.join('|')}|(in)?formal|polite|casual|pirate|x[_-].+)$`;

const isKnownVariant = (variant: string): boolean => new RegExp(`^${KNOWN_VARIANT}`, 'i').test(variant);

/** Java leaves the country's place empty, as in `ca__valencia`, and nobody else does. */
const BEFORE_VARIANT = new RegExp(`__(?=${KNOWN_VARIANT})`);

/** A name in a form that is the same for every spelling of its locale: `pt_br` for `pt-BR` and for `pt_BR`. */
export const foldName = (name: string): string =>
  withoutAndroidMarks(name).toLowerCase().replace(/[-@]/g, '_').replace(BEFORE_VARIANT, '_');

/** The ways to write a locale, the standard one first: `he` and `iw`, or `sr-Latn` and gettext's `sr@latin`. */
export function tagsOf({ language, script, country, variant }: Locale): string[] {
  const old = [oldCodeOf(language) ?? []].flat();
  const modifier = SCRIPT_MODIFIERS[script];
  return [
    ...[language, ...old].map((code) => [code, script, country, variant]),
    ...(modifier && !variant ? [[language, country, modifier]] : []),
    // Transifex puts the script's code after `@` too, and so after the country.
    ...(modifier && country && !variant ? [[language, country, script]] : []),
  ].map((parts) => parts.filter(Boolean).join('-').replaceAll('_', '-'));
}

/** The locale that the end of a file's name spells (`pt_BR`, `pt-br`, `iw`), if it spells one. */
export function localeInName(written: string): Locale | undefined {
  const text = withoutAndroidMarks(written);
  const locale = /^[a-z][\w-]*(@\w+)?$/i.test(text) ? tryParseLocale(text) : undefined;
  if (!locale || !isLanguage(locale.language)) return undefined;
  // With three letters, the word is far more common than the language.
  if (locale.language.length === 3 && isAlsoWord(locale.language)) return undefined;
  if (isKnownVariant(locale.variant)) return locale;
  if (text.includes('@')) return undefined;
  // Without a country, any other variant is more likely a word: `help_no_results`.
  return locale.variant && !locale.country && !text.includes('__') ? undefined : locale;
}

/** The locale that a text in the place of `{locale}` spells, or `undefined` if it spells none. */
export function localeInPath(written: string, isKnown = isLanguage): Locale | undefined {
  const text = withoutAndroidMarks(written);
  const locale = /^[a-z]{2,3}(?![a-z])[\w@-]*$/i.test(text) ? tryParseLocale(text) : undefined;
  if (!locale || !isKnown(locale.language)) return undefined;
  // Parsing passes over what it does not know, such as `@euro`, and takes any word for a script or a variant.
  const isWhole = tagsOf(locale).some((tag) => tag.toLowerCase() === text.toLowerCase().replace(/[_@]/g, '-'));
  const isVariant =
    /^(|\d{4}|posix)$/i.test(locale.variant) || isKnownVariant(locale.variant) || text.endsWith(`@${locale.variant}`);
  return isWhole && isVariant && (!locale.script || isScript(locale.script)) ? locale : undefined;
}

/** Whether a locale's language is in use in its country, which tells `pt_br` from the end of `user_id_fr`. */
export function isUsedIn({ language, country }: Locale): boolean {
  const tag = `${language}-${country}`;
  return (
    new Intl.NumberFormat(tag).resolvedOptions().locale === tag ||
    new Intl.Locale(language).maximize().region === country
  );
}

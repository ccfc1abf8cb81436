import { once } from '../base/values.js';
import { VARIANTS } from './cldr.js';
import { type Locale, tryParseLocale } from './locale.js';

// ISO 639 codes that, at the end of a file's name, are far more often the English word: `config_new`.
const WORDS =
  /^(alt|arc|ban|bar|bin|bug|cad|car|cat|del|div|ext|fan|fin|fit|got|hit|kut|lag|lat|man|map|men|mic|min|new|non|pro|raw|run|sas|see|sel|sid|sms|src|str|sun|ter|vol|war|was|zip)$/;

let languageNames: Intl.DisplayNames | undefined;
const known = new Map<string, boolean>();

/** Whether CLDR knows a language code, or it is one for private use. */
export function isLanguage(code: string): boolean {
  if (!/^[a-z]{2,3}$/.test(code)) return false;
  if (!known.has(code)) {
    languageNames ??= new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    known.set(code, languageNames.of(code) !== undefined || /^q[a-t][a-z]$/.test(code));
  }
  return known.get(code)!;
}

/** The locale that the end of a file's name spells (`pt_BR`, `pt-br`, `iw`), if it spells one. */
export function localeInName(text: string): Locale | undefined {
  const locale = /^[a-z][\w-]*(@\w+)?$/i.test(text) ? tryParseLocale(text) : undefined;
  if (!locale || WORDS.test(locale.language) || !isLanguage(locale.language)) return undefined;
  if (VARIANTS.includes(locale.variant.toLowerCase())) return locale;
  if (text.includes('@')) return undefined;
  // Without a country, any other variant is more likely a word: `help_no_results`.
  return locale.variant && !locale.country && !text.includes('__') ? undefined : locale;
}

/** Whether a branding's files would be those of a locale: with the branding "de", `Messages_de` would serve everyone. */
export const namesLocale = (branding: string): boolean =>
  /^[a-z]{2}([_-][A-Z]{2})?$/.test(branding) && isLanguage(branding.slice(0, 2));

/** One of the thousands of ISO 639 languages that CLDR has no name for. So are `app` and most other three letters. */
export const isRareLanguage = (code: string): boolean =>
  !isLanguage(code) && new Intl.Locale(code).maximize().script !== undefined;

const scriptNames = once(() => new Intl.DisplayNames('en', { type: 'script', fallback: 'none' }));

export const isScript = (code: string): boolean => scriptNames().of(code) !== undefined;

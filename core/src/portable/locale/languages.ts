import { intl } from '../base/intl.js';
import { once } from '../base/values.js';

let languageNames: Intl.DisplayNames | undefined;
const known = new Map<string, boolean>();

/** Whether CLDR knows a language code, or it is one for private use. */
export function isLanguage(code: string): boolean {
  if (!/^[a-z]{2,3}$/.test(code)) return false;
  if (!known.has(code)) {
    languageNames ??= new intl.DisplayNames('en', { type: 'language', fallback: 'none' });
    known.set(code, languageNames.of(code) !== undefined || /^q[a-t][a-z]$/.test(code));
  }
  return known.get(code)!;
}

/** Whether a branding's files would be those of a locale: with the branding "de", `Messages_de` would serve everyone. */
export const namesLocale = (branding: string): boolean =>
  /^[a-z]{2}([_-][A-Z]{2})?$/.test(branding) && isLanguage(branding.slice(0, 2));

/** Whether a code is one of the thousands in ISO 639 that CLDR has no name for. Most three letters are, such as `app`. */
export const isRareLanguage = (code: string): boolean =>
  code !== '' && !isLanguage(code) && new intl.Locale(code).maximize().script !== undefined;

const scriptNames = once(() => new intl.DisplayNames('en', { type: 'script', fallback: 'none' }));

export const isScript = (code: string): boolean => scriptNames().of(code) !== undefined;

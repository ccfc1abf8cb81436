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

/** A code that may be a language's, at the end of a name or before a region, a script or a variant. */
const LOCALE_ENDING = /(?:^|_)(?<code>[a-z]{2,3})(?=$|__|[_-](?:[A-Z]{2}|\d{3}|[A-Z][a-z]{3})(?:$|[_-]))/g;

/**
 * Whether a branding's files would be those of a locale. With the branding "de", `Messages_de` would serve everyone, and
 * with "acme_de", `Messages_acme_de` is the German of another tenant.
 */
export const namesLocale = (branding: string): boolean =>
  [...branding.matchAll(LOCALE_ENDING)].some(({ index, groups }) => {
    const code = groups!.code!;
    if (code.length === 2) return isLanguage(code);
    // Many English words are the code of some language, so only one that `Intl` has a locale for counts.
    return index > 0 && intl.NumberFormat.supportedLocalesOf(code).length > 0;
  });

/** Whether a code is one of the thousands in ISO 639 that CLDR has no name for. Most three letters are, such as `app`. */
export const isRareLanguage = (code: string): boolean =>
  code !== '' && !isLanguage(code) && new intl.Locale(code).maximize().script !== undefined;

const scriptNames = once(() => new intl.DisplayNames('en', { type: 'script', fallback: 'none' }));

export const isScript = (code: string): boolean => scriptNames().of(code) !== undefined;

import { isRoot, Locale, tryParseLocale } from '../../portable/locale/locale.js';

/**
 * The locales whose texts i18next gets for one of its languages. It asks for `de` by itself after `de-AT`, but not after
 * `de@formal`, nor in every release after `de_formal`. So those get their language's texts too.
 */
export function localesOfLanguage(code: string): Locale[] {
  const locale = tryParseLocale(code);
  if (!locale || isRoot(locale)) return [];
  const { language, country, script, variant } = locale;
  if (!variant || !/[@_]/.test(code)) return [locale];
  return [locale, ...(country || script ? [Locale.of(language, country, '', script)] : []), Locale.of(language)];
}

import type { Bundles, Locale, LocaleInput, MessagesOf, ResourceBundle } from 'localepack';

export { Locale, LocalepackError, MissingResourceError } from 'localepack';

/** The bundle for a locale, by default the browser's. It fetches only the locales that the search reaches. */
export function loadBundle<Name extends keyof Bundles | (string & {})>(
  baseName: Name,
  locale?: LocaleInput,
): Promise<ResourceBundle<MessagesOf<Name>>>;

/** The locales that were installed at build time, the `rootLocale` included. */
export function availableLocales(baseName: keyof Bundles | (string & {})): Locale[];

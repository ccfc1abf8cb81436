import type { availableLocales as onServer, Locale, LocaleInput, MessagesOf, ResourceBundle } from 'localepack';

type BaseName = Parameters<typeof onServer>[0];

export { Locale, LocalepackError, MissingResourceError } from 'localepack';

/** The bundle for a locale, by default the browser's. It fetches only the locales that the search reaches. */
export function loadBundle<Name extends BaseName>(
  baseName: Name,
  locale?: LocaleInput,
): Promise<ResourceBundle<MessagesOf<Name>>>;

/** The locales that were installed at build time, the `rootLocale` included. */
export function availableLocales(baseName: BaseName): Locale[];

// `localepack` in a browser. It only re-exports, so that a bundler leaves out each module that the page does not use.
export { LocalepackError, MessageSyntaxError, MissingResourceError } from '../portable/base/errors.js';
export { formatHtml } from '../portable/bundle/html.js';
export { deserialize } from '../portable/bundle/revive.js';
export {
  availableLocales,
  clearCache,
  createLocaleStore,
  getBundle,
  getBundleAsync,
  loadLocale,
  suggestedPack,
} from '../portable/catalog/browser-api.js';
export { BundleLoader } from '../portable/catalog/built-in-loader.js';
export { ListResourceBundle, MessageFormat, ResourceBundle } from '../portable/catalog/own-texts.js';
export { Locale } from '../portable/locale/locale.js';
export { localeSuffixes, lookupLocalized } from '../portable/locale/suffixes.js';

// The rest belongs to `localepack/internal`, and is here only because a release had it. Add to browser-internal.ts instead.
export { hasCustomStyles, lacksStyles, reviveBundle, useCustomStyles } from '../portable/bundle/revive.js';
export { portableBundle, portableBundleAsync, registerPage } from '../portable/catalog/browser-api.js';
export { registerChunks } from '../portable/catalog/earlier/merged-chunks.js';
export { registerServed } from '../portable/catalog/served-chunks.js';
export { openCatalog } from '../portable/catalog/whole-chunks.js';
export { hasChosenDefault, tryParseLocale } from '../portable/locale/locale.js';

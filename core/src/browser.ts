export { type ErrorCode, LocalepackError, MessageSyntaxError, MissingResourceError } from './portable/base/errors.js';
export { ListResourceBundle } from './portable/bundle/list-resource-bundle.js';
export { ResourceBundle } from './portable/bundle/resource-bundle.js';
export {
  availableLocales,
  clearCache,
  getBundle,
  getBundleAsync,
  loadLocale,
  suggestedPack,
} from './portable/catalog/browser-api.js';
export { Locale, type LocaleInput } from './portable/locale/locale.js';
export { localeSuffixes, lookupLocalized } from './portable/locale/suffixes.js';
export { MessageFormat } from './portable/message/message-format.js';

// The rest is `localepack/internal`.
export { lacksStyles, reviveBundle } from './portable/bundle/revive.js';
export { hasChosenDefault, tryParseLocale } from './portable/locale/locale.js';
export { portableBundle, portableBundleAsync, registerChunks } from './portable/catalog/browser-api.js';
export { openCatalog } from './portable/catalog/layered-chunks.js';
export { hasCustomStyles, useCustomStyles } from './portable/message/styles/styles.js';

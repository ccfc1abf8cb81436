export { type ErrorCode, LocalepackError, MessageSyntaxError, MissingResourceError } from './base/errors.js';
export { ListResourceBundle } from './bundle/list-resource-bundle.js';
export { ResourceBundle } from './bundle/resource-bundle.js';
export { availableLocales, clearCache, getBundle, getBundleAsync, loadLocale } from './lookup/browser-api.js';
export { Locale, type LocaleInput } from './locale/locale.js';
export { localeSuffixes, lookupLocalized } from './locale/suffixes.js';
export { MessageFormat } from './message/message-format.js';

// The rest is `localepack/internal`.
export { reviveBundle } from './bundle/revive.js';
export { hasChosenDefault, tryParseLocale } from './locale/locale.js';
export { portableBundle, portableBundleAsync, registerChunks } from './lookup/browser-api.js';
export { openCatalog } from './lookup/layered-chunks.js';
export { hasCustomStyles, useCustomStyles } from './message/styles.js';

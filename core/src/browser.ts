export { type ErrorCode, LocalepackError, MessageSyntaxError, MissingResourceError } from './base/errors.js';
export { ListResourceBundle } from './bundle/list-resource-bundle.js';
export { ResourceBundle } from './bundle/resource-bundle.js';
export { openCatalog } from './lookup/catalog.js';
export { Locale, type LocaleInput } from './locale/locale.js';
export { MessageFormat } from './message/message-format.js';
export { useCustomStyles } from './message/styles.js';

// `localepack/generated` on a server: what the modules that localepack generates call. It is not for other use.
import './styles.js';

export { LocalepackError, MissingResourceError } from './base/errors.js';
export { Locale } from './locale/locale.js';
export { openCatalog } from './lookup/layered-chunks.js';
export { registerBuiltIn } from './packages/built-in.js';

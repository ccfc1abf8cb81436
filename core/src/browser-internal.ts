// `localepack/internal` in a browser: for generated modules and `localepack/react`. It is not for other use.
export * from './browser.js';
export { addWhole, registerWhole } from './portable/catalog/whole-text.js';
export { orInZone } from './portable/message/intl/conventions.js';

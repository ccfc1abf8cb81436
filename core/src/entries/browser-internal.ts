// `localepack/internal` in a browser: for generated modules, and the `localepack/react` of earlier releases. It is not for other use.
export * from './browser.js';
export { registerEditable, showsEdits } from '../portable/catalog/editable-text.js';
export { followEdits } from '../portable/catalog/edits.js';
export { addWhole, registerWhole } from '../portable/catalog/whole-text.js';
export { orInZone } from '../portable/message/intl/conventions.js';

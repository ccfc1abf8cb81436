// `localepack/internal` on a server: for generated modules and `localepack/react`. It is not for other use.
import './styles.js';

export * from './index.js';
export { reviveBundle } from './bundle/revive.js';
export { portableBundle, portableBundleAsync } from './loader/shared.js';
export { hasChosenDefault, tryParseLocale } from './locale/locale.js';
export { openCatalog } from './lookup/layered-chunks.js';
export { hasCustomStyles } from './message/styles.js';
export { registerBuiltIn } from './packages/built-in.js';

// `localepack/internal` on a server: for generated modules, and the `localepack/react` of earlier releases. It is not for other use.
import '../node/features/install.js';

export * from './index.js';
export { hasCustomStyles, lacksStyles, reviveBundle } from '../portable/bundle/revive.js';
export { portableBundle, portableBundleAsync } from '../node/loader/shared.js';
export { hasChosenDefault, tryParseLocale } from '../portable/locale/locale.js';
export { orInZone } from '../portable/message/intl/conventions.js';

export { followEdits } from '../portable/catalog/edits.js';
export { addBuiltIn, registerBuiltIn } from '../node/packages/built-in.js';

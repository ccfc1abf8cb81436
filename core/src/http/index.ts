import '../styles.js';

export type { LocalizeOptions } from './choose.js';
export { type Localized, localizeRequest } from './fetch.js';
export { localize } from './middleware.js';

// `localepack/internal` in React Native, workerd and edge runtimes. The plugins know such a build by this entry's file.
export * from './browser-internal.js';
export { withLocale } from './portable.js';

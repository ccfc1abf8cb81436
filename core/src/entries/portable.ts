// `localepack` in React Native, workerd and edge runtimes.
export * from './browser.js';
export { withLocale } from '../portable/locale/scope.js';

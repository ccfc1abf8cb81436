export { localepack as default, localepack, type LocalepackOptions } from './plugin.js';

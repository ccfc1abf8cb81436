export { LocaleProvider, Message, useBundle, useLocale } from './react.cjs';

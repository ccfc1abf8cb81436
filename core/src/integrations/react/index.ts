export { LocaleProvider, type LocaleProviderProps, useLocale } from './context.js';
export { Message, type MessageProps } from './message.js';
export { useBundle } from './use-bundle.js';

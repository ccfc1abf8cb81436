export { Message, type MessageProps } from './message.js';
export { localepack, useLocale } from './plugin.js';
export { useBundle } from './use-bundle.js';

// Some libraries keep a plural as an object of categories. A file gives those the keys `files.one` and so on.
import { PLURAL_CATEGORIES } from '../intl/plurals.js';
import type { Forms } from './syntax.js';

export const categoryKeys: Pick<Forms, 'messageOf' | 'keysOf' | 'generalKeysOf'> = {
  messageOf(key) {
    const dot = key.lastIndexOf('.');
    return dot > 0 && PLURAL_CATEGORIES.includes(key.slice(dot + 1)) ? key.slice(0, dot) : undefined;
  },
  keysOf: (message) => PLURAL_CATEGORIES.map((category) => `${message}.${category}`).reverse(),
  generalKeysOf: (message) => [`${message}.other`],
};

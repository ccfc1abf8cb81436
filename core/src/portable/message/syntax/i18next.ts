import { i18nextForms } from './i18next-forms.js';
import { parseI18next } from './i18next-parser.js';
import { i18nextVariants } from './i18next-variants.js';
import { generalForm, listItem } from './implied.js';
import { messageKeyOf } from './messages.js';
import type { Syntax } from './syntax.js';

const DOUBLE_BRACES = /\{\{[^{}]+\}\}/;

export const i18next: Syntax = {
  name: 'i18next',
  title: "i18next's",
  parse: parseI18next,
  forms: i18nextForms,
  variants: i18nextVariants,
  readsListItems: true,
  implied: (texts, key) => generalForm(i18nextForms, texts, key) ?? listItem(texts, key),
  hasNamespaces: true,
  linkMark: '$t(',
  placeholder: (name) => `{{${name}}}`,
  // i18next has no escapes, so an invisible word joiner keeps two braces from starting an argument, and `$t(` a link.
  literal: (text) => text.replace(/\{(?=\{)|\$/g, '$&\u2060'),
  libraries: /^((react-|next-|remix-|angular-|astro-)?i18next|i18next-vue)$/,
  detect({ keys, texts, partsIn }) {
    const signs = texts.filter(
      (text) => text.includes('$t(') || (DOUBLE_BRACES.test(text) && !partsIn('formatjs', text)),
    );
    const isInIcu = (text: string): boolean => Boolean(partsIn('formatjs', text)?.some(({ type }) => type !== 'text'));
    const isPlural = (key: string): boolean => i18nextForms.generalKeysOf(messageKeyOf(i18next, key)).includes(key);
    // A key such as `step_other` may be just two words, so it counts only where no text points elsewhere.
    const isUnclaimed = !signs.length && !texts.some((text) => isInIcu(text) || /%[(sd]/.test(text));
    return { signs: isUnclaimed ? keys.filter(isPlural) : signs };
  },
  quotes: 'nowhere',
};

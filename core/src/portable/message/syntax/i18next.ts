import { i18nextForms } from './i18next-forms.js';
import { parseI18next } from './i18next-parser.js';
import { i18nextVariants } from './i18next-variants.js';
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
  hasNamespaces: true,
  linkMark: '$t(',
  placeholder: (name) => `{{${name}}}`,
  // i18next has no escapes, so an invisible word joiner keeps two braces from starting an argument, and `$t(` a link.
  literal: (text) => text.replace(/\{(?=\{)|\$/g, '$&\u2060'),
  detect({ keys, texts, formats, hasJavaNames, partsIn }) {
    const inIcu = texts.filter((text) => partsIn('formatjs', text)?.some(({ type }) => type !== 'text')).length;
    const doubled = texts.filter((text) => DOUBLE_BRACES.test(text) && !partsIn('formatjs', text)).length;
    if (hasJavaNames) return doubled > 0 && !inIcu && formats.every((format) => format === 'json');
    const hasPlural = (key: string): boolean => i18nextForms.generalKeysOf(messageKeyOf(i18next, key)).includes(key);
    return doubled > inIcu || (!inIcu && keys.some(hasPlural));
  },
  quotes: 'nowhere',
};

import { i18nextForms } from './i18next-forms.js';
import { parseI18next } from './i18next-parser.js';
import { i18nextVariants } from './i18next-variants.js';
import { generalForm, listItem } from './implied.js';
import type { Syntax } from './syntax.js';

export const i18next: Syntax = {
  name: 'i18next',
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
  quotes: 'nowhere',
};

import type { Syntax } from './syntax.js';
import { parseVue } from './vue-i18n-parser.js';

/** A link, a literal, or a plural whose forms show the count. */
const VUE_ONLY = /@(\.\w+)?:[\w{]|\{'.+?'\}|\|[^|]*\{(n|count|0)\}/;

export const vueI18n: Syntax = {
  name: 'vue-i18n',
  title: "vue-i18n's",
  parse: (text, context) => parseVue(text, context?.pluralForms),
  placeholder: (name) => `{${name}}`,
  literal: (text) => text.replace(/[{}@|\\]/g, (character) => `{'${character === '\\' ? '\\\\' : character}'}`),
  detect: ({ texts, hasJavaNames, partsIn }) =>
    !hasJavaNames && texts.some((text) => VUE_ONLY.test(text) && partsIn('vue-i18n', text)),
  special: '}@|\\',
  linkMark: '@',
  readsListItems: true,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};

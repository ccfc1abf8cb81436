import { listItem } from './implied.js';
import type { Syntax } from './syntax.js';
import { parseVue } from './vue-i18n-parser.js';

export const vueI18n: Syntax = {
  name: 'vue-i18n',
  parse: (text, context) => parseVue(text, context?.texts.rules?.pluralForms),
  placeholder: (name) => `{${name}}`,
  literal: (text) => text.replace(/[{}@|\\]/g, (character) => `{'${character === '\\' ? '\\\\' : character}'}`),
  readsPluralForms: true,
  special: '}@|\\',
  linkMark: '@',
  readsListItems: true,
  implied: listItem,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};

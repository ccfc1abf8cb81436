import { listItem } from './implied.js';
import type { Syntax } from './syntax.js';
import { parseVue } from './vue-i18n-parser.js';

const LINK_OR_LITERAL = /@(\.\w+)?:[\w{]|\{'.'\}/;
const COUNT = /\{(n|count)\}/;

/** Tells `car | cars` from a title such as `Home | Shop`: the forms show the count, or two of them start a word alike. */
function looksLikePlural(text: string): boolean {
  const forms = text.split('|');
  if (forms.length < 2) return false;
  if (COUNT.test(forms.at(-1)!)) return true;
  const [last, before] = forms.reverse().map(
    (form) =>
      form
        .toLowerCase()
        .match(/[^\s!-@]+/g)
        ?.map((word) => word.slice(0, 3)) ?? [],
  );
  const stems = new Set(before);
  return last!.filter((stem) => stems.has(stem)).length * 2 >= Math.max(last!.length, 1);
}

export const vueI18n: Syntax = {
  name: 'vue-i18n',
  title: "vue-i18n's",
  parse: (text, context) => parseVue(text, context?.texts.rules?.pluralForms),
  placeholder: (name) => `{${name}}`,
  literal: (text) => text.replace(/[{}@|\\]/g, (character) => `{'${character === '\\' ? '\\\\' : character}'}`),
  libraries: /^((petite-)?vue-i18n|nuxt-i18n(-micro)?|@nuxtjs\/i18n|@intlify\/(core|(unplugin|vite-plugin)-vue-i18n))$/,
  detect: ({ texts, partsIn }) => ({
    signs: texts.filter((text) => (LINK_OR_LITERAL.test(text) || looksLikePlural(text)) && partsIn('vue-i18n', text)),
  }),
  readsPluralForms: true,
  special: '}@|\\',
  linkMark: '@',
  readsListItems: true,
  implied: listItem,
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};

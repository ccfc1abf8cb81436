// The syntax of i18n-js, and with it of Rails: `%{name}` or `{{name}}`, and plurals that are objects of categories.
import { PLURAL_CATEGORIES, pluralCategoriesOf } from '../intl/plurals.js';
import type { Message } from '../tree.js';
import { categoryKeys } from './category-keys.js';
import { generalForm, listItem } from './implied.js';
import { parsePlaceholders } from './placeholder-text.js';
import type { Forms, Syntax, Texts } from './syntax.js';

/** The library takes one closing brace or two after either opening, and does not trim the name. */
const PLACEHOLDER = /(?:%\{|\{\{)(?<name>[^}\n\r\u2028\u2029]{0,200})\}\}?/g;

const parse = (text: string): Message => parsePlaceholders(text, PLACEHOLDER);

const forms: Forms = {
  ...categoryKeys,
  keysIn(language, message, isInSource) {
    const keyOf = (category: string): string => `${message}.${category}`;
    const needed = pluralCategoriesOf(language, 'cardinal');
    const isWanted = (form: string): boolean => needed.includes(form) || (form === 'zero' && isInSource(keyOf(form)));
    return isInSource(keyOf('other')) ? PLURAL_CATEGORIES.filter(isWanted).map(keyOf) : undefined;
  },
  keysServedByOther: (texts, message) =>
    pluralCategoriesOf(texts.language, 'cardinal').map((category) => `${message}.${category}`),
  parse: parseWithCategories,
};

/** As in Rails, `other` serves for a category that the object lacks. Without `other`, the next layer does. */
function parseWithCategories(texts: Texts, stem: string): Message | undefined {
  if (texts.get(stem) !== undefined) return undefined;
  const branches = PLURAL_CATEGORIES.flatMap((key) => {
    const text = texts.get(`${stem}.${key}`);
    return typeof text === 'string' ? { key, message: parse(text) } : [];
  });
  if (!branches.length) return undefined;
  // `zero` is also for a count of 0, in every language.
  if (branches[0]!.key === 'zero') branches.push({ ...branches[0]!, key: '=0' });
  const partial = !branches.some(({ key }) => key === 'other');
  return [{ type: 'plural', name: 'count', placeholder: '%{count}', offset: 0, branches, partial, byValue: true }];
}

export const i18nJs: Syntax = {
  name: 'i18n-js',
  parse,
  forms,
  readsListItems: true,
  implied: (texts, key) => generalForm(forms, texts, key) ?? listItem(texts, key),
  placeholder: (name) => `%{${name}}`,
  // There are no escapes, so an invisible word joiner keeps two characters from starting an argument.
  literal: (text) => text.replace(/[%{](?=\{)/g, '$&\u2060'),
  special: '%',
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};

// The plurals of y18n and its like, which are objects of categories.
import { PLURAL_CATEGORIES, pluralCategoriesOf } from '../intl/plurals.js';
import type { Conversion, Message } from '../tree.js';
import { categoryKeys } from './category-keys.js';
import { parsePrintf } from './printf-parser.js';
import type { Forms, Texts } from './syntax.js';

/** The only categories that y18n knows. It takes `one` for exactly 1, in every language. */
const isY18ns = (category: string): boolean => category === 'one' || category === 'other';

export const printfForms: Forms = {
  ...categoryKeys,
  keysIn(language, message, isInSource) {
    if (!isInSource(`${message}.one`) || !isInSource(`${message}.other`)) return undefined;
    // y18n prints `undefined` for a `one` that is missing, so even Japanese gets it.
    const needed = ['one', ...pluralCategoriesOf(language, 'cardinal')];
    return PLURAL_CATEGORIES.filter((category) => needed.includes(category)).map((each) => `${message}.${each}`);
  },
  parse: parseWithCategories,
};

function parseWithCategories(texts: Texts, stem: string): Message | undefined {
  if (texts.get(stem) !== undefined) return undefined;
  const forms = PLURAL_CATEGORIES.flatMap((key) => {
    const text = texts.get(`${stem}.${key}`);
    return typeof text === 'string' ? { key, message: withSpareCount(parsePrintf(text)) } : [];
  });
  if (!forms.length) return undefined;
  const isTwoWay = forms.every(({ key }) => isY18ns(key));
  const branches = forms.map(({ key, message }) => ({ key: isTwoWay && key === 'one' ? '=1' : key, message }));
  const partial = !forms.some(({ key }) => key === 'other');
  const placeholder = texts.get(`${stem}.${forms.at(-1)!.key}`) as string;
  return [
    {
      type: 'plural',
      name: 'count',
      offset: 0,
      branches,
      partial,
      byValue: true,
      countRule: 'first number',
      placeholder,
    },
  ];
}

/** As in y18n, a form with no `%d` does not take the count: `Unknown arguments: %s` is given 2 and then the names. */
function withSpareCount(form: Message): Message {
  const conversions = form.filter((part): part is Conversion => part.type === 'printf');
  if (conversions.some(({ placeholder }) => placeholder === '%d' || /^%(\(|\d+\$|L?\d+$)|\*/.test(placeholder)))
    return form;
  return form.map((part) => (part.type === 'printf' ? { ...part, skipsCountAbove: conversions.length } : part));
}

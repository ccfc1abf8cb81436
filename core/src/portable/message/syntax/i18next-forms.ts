// In i18next's syntax, each form of a plural has a key of its own, such as `files_one`.
import { PLURAL_CATEGORIES, pluralCategoriesOf, pluralSelector } from '../intl/plurals.js';
import { type Branch, type Message, NO_FORM } from '../tree.js';
import { type Numbering, numberingOf } from './i18next-numbered.js';
import { parseI18next } from './i18next-parser.js';
import type { Forms, Texts } from './syntax.js';

/** What can follow the last `_` of a form's key, the most general first. `plural` is from before i18next 21. */
const SUFFIXES = ['plural', ...[...PLURAL_CATEGORIES].reverse()];
const FORM_KEY = new RegExp(`^(?<message>.+)_(?:${SUFFIXES.join('|')}|[0-5])$`, 's');

export const isOrdinalKey = (message: string): boolean => message.endsWith('_ordinal');

const numberedKeys = (message: string, { forms }: Numbering): string[] =>
  Array.from({ length: forms }, (_, position) => `${message}_${position}`);

/** How a message's forms are numbered. Keys such as `step_0` and `step_1` are no forms if they do not suit the language. */
function numberingIn(texts: Texts, message: string): Numbering | undefined {
  const numbering = texts.get(`${message}_0`) === undefined ? undefined : numberingOf(texts.language);
  return numbering && texts.get(`${message}_${numbering.forms}`) === undefined ? numbering : undefined;
}

export const i18nextForms: Forms = {
  messageOf: (key) => FORM_KEY.exec(key)?.groups?.message,
  keysOf(message, texts) {
    const numbering = numberingIn(texts, message);
    return [
      ...SUFFIXES.map((suffix) => `${message}_${suffix}`),
      ...(numbering ? numberedKeys(message, numbering).reverse() : []),
    ];
  },
  generalKeysOf: (message) => [`${message}_other`, `${message}_plural`],
  keysIn(language, message, isInSource) {
    if (!isInSource(`${message}_other`)) {
      const numbering = isInSource(`${message}_plural`) && numberingOf(language);
      return numbering ? numberedKeys(message, numbering) : undefined;
    }
    const needed = pluralCategoriesOf(language, isOrdinalKey(message) ? 'ordinal' : 'cardinal');
    // i18next uses `_zero` for a count of 0 in every language.
    const isWanted = (form: string): boolean =>
      needed.includes(form) || (form === 'zero' && isInSource(`${message}_zero`));
    return [...[message].filter(isInSource), ...PLURAL_CATEGORIES.filter(isWanted).map((form) => `${message}_${form}`)];
  },
  keysServedByOther: (texts, message) => (isManyServedByOther(texts, message) ? [`${message}_many`] : []),
  parse: parseWithForms,
};

/** The least count that is `many`, in each language where a whole number below a million is. */
const FIRST_OF_MANY = [5, 6, 7, 11, 20, 21];

/** In Spanish and French only millions are `many`. Few translators write that form, and after digits `other` is right. */
function isManyServedByOther(texts: Texts, message: string): boolean {
  const { language } = texts;
  if (isOrdinalKey(message) || texts.get(message) !== undefined) return false;
  const select = pluralSelector(language, 'cardinal');
  const isMany = (count: number): boolean => PLURAL_CATEGORIES[select(count)] === 'many';
  return isMany(1e6) && !FIRST_OF_MANY.some(isMany);
}

/** The message of a key, with its forms as a plural on `count`. */
function parseWithForms(texts: Texts, stem: string): Message | undefined {
  const parse = (key: string): Message | undefined => {
    const text = texts.get(key);
    return typeof text === 'string' ? parseI18next(text) : undefined;
  };
  const branchOf = (key: string, message: Message | undefined | false): Branch[] => (message ? [{ key, message }] : []);
  const base = parse(stem);
  const count = { name: 'count', placeholder: '{{count}}' };
  const named = PLURAL_CATEGORIES.flatMap((key) => branchOf(key, parse(`${stem}_${key}`)));

  const numbering = !named.length && numberingIn(texts, stem);
  if (numbering) {
    const numbered = numberedKeys(stem, numbering).flatMap((key, position) => branchOf(String(position), parse(key)));
    const branches = [...numbered, ...branchOf(NO_FORM, base)];
    return numbered.length ? [{ type: 'forms', ...count, rule: numbering.rule, branches }] : base;
  }

  // Before version 21, the key itself was the singular.
  const older = parse(`${stem}_plural`);
  const branches = PLURAL_CATEGORIES.flatMap(
    (key) => named.find((each) => each.key === key) ?? branchOf(key, older && (key === 'one' ? base : older)),
  );
  if (!branches.length) return base;
  const lacksMany = !branches.some(({ key }) => key === 'many');
  if (lacksMany && isManyServedByOther(texts, stem)) branches.push(...branchOf('many', parse(`${stem}_other`)));

  const type = isOrdinalKey(stem) ? 'selectordinal' : 'plural';
  branches.push(...branchOf('=0', type === 'plural' && parse(`${stem}_zero`)), ...branchOf(NO_FORM, base));
  return [{ type, ...count, offset: 0, branches, partial: true }];
}

// In i18next's syntax, each form of a plural has a key of its own, such as `files_one`.
import { PLURAL_CATEGORIES, pluralCategoriesOf } from '../intl/plurals.js';
import { type Message, NO_FORM } from '../tree.js';
import { parseI18next } from './i18next-parser.js';
import type { Forms, Texts } from './syntax.js';

/** What can follow the last `_` of a form's key, the most general first. `plural` is from before i18next 21. */
const SUFFIXES = ['plural', ...[...PLURAL_CATEGORIES].reverse()];
const FORM_KEY = new RegExp(`^(?<message>.+)_(?:${SUFFIXES.join('|')})$`, 's');

const isOrdinal = (message: string): boolean => message.endsWith('_ordinal');

export const i18nextForms: Forms = {
  messageOf: (key) => FORM_KEY.exec(key)?.groups?.message,
  keysOf: (message) => SUFFIXES.map((suffix) => `${message}_${suffix}`),
  generalKeysOf: (message) => [`${message}_other`, `${message}_plural`],
  keysIn(language, message, isInSource) {
    if (!isInSource(`${message}_other`) || isOrdinal(message)) return undefined;
    const needed = pluralCategoriesOf(language, 'cardinal');
    // i18next uses `_zero` for a count of 0 in every language.
    const isWanted = (form: string): boolean =>
      needed.includes(form) || (form === 'zero' && isInSource(`${message}_zero`));
    return PLURAL_CATEGORIES.filter(isWanted).map((form) => `${message}_${form}`);
  },
  parse: parseWithForms,
};

/** The message of a key, with its forms as a plural on `count`. */
function parseWithForms(texts: Texts, stem: string): Message | undefined {
  const parse = (key: string): Message | undefined => {
    const text = texts.get(key);
    return typeof text === 'string' ? parseI18next(text) : undefined;
  };
  const base = parse(stem);
  // Before version 21, the key itself was the singular.
  const older = parse(`${stem}_plural`);
  const branches = PLURAL_CATEGORIES.flatMap((key) => {
    const message = parse(`${stem}_${key}`) ?? (older && (key === 'one' ? base : older));
    return message ? { key, message } : [];
  });
  if (!branches.length) return base;

  const type = isOrdinal(stem) ? 'selectordinal' : 'plural';
  const zero = type === 'plural' && parse(`${stem}_zero`);
  if (zero) branches.push({ key: '=0', message: zero });
  if (base) branches.push({ key: NO_FORM, message: base });
  return [{ type, name: 'count', offset: 0, branches, partial: true, placeholder: '{{count}}' }];
}

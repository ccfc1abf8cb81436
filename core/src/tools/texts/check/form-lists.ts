// Checks the plurals whose forms go by position: vue-i18n's `a | b | c`, and i18next's `day_0`.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { positionBy } from '../../../portable/message/compile/form-lists.js';
import { PLURAL_CATEGORIES, pluralSelector } from '../../../portable/message/intl/plurals.js';
import { type FormList, NO_FORM } from '../../../portable/message/tree.js';
import { type Finding, warning } from './problem.js';

const COUNTS = [...Array(200).keys()];

/** The categories that whole numbers have, in CLDR's order. */
export function wholeCategoriesOf(language: Locale): string[] {
  return remembered(knownCategories, String(language), () => {
    const used = new Set(COUNTS.map(pluralSelector(language, 'cardinal')));
    return PLURAL_CATEGORIES.filter((_, index) => used.has(index));
  });
}

const knownCategories = new BoundedMap<string, string[]>(200);

/** @param pluralForms What the manifest says of the language's positions. */
export function checkFormList(
  { rule, branches, withoutCount }: FormList,
  language: Locale,
  pluralForms: string[] | undefined,
): Finding[] {
  const name = language.displayName('en');
  const keys = branches.map(({ key }) => key);
  if (keys.includes(NO_FORM)) return [];
  const positionOf = positionBy(pluralForms ? { categories: pluralForms } : rule, language);
  const lacking = COUNTS.find((count) => !keys.includes(String(positionOf(count))));
  if (lacking !== undefined)
    return [
      warning(
        'MISSING_PLURAL',
        `It lacks form ${positionOf(lacking)}, counting from 0, which ${name} needs for ${lacking}`,
      ),
    ];

  const reached = pluralForms?.length ?? Math.max(...COUNTS.map(positionOf)) + 1;
  const categories = wholeCategoriesOf(language);
  const isUnderDefaultRule = withoutCount !== undefined && !pluralForms;
  if (isUnderDefaultRule && keys.length === 3 && categories.length === 3 && categories[0] === 'one')
    return [
      warning(
        'UNREACHED_FORM',
        `The default rule reads its 3 forms as "none | one | many", and ${name} has "${categories.join(' | ')}". If that is meant, give it in "pluralForms"`,
      ),
    ];
  if (keys.length <= reached) return [];
  const advice = pluralForms
    ? `"pluralForms" in the manifest names only ${reached} for ${name}`
    : `the default rule chooses only among ${reached}. If the application has a rule of its own for ${name}, give it in "pluralForms"`;
  return [warning('UNREACHED_FORM', `It has ${keys.length} forms, and ${advice}`)];
}

// Before version 21, i18next numbered the forms of a language that does not have exactly two: `day_0`, `day_1`, `day_2`.
import type { Locale } from '../../locale/locale.js';
import { PLURAL_CATEGORIES, pluralSelector } from '../intl/plurals.js';
import type { FormList } from '../tree.js';
import { parsePluralRule } from './plural-rule.js';

const ONE_FORM = 'nplurals=1; plural=0';

/** The languages in which the numbers do not follow CLDR's categories, as rules in gettext's notation. */
const OWN_RULES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(['ay', 'cgg', 'fa', 'ht', 'ka', 'ky', 'tt', 'ug'].map((language) => [language, ONE_FORM])),
  csb: 'nplurals=3; plural=n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2',
  cy: 'nplurals=4; plural=n==1 ? 0 : n==2 ? 1 : n==8 || n==11 ? 3 : 2',
  dz: 'nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2',
  ga: 'nplurals=5; plural=n==1 ? 0 : n==2 ? 1 : n<7 ? 2 : n<11 ? 3 : 4',
  he: 'nplurals=4; plural=n==1 ? 0 : n==2 ? 1 : n>10 && n%10==0 ? 2 : 3',
  jv: 'nplurals=2; plural=n!=0',
  kw: 'nplurals=4; plural=n>=1 && n<=3 ? n-1 : 3',
  lv: 'nplurals=3; plural=n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2',
  mnk: 'nplurals=3; plural=n<2 ? n : 2',
  mt: 'nplurals=4; plural=n==1 ? 0 : n==0 || n%100>1 && n%100<11 ? 1 : n%100>10 && n%100<20 ? 2 : 3',
  or: 'nplurals=2; plural=n!=1',
  sl: 'nplurals=4; plural=n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0',
};

export interface Numbering {
  forms: number;
  rule: FormList['rule'];
}

/** How a language numbers its forms, or `undefined` if it has `key` and `key_plural` instead. */
export function numberingOf(locale: Locale): Numbering | undefined {
  if (Object.hasOwn(OWN_RULES, locale.language)) {
    const { forms, expression } = parsePluralRule(OWN_RULES[locale.language]!);
    return { forms, rule: { expression } };
  }
  const select = pluralSelector(locale, 'cardinal');
  const used = new Set(Array.from({ length: 120 }, (_, count) => select(count)));
  const categories = PLURAL_CATEGORIES.filter((_, index) => used.has(index));
  return categories.length === 2 ? undefined : { forms: categories.length, rule: { categories } };
}

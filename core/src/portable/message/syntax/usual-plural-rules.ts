// The `Plural-Forms` that gettext's catalogs usually have for a language. A new file gets it, and so does a pack that
// names no rule. No page loads this file, since a build carries each layer's rule.
import { BoundedMap } from '../../base/bounded-map.js';
import type { Locale } from '../../locale/locale.js';
import { positionBy } from '../compile/form-lists.js';
import { pluralSelector } from '../intl/plurals.js';
import { ENGLISH_PLURALS, parsePluralRule } from './plural-rule.js';

const rule = (forms: number, expression: string): string => `nplurals=${forms}; plural=${expression};`;

const FEW = 'n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20)';

/** The rules that `msginit` writes, by the languages that it has them for. */
const rulesOfMsginit = (): Record<string, string> => ({
  'bg da de el en eo es et fi fo he hu it nb nl nn no pt sv tr': ENGLISH_PLURALS,
  'ja ko vi': rule(1, '0'),
  'fr pt-BR': rule(2, '(n > 1)'),
  'be hr ru sr uk': rule(3, `(n%10==1 && n%100!=11 ? 0 : ${FEW} ? 1 : 2)`),
  'cs sk': rule(3, '(n==1) ? 0 : (n>=2 && n<=4) ? 1 : 2'),
  ga: rule(3, 'n==1 ? 0 : n==2 ? 1 : 2'),
  lt: rule(3, '(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2)'),
  lv: rule(3, '(n%10==1 && n%100!=11 ? 0 : n != 0 ? 1 : 2)'),
  pl: rule(3, `(n==1 ? 0 : ${FEW} ? 1 : 2)`),
  ro: rule(3, 'n==1 ? 0 : (n==0 || (n%100 > 0 && n%100 < 20)) ? 1 : 2'),
  sl: rule(4, '(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3)'),
});

/** CLDR's other rules for whole numbers. */
const otherRules = (): string[] => [
  rule(2, '(n%10!=1 || n%100==11)'),
  rule(2, '(n%10==4 || n%10==6 || n%10==9)'),
  rule(2, '(n>=2 && (n<11 || n>99))'),
  rule(3, '(n==0 ? 0 : n==1 ? 1 : 2)'),
  rule(3, '(n<=1 ? 0 : n<=10 ? 1 : 2)'),
  rule(3, '(n%10==0 || (n%100>=11 && n%100<=19) ? 0 : n%10==1 ? 1 : 2)'),
  rule(4, '(n==1 || n==11 ? 0 : n==2 || n==12 ? 1 : n>=3 && n<=19 ? 2 : 3)'),
  rule(4, '(n%10==1 ? 0 : n%10==2 ? 1 : n%20==0 ? 2 : 3)'),
  rule(4, '(n%10==1 && n%100!=11 ? 0 : n==2 ? 1 : n%10>=2 && (n%100<11 || n%100>19) ? 2 : 3)'),
  rule(5, '(n==1 ? 0 : n==2 ? 1 : n==0 || (n%100>=3 && n%100<=10) ? 2 : n%100>=11 && n%100<=19 ? 3 : 4)'),
  rule(
    5,
    '(n%100/10==1 || n%100/10==7 || n%100/10==9 ? 4 : n%10==1 ? 0 : n%10==2 ? 1 : ' +
      'n%10==3 || n%10==4 || n%10==9 ? 2 : n!=0 && n%1000000==0 ? 3 : 4)',
  ),
  rule(6, '(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5)'),
  rule(6, '(n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n==3 ? 3 : n==6 ? 4 : 5)'),
  rule(
    6,
    '(n==0 ? 0 : n==1 ? 1 : n%20==2 || (n%1000==0 && (n%100000>=1000 && n%100000<=20000 || n%20000==0 && n%100000!=0)) ' +
      '|| n%1000000==100000 ? 2 : n%20==3 ? 3 : n%20==1 ? 4 : 5)',
  ),
];

const COUNTS_TRIED = 200;

const known = new BoundedMap<string, string>(200);

/** The rule that `msginit` has for a language, or else the one that groups whole numbers as CLDR does for it. */
export const usualPluralRule = (locale: Locale): string =>
  known.get(String(locale)) ?? known.set(String(locale), findRule(locale));

function findRule(locale: Locale): string {
  const listedFor = (tag: string): string | undefined =>
    Object.entries(rulesOfMsginit()).find(([tags]) => tags.split(' ').includes(tag))?.[1];
  const listed = listedFor(`${locale.language}-${locale.country}`) ?? listedFor(locale.language);
  if (listed) return listed;
  const wanted = groupingBy(pluralSelector(locale, 'cardinal'));
  const fits = (each: string): boolean => groupingBy(positionBy(parsePluralRule(each), locale)) === wanted;
  return [...Object.values(rulesOfMsginit()), ...otherRules()].find(fits) ?? ENGLISH_PLURALS;
}

/** For each count, the first count that has the same form. Two rules that only number their forms differently agree. */
function groupingBy(formOf: (count: number) => number): string {
  const forms = Array.from({ length: COUNTS_TRIED }, (_, count) => formOf(count));
  return forms.map((form) => forms.indexOf(form)).join();
}

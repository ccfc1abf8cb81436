import { BoundedMap } from '../../base/bounded-map.js';
import { intl } from '../../base/intl.js';
import { remembered } from '../../base/values.js';
import { intlTag, type Locale } from '../../locale/locale.js';
import { features } from '../features.js';
import type { Numeric } from './rounding.js';

export const PLURAL_CATEGORIES: readonly string[] = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** Returns the index of a count's category in `PLURAL_CATEGORIES`. */
export type PluralSelector = (count: Numeric) => number;

const selectors = new BoundedMap<string, PluralSelector>(200);

/** Whether `Intl` has plural rules for a language. A language without them gets the English rules. */
export const hasPluralRules = (language: Locale): boolean =>
  intl.PluralRules.supportedLocalesOf(intlTag(language)).length > 0;

export function pluralSelector(language: Locale, type: Intl.PluralRuleType): PluralSelector {
  const tag = intlTag(language);
  return remembered(selectors, tag + type, () => createSelector(tag, type));
}

/** No rule looks further than the millions, so a long number can lose the upper digits that a float could not hold. */
export const withFewDigits = (count: string): string => count.replace(/^-?\d{2,}(?=\d{6}(\.|$))/, '1');

function createSelector(tag: string, type: Intl.PluralRuleType): PluralSelector {
  const rules = new intl.PluralRules([tag, 'en'], { type });
  const selectSlowly = (count: number): number => PLURAL_CATEGORIES.indexOf(rules.select(count));
  const select = features.shortcuts?.plurals(selectSlowly) ?? selectSlowly;
  return (count) => select(typeof count === 'number' ? count : Number(withFewDigits(String(count))));
}

/** The categories that a language has, such as `one` and `other`. */
export const pluralCategoriesOf = (language: Locale, type: Intl.PluralRuleType): string[] =>
  new intl.PluralRules([intlTag(language), 'en'], { type }).resolvedOptions().pluralCategories;

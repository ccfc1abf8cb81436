import { BoundedMap } from '../../base/bounded-map.js';
import { intlTag, type Locale } from '../../locale/locale.js';
import { fastPlurals } from './integers.js';
import { type DecimalText, type Numeric, round, toText } from './rounding.js';

export const PLURAL_CATEGORIES: readonly string[] = ['zero', 'one', 'two', 'few', 'many', 'other'];

/**
 * Returns the index of a count's category in `PLURAL_CATEGORIES`. A string is taken exactly as it is shown, so `'1.0'`
 * may have another category than `1`.
 */
export type PluralSelector = (count: Numeric) => number;

const selectors = new BoundedMap<string, PluralSelector>(200);

/** Whether `Intl` has plural rules for a language. A language without them gets the English rules. */
export const hasPluralRules = (language: Locale): boolean =>
  Intl.PluralRules.supportedLocalesOf(intlTag(language)).length > 0;

/** A count rounded as `#` shows it, to three fraction digits, so that the plural form agrees with the number. */
export const shownByDefault = (count: Numeric): DecimalText => toText(round(count, 3)) as DecimalText;

export function pluralSelector(language: Locale, type: Intl.PluralRuleType): PluralSelector {
  const tag = intlTag(language);
  return selectors.get(tag + type) ?? selectors.set(tag + type, createSelector(tag, type));
}

/** No rule looks further than the millions, so a long number can lose its upper digits. */
const WHOLE_DIGITS = 7;
const FRACTION_DIGITS = 8;

function createSelector(tag: string, type: Intl.PluralRuleType): PluralSelector {
  const byPlaces: Intl.PluralRules[] = [];
  function select(value: number, places: number): number {
    const options = { type, minimumFractionDigits: places, maximumFractionDigits: places };
    return PLURAL_CATEGORIES.indexOf((byPlaces[places] ??= new Intl.PluralRules([tag, 'en'], options)).select(value));
  }
  function selectShown(text: string): number {
    const [whole = '', fraction = ''] = text.split('.');
    const reduced = whole.length > WHOLE_DIGITS ? `1${whole.slice(1 - WHOLE_DIGITS)}` : whole;
    const kept = fraction.slice(0, FRACTION_DIGITS);
    return select(Number(`0${reduced}.${kept}`), kept.length);
  }
  const selectFloat = fastPlurals((value) => (value % 1 ? selectShown(shownByDefault(value)) : select(value, 0)));
  return (count) => (typeof count === 'number' ? selectFloat(count) : selectShown(String(count).replace('-', '')));
}

/** The categories that a language has, such as `one` and `other`. */
export const pluralCategoriesOf = (language: Locale, type: Intl.PluralRuleType): string[] =>
  new Intl.PluralRules([intlTag(language), 'en'], { type }).resolvedOptions().pluralCategories;

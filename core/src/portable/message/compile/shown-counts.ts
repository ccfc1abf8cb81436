// In Java's and ICU's syntax, a plural's form agrees with the count as it is shown: `1 mile`, but `1.0 miles`.
import { BoundedMap } from '../../base/bounded-map.js';
import { intl } from '../../base/intl.js';
import { remembered } from '../../base/values.js';
import { intlTag, type Locale } from '../../locale/locale.js';
import type { Conventions } from '../intl/conventions.js';
import { PLURAL_CATEGORIES, pluralSelector, withFewDigits } from '../intl/plurals.js';
import { type DecimalText, type Numeric, round, toText } from '../intl/rounding.js';
import type { Plural } from '../tree.js';

/** Gives a count as the reader will see it. A text has exactly the digits that are shown. */
export type Show = (count: Numeric, conventions: Conventions) => Numeric;

/** A count rounded as `#` shows it, to three fraction digits. */
export const showByDefault: Show = (count) =>
  typeof count === 'string' || (typeof count === 'number' && count % 1)
    ? (toText(round(count, 3)) as DecimalText)
    : count;

/** Only a number with a style can change how a count is shown, so the feature for those sets this. */
export const pluralHooks: { countAsShown?(plural: Plural): Show } = {};

const FRACTION_DIGITS = 8;

const rulesByPlaces = new BoundedMap<string, Intl.PluralRules>(200);

export function selectorByDigits(
  plural: Plural,
  language: Locale,
): (count: Numeric, conventions: Conventions) => number {
  const type = plural.type === 'plural' ? 'cardinal' : 'ordinal';
  const tag = intlTag(language);
  const selectWhole = pluralSelector(language, type);
  const show = pluralHooks.countAsShown?.(plural) ?? showByDefault;
  return (count, conventions) => {
    const shown = show(count, conventions);
    if (typeof shown !== 'string') return selectWhole(shown);
    const [whole = '', fraction = ''] = withFewDigits(shown).split('.');
    const kept = fraction.slice(0, FRACTION_DIGITS);
    const options = { type, minimumFractionDigits: kept.length, maximumFractionDigits: kept.length } as const;
    const rules = remembered(
      rulesByPlaces,
      `${tag} ${type} ${kept.length}`,
      () => new intl.PluralRules([tag, 'en'], options),
    );
    return PLURAL_CATEGORIES.indexOf(rules.select(Number(`${whole || 0}.${kept}`)));
  };
}

// The counts that each form of a plural is for, and the source text to show for it.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { groupBy, remembered } from '../../../portable/base/values.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { PLURAL_CATEGORIES, pluralCategoriesOf, pluralSelector } from '../../../portable/message/intl/plurals.js';

const TRIED = [...Array(201).keys(), 1000, 1_000_000, 1.5];

/** The counts that a rule gives each form, the least first. */
export const countsBy = <Form>(formOf: (count: number) => Form, counts = TRIED): Map<Form, number[]> =>
  groupBy(counts, formOf);

const known = new BoundedMap<string, Map<string, number[]>>(200);

/** A language's plural categories in their usual order, each with its counts. */
export const countsOfCategories = (language: Locale, type: Intl.PluralRuleType): Map<string, number[]> =>
  remembered(known, `${language} ${type}`, () => {
    const select = pluralSelector(language, type);
    const counts = countsBy(
      (count) => PLURAL_CATEGORIES[select(count)],
      type === 'ordinal' ? TRIED.slice(1, 201) : TRIED,
    );
    const categories = pluralCategoriesOf(language, type);
    return new Map(
      PLURAL_CATEGORIES.flatMap((each) => (categories.includes(each) ? [[each, counts.get(each) ?? []]] : [])),
    );
  });

/** Names the forms that go by position after the categories of their counts, if those tell them apart. */
export function namesOfPositions(counts: (number[] | undefined)[], language: Locale): string[] {
  const select = pluralSelector(language, 'cardinal');
  const names = counts.map((own) => (own?.length ? PLURAL_CATEGORIES[select(own.find(Boolean) ?? 0)] : undefined));
  const areDistinct = new Set(names).size === names.length && !names.includes(undefined);
  return names.map((name, position) => (areDistinct ? name! : String(position)));
}

/**
 * "One file" is no source for a form that is also for 21, since it has no place for the number.
 * @param own The source's form of the same name, if it has one.
 */
export function sourceForForm(
  own: string | undefined,
  general: string,
  counts: number[] | undefined,
  codesIn: (text: string) => number,
): string {
  if (own === undefined) return general;
  return counts && counts.length > 1 && codesIn(own) < codesIn(general) ? general : own;
}

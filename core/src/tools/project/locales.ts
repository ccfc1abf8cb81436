import { jdkCandidates } from '../../portable/locale/candidates.js';
import { closestLocales, isSameLanguage, likely } from '../../portable/locale/closeness.js';
import { isLanguage } from '../../portable/locale/languages.js';
import { isRoot, type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { candidateLocales } from '../../portable/locale/search-order.js';
import { COUNTRY_FOR_LANGUAGE } from '../../portable/naming/locale-in-name.js';

/** A locale, and the less specific ones in the same script. So it has `fr` for `fr-CA`, but not `zh` for `zh-TW`. */
export function lineageOf(locale: Locale): Locale[] {
  if (isRoot(locale)) return [locale];
  const inJdkOrder = (each: Locale): boolean => jdkCandidates(locale).some((other) => other.equals(each));
  return candidateLocales(locale).filter(
    (each) =>
      isSameLanguage(each, locale) ||
      (!isRoot(each) && inJdkOrder(each) && likely(each).script === likely(locale).script),
  );
}

/** The locales of some files, in the order of their tags. */
export const localesOf = (files: { locale: Locale }[]): Locale[] => sortedLocales(files.map(({ locale }) => locale));

/** The locale that a bare language means: `de-DE` for `de`, if only that has a translation. A region always means itself. */
export function localeMeantBy(asked: Locale, translated: Locale[]): Locale {
  const isServed = lineageOf(asked).some((each) => translated.some((other) => other.equals(each)));
  const plain = translated.filter(({ variant }) => !variant);
  return isServed || asked.country || asked.variant ? asked : (closestLocales(asked, plain)[0] ?? asked);
}

/** What is wrong with the code of a new locale, where that would go unnoticed until nobody gets the translation. */
export function mistakeIn({ language }: Locale): string | undefined {
  const short = language.length === 3 ? new Intl.Locale(language).language : '';
  const meant = short.length === 2 ? short : COUNTRY_FOR_LANGUAGE[language]?.replace('_', '-');
  if (meant) return `The code of that language is ${meant}.`;
  return !language || isLanguage(language) ? undefined : 'Use a language code, such as ru for Russian.';
}

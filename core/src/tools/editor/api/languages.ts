// Finds a language by its name, in its own words or in English, or by its code.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { once, remembered } from '../../../portable/base/values.js';
import { isLanguage } from '../../../portable/locale/languages.js';
import { intlTag, Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { foldText } from '../../find/fold.js';
import { mistakeIn } from '../../project/locales.js';
import type { Language } from '../protocol.js';

/** The regions and scripts that products commonly have a translation of their own for. Any other is found by its code. */
const VARIETIES =
  'pt-BR pt-PT zh-Hans zh-Hant zh-TW zh-HK es-419 es-MX es-ES en-GB en-US en-AU en-CA fr-CA fr-CH de-AT de-CH nl-BE sr-Latn sr-Cyrl';
/** Names in common use that CLDR does not have. */
const OTHER_NAMES: Readonly<Record<string, string[]>> = {
  fa: ['Farsi'],
  fil: ['Tagalog'],
  zh: ['Mandarin'],
  bn: ['Bengali'],
  es: ['Castilian'],
  sl: ['Slovene'],
  or: ['Oriya'],
  my: ['Myanmar'],
};
const MOST_FOUND = 8;

const knownViews = new BoundedMap<string, Language>(500);

/** @param language The language of the locale's texts, which differs from it only for the root. */
export const languageView = (locale: Locale, language = locale): Language =>
  remembered(knownViews, `${locale} ${language}`, () => ({
    locale: String(locale),
    tag: intlTag(language),
    direction: language.direction,
    ownName: language.displayName(),
  }));

const simplified = (name: string): string =>
  foldText(name.normalize('NFD').replace(/(?<=\p{sc=Latin})\p{M}+/gu, '')).replace(/[(),]/g, ' ');

const catalogue = once(() => {
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const short = letters.flatMap((first) => letters.map((second) => first + second));
  const codes = [...short, ...short.flatMap((start) => letters.map((third) => start + third))];
  const current = codes.filter(
    (code) => code !== 'und' && !/^q[a-t].$/.test(code) && isLanguage(code) && new Intl.Locale(code).language === code,
  );
  const english = new Intl.DisplayNames('en', { type: 'language' });
  const withRegion = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
  return [
    ...current.filter((code) => code.length === 2),
    ...VARIETIES.split(' '),
    ...current.filter((code) => code.length === 3),
  ].map((tag) => {
    const locale = Locale.parse(tag);
    return {
      locale,
      names: [english.of(tag)!, withRegion.of(tag)!, locale.displayName(), ...(OTHER_NAMES[tag] ?? [])].map(simplified),
    };
  });
});

export function languagesNamed(query: string): Language[] {
  const wanted = simplified(query).trim();
  const words = wanted.split(/ +/);
  if (!wanted) return [];
  const rankOf = (name: string): number => {
    if (name === wanted) return 0;
    if (name.startsWith(wanted)) return 2;
    const own = name.split(/ +/);
    return words.every((word) => own.some((each) => each.startsWith(word))) || name.includes(wanted) ? 3 : Infinity;
  };
  const named = catalogue().map(({ locale, names }) => ({ locale, rank: Math.min(...names.map(rankOf)) }));
  const coded = tryParseLocale(query.trim());
  const isCode = coded !== undefined && isLanguage(coded.language) && !mistakeIn(coded);
  // Three letters are more often the start of a name, as "ger" is, than the code of a rare language.
  const byCode = isCode ? [{ locale: coded, rank: String(coded).length === 3 ? 4 : 1 }] : [];
  const found = [...byCode, ...named].filter(({ rank }) => rank < Infinity).sort((a, b) => a.rank - b.rank);
  const distinct = new Map(found.map(({ locale }) => [String(locale), locale]));
  return [...distinct.values()].slice(0, MOST_FOUND).map((locale) => languageView(locale));
}

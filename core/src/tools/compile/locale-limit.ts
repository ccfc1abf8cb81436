// The options `locales` of a build and of a served page. The search itself says which files a listed locale means.
import { LocalepackError } from '../../portable/base/errors.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { searchIndex } from '../../portable/catalog/index-search.js';
import { isRoot, Locale, type LocaleInput } from '../../portable/locale/locale.js';

/** What one family has for one listed locale. */
export interface Choice {
  listed: Locale;
  /** The translation that serves it, such as `de-DE` for `de`, or else an override. It is `undefined` for the source text. */
  serving: Locale | undefined;
  /** Every locale whose texts it gets. That includes `de` for `de-AT`. */
  needed: Locale[];
  /** The family has no text in its language. */
  isAbsent: boolean;
}

export function checkedLocales(locales: readonly LocaleInput[] | undefined): Locale[] | undefined {
  if (locales === undefined || Array.isArray(locales)) return locales?.map((each) => Locale.parse(each));
  throw new LocalepackError('INVALID_ARGUMENT', "locales must be a list of locales, such as ['en', 'de']");
}

export function choiceFor(listed: Locale, family: CompiledFamily, { compat, branding }: BuildSettings): Choice {
  const found = searchIndex({ compat, branding, fallbackLocale: null }, family, [listed]);
  const layers = found?.layers.filter(({ locale }) => !isRoot(locale)) ?? [];
  const needed = found?.locales.filter((locale) => !isRoot(locale)) ?? [];
  const isTranslated = (locale: Locale): boolean =>
    layers.some((each) => !each.isOverlay && each.locale.equals(locale));
  const serving = needed.find(isTranslated) ?? needed[0];
  const isSourceLanguage = listed.language === Locale.parse(family.rootLocale).language;
  return { listed, serving, needed, isAbsent: !serving && !isSourceLanguage };
}

/** Whether a locale's texts stay, once some choices are made. The source text and the fallback's always do. */
export function keeperOf(
  choices: Choice[],
  family: CompiledFamily,
  settings: BuildSettings,
): (locale: Locale) => boolean {
  const always = [family.rootLocale, ...(settings.fallbackLocale ? [settings.fallbackLocale] : [])];
  const all = [...choices, ...always.map((tag) => choiceFor(Locale.parse(tag), family, settings))];
  const tags = new Set([family.rootLocale, ...all.flatMap(({ needed }) => needed.map(String))]);
  return (locale) => isRoot(locale) || tags.has(String(locale));
}

import { isLanguage, isRareLanguage } from '../locale/languages.js';
import { Locale, tryParseLocale } from '../locale/locale.js';
import { parentKey } from '../locale/search-order.js';
import { localeSuffix } from '../locale/suffixes.js';
import { baseNameOf, covers, dottedStem, serviceOf, withoutBrandings } from './base-names.js';
import { type SplitName, splitNames } from './bundle-names.js';
import { Layout, nameIn, type PathParts } from './layout.js';
import { COUNTRY_FOR_LANGUAGE, isUsedIn, localeInPath } from './locale-in-name.js';

/** The entry of a manifest's `provides` that some files belong to. */
interface Provided {
  service: string;
  /** The provider module, whose code decides where the files are. */
  with: string | undefined;
  locales: Locale[] | undefined;
}

/**
 * Reads paths backwards through a layout, to a name and a locale each. The files are a provision's, or with none the own
 * files of a consumer that `uses` some services. For a provider with code, the two usual layouts are tried.
 */
export function readNames(
  paths: string[],
  layout: Layout,
  provision: Provided | undefined,
  uses: string[],
): Map<string, SplitName> {
  const services = provision ? [provision.service] : uses;
  if (layout.spellsLocale && !provision?.with) return readWithLocale(paths, layout, services);

  const exact = provision && baseNameOf(provision.service);
  const layouts = provision?.with
    ? ['{language}.{name}', '{name}'].map((each) => new Layout(each, layout.rootLocale))
    : [layout];
  const names = new Map<string, string>();
  for (const relative of paths) {
    const dotted = dottedStem(relative);
    const parts = layouts
      .flatMap((each) => each.read(dotted))
      .find(({ name }) => !provision?.with || coveredBaseName(provision, name!));
    if (!parts) continue;
    const locale = tryParseLocale(`${parts.language ?? ''}_${parts.country ?? ''}`) ?? Locale.ROOT;
    // The root has no language, and so no folder for one: `com` in `com/example/Messages` is not a language.
    const isRootFile =
      parts.name &&
      parts.language &&
      (!parts.name.includes('_') || !coveredBaseName(provision, parts.name)) &&
      coveredBaseName(provision, dotted);
    names.set(relative, isRootFile ? dotted : (parts.name ?? nameIn(parts, services) + localeSuffix(locale)));
  }
  const split = splitNames([...names.values(), ...(exact ? [exact] : [])], provision?.locales);
  return new Map(Array.from(names, ([relative, name]) => [relative, split.get(name)!]));
}

/** The likeliest reading of a path in which a locale stands for `{locale}`. */
export function localizedReading(
  layout: Layout,
  stem: string,
  isKnown = isLanguage,
): { parts: PathParts; locale: Locale } | undefined {
  const readings = layout.read(stem).flatMap((parts) => {
    const listed = layout.locales?.find((each) => parentKey(each) === parts.locale?.toLowerCase().replaceAll('_', '-'));
    const locale = listed ?? (parts.locale ? localeInPath(parts.locale, isKnown) : undefined);
    return locale ? { parts, locale } : [];
  });
  // A country in lower case may be a language: `user_id_fr` is French.
  return (
    readings.find(({ parts, locale }) => parts.locale!.includes(locale.country) || isUsedIn(locale)) ?? readings[0]
  );
}

function readWithLocale(paths: string[], layout: Layout, services: string[]): Map<string, SplitName> {
  const nameOf = (parts: PathParts, locale: Locale): string =>
    parts.name ? parts.name.slice(0, parts.name.length - localeSuffix(locale).length) : nameIn(parts, services);
  const names = new Map<string, SplitName>();
  for (const relative of paths) {
    const stem = dottedStem(relative);
    const reading = localizedReading(layout, stem) ?? localizedReading(layout, stem, isRareLanguage);
    if (reading) names.set(relative, { baseName: nameOf(reading.parts, reading.locale), locale: reading.locale });
  }

  // A file with no locale is source text only if it has translations, or is named in the manifest.
  const families = new Set([...Array.from(names.values(), ({ baseName }) => baseName), ...services.map(baseNameOf)]);
  for (const relative of paths.filter((each) => !names.has(each))) {
    const readings = layout.read(dottedStem(relative));
    const bare = readings.find(({ locale }) => !locale);
    const baseName = bare && nameOf(bare, Locale.ROOT);
    const [first] = readings;
    if (baseName && withoutBrandings(baseName).some((each) => families.has(each)))
      names.set(relative, { baseName, locale: Locale.ROOT });
    else if (first)
      names.set(relative, {
        baseName: nameOf(first, Locale.ROOT),
        locale: Locale.ROOT,
        doubt: whyNoLocale(first.locale),
      });
  }
  return names;
}

function whyNoLocale(text: string | undefined): string {
  if (!text) return 'its name has no locale, and it has no translations';
  const [language = '', rest] = text.toLowerCase().split(/[_@-](.*)/);
  const meant = COUNTRY_FOR_LANGUAGE[language];
  if (meant && !rest) return `"${text}" is a country; the language is ${meant}`;
  return rest && isLanguage(language)
    ? `"${text}" is no locale, since "${text.slice(-rest.length)}" is no region or script`
    : `"${text}" is no locale`;
}

/** The base name under which a provision serves a name: `Messages` for `Messages_acme`, if it provides that. */
export const coveredBaseName = (provision: Provided | undefined, name: string): string | undefined =>
  withoutBrandings(name).find((each) => !provision || covers(provision.service, serviceOf(each)));

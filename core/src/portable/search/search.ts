import { jdkCandidates } from '../locale/candidates.js';
import { closestLocales, isSameLanguage, likely } from '../locale/closeness.js';
import { isPseudoLocale, isRoot, type Locale, type LocaleInput, type Preferences } from '../locale/locale.js';
import { candidateLocales, parentKey, type Parents } from '../locale/search-order.js';
import { brandSuffixes } from '../locale/suffixes.js';
import { type Found, type Layers, localesFor, narrow } from './found.js';

export interface Query {
  /** The locale that was asked for. If the call named none, these are all the locales that the user accepts. */
  locales: Preferences;
  branding?: string | undefined;
  rootLocale: Locale;
  parents: Parents;
  compat?: 'jdk' | undefined;
  /** Returns the candidates to search for a locale, in place of the usual ones. */
  candidates?(locale: Locale, usual: Locale[]): Locale[];
  /** The locales to try when `locale` found only the root. */
  fallback(locale: Locale): readonly Locale[];
  /** The locales that are installed. It is enough to give those in one language. */
  installed(language: string): Locale[];
  /**
   * Whether an asynchronous answer is pending. If so the search stops, since that answer may make the rest needless.
   */
  isWaiting?(): boolean;
}

type LayersAt<T> = (brand: string, locale: Locale) => T[];

/**
 * The one search, behind the sync and async APIs, the command and the browser build. `at` returns the layers that the
 * packages hold for a branding's suffix and a candidate, winner first. `usable` returns a falsy value for a broken
 * layer. It has to parse the layer, so the search calls it as little as possible.
 */
export function search<T extends { locale: Locale }>(
  query: Query,
  at: LayersAt<T>,
  usable: (layer: T) => unknown = () => true,
): Found<T> | undefined {
  const { rootLocale, locales: preferred } = query;
  const [first] = preferred;
  const isPseudo = isPseudoLocale(first);
  const queue = isPseudo ? [rootLocale] : [...preferred];
  const askedFor = queue.length;

  let best: Found<T> | undefined;
  // The queue grows as it is read.
  for (const [index, locale] of queue.entries()) {
    const isAsked = index < askedFor;
    const isLast = index === queue.length - 1;
    const { found, rootSuffices } = searchLocale(query, locale, at, usable);
    // If the last locale in the queue is a fallback, finding only the root does not end the search, even if the root is
    // in that language. A control may still name another fallback.
    const acceptsRoot = isPseudo || (rootSuffices && (isAsked || !isLast));
    if (found && (acceptsRoot || !isRoot(found.locales[0]!)))
      return { ...found, asked: isAsked && !isPseudo ? locale : first };
    best ??= found && { ...found, asked: first };
    if (query.isWaiting?.()) break;
    if (isLast) queue.push(...query.fallback(locale).filter((next) => !queue.some((each) => each.equals(next))));
  }
  return best;
}

/**
 * Searches one locale's candidates. If they have no layer in its language, it searches the candidates of the closest
 * installed locale instead.
 */
export function searchLocale<T extends { locale: Locale }>(
  query: Query,
  locale: Locale,
  at: LayersAt<T>,
  usable: (layer: T) => unknown,
): { found: Layers<T> | undefined; rootSuffices: boolean } {
  const { rootLocale, compat, parents } = query;
  const candidatesOf = (each: Locale): Locale[] => {
    const usual = compat ? jdkCandidates(each) : candidateLocales(each, parents);
    return query.candidates?.(each, usual) ?? usual;
  };
  const layersOf = (locales: Locale[]): Layers<T> | undefined => {
    const slots = brandSuffixes(query.branding).flatMap((brand) => locales.map((candidate) => at(brand, candidate)));
    return narrow(
      slots.flatMap((slot) => (compat ? (slot.find(usable) ?? []) : slot)),
      locales,
      usable,
    );
  };

  const candidates = candidatesOf(locale);
  const found = layersOf(candidates);
  if (compat || isRoot(locale)) return { found, rootSuffices: isRoot(locale) };

  // The root files are in this language, so finding only them is a hit.
  const isRootLanguage = locale.language === rootLocale.language;
  const rootSuffices = isRootLanguage || candidates.some(({ language }) => language === rootLocale.language);
  const isServed = (layers: Layers<T> | undefined): boolean => {
    const served = layers?.locales[0];
    return (
      served !== undefined && (isRootLanguage || served.language === locale.language || isSameLanguage(served, locale))
    );
  };
  if (isServed(found) || query.isWaiting?.()) return { found, rootSuffices };

  // If the manifest's `parents` redirects the search at some candidate, a close locale can stand in only if its own
  // search passes through that candidate too.
  const turn = candidates.find((each) => parents.has(parentKey(each)));
  for (const close of closestLocales(locale, query.installed(likely(locale).language))) {
    const others = candidatesOf(close);
    if (turn && !others.some((each) => each.equals(turn))) continue;
    const closest = layersOf(others);
    if (isServed(closest) || query.isWaiting?.()) return { found: closest, rootSuffices };
  }
  return { found, rootSuffices };
}

/** Turns the `fallbackLocale` option into a query's `fallback`. The default locale is read only if it is needed. */
export const fallbackTo =
  (option: LocaleInput | null | undefined, compat: 'jdk' | undefined): (() => readonly Locale[]) =>
  () =>
    option === null ? [] : localesFor(option, compat);

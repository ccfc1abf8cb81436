import { jdkCandidates } from '../locale/candidates.js';
import { closestLocales, isSameLanguage, likely } from '../locale/closeness.js';
import { defaultLocales, isRoot, Locale, type LocaleInput, type Preferences } from '../locale/locale.js';
import { candidateLocales, parentKey, type Parents } from '../locale/search-order.js';
import { brandSuffixes } from '../locale/suffixes.js';
import { pseudoTranslator } from '../message/pseudo.js';

export interface Query {
  /** The locale that was asked for; or for a call that names none, all that the user accepts. */
  locales: Preferences;
  branding?: string | undefined;
  rootLocale: Locale;
  parents: Parents;
  compat?: 'jdk' | undefined;
  /** May change the usual candidates. */
  candidates?(locale: Locale, usual: Locale[]): Locale[];
  /** The locales to try when `locale` found only the root. */
  fallback(locale: Locale): readonly Locale[];
  /** The locales that are installed. It is enough to give those in one language. */
  installed(language: string): Locale[];
  /** Whether an answer is on its way that may make searching further needless. */
  isWaiting?(): boolean;
}

export interface Layers<T> {
  /** Winner first. */
  layers: T[];
  /** The most specific candidate found, then the candidates after it. */
  locales: Locale[];
}

export interface Found<T> extends Layers<T> {
  /** The one of the query's locales that is served, which numbers and dates follow. */
  asked: Locale;
}

type LayersAt<T> = (brand: string, locale: Locale) => T[];

/**
 * The one search, behind the sync and async APIs, the command and the browser build. `at` gives what the packages
 * hold for a branding's suffix and a candidate, winner first. `usable` tells a broken layer, and is asked sparingly
 * because it parses.
 */
export function search<T extends { locale: Locale }>(
  query: Query,
  at: LayersAt<T>,
  usable: (layer: T) => unknown = () => true,
): Found<T> | undefined {
  const { rootLocale, locales: preferred } = query;
  const [first] = preferred;
  const isPseudo = pseudoTranslator(first) !== undefined;
  const queue = isPseudo ? [rootLocale] : [...preferred];
  const askedFor = queue.length;

  let best: Found<T> | undefined;
  // The queue grows as it is read.
  for (const [index, locale] of queue.entries()) {
    const isAsked = index < askedFor;
    const isLast = index === queue.length - 1;
    const { found, rootSuffices } = searchLocale(query, locale, at, usable);
    // The last fallback is followed by whichever a control names next, even if the root is in its language.
    const acceptsRoot = isPseudo || (rootSuffices && (isAsked || !isLast));
    if (found && (acceptsRoot || !isRoot(found.locales[0]!)))
      return { ...found, asked: isAsked && !isPseudo ? locale : first };
    best ??= found && { ...found, asked: first };
    if (query.isWaiting?.()) break;
    if (isLast) queue.push(...query.fallback(locale).filter((next) => !queue.some((each) => each.equals(next))));
  }
  return best;
}

/** One locale's candidates; or if they find nothing in its language, those of the closest locale that is installed. */
function searchLocale<T extends { locale: Locale }>(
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

  // The manifest has said where the search goes from there, so only what also goes that way can stand in.
  const turn = candidates.find((each) => parents.has(parentKey(each)));
  for (const close of closestLocales(locale, query.installed(likely(locale).language))) {
    const others = candidatesOf(close);
    if (turn && !others.some((each) => each.equals(turn))) continue;
    const closest = layersOf(others);
    if (isServed(closest) || query.isWaiting?.()) return { found: closest, rootSuffices };
  }
  return { found, rootSuffices };
}

/** Drops the leading candidates that have no usable layer. */
export function narrow<T extends { locale: Locale }>(
  layers: T[],
  locales: Locale[],
  usable: (layer: T) => unknown,
): Layers<T> | undefined {
  const first = locales.findIndex((locale) => layers.some((layer) => layer.locale.equals(locale) && usable(layer)));
  return first < 0 ? undefined : { layers, locales: locales.slice(first) };
}

/** The locales of a call that may name none. */
export const localesFor = (input: LocaleInput | undefined, compat: 'jdk' | undefined): Preferences =>
  input === undefined || input === null ? defaultLocales(compat) : [Locale.parse(input)];

/** The `fallbackLocale` option as a query's `fallback`. The default locale is read only if it is needed. */
export const fallbackTo =
  (option: LocaleInput | null | undefined, compat: 'jdk' | undefined): (() => readonly Locale[]) =>
  () =>
    option === null ? [] : localesFor(option, compat);

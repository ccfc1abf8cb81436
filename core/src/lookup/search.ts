import { candidateLocales } from '../locale/candidates.js';
import { isRoot, Locale, type LocaleInput } from '../locale/locale.js';
import { brandSuffixes } from '../locale/suffixes.js';
import { pseudoTranslator } from '../message/pseudo.js';

export interface Query {
  locale: Locale;
  branding?: string | undefined;
  rootLocale: Locale;
  compat?: 'jdk' | undefined;
  candidates?(locale: Locale): Locale[];
  /** The locale to try when `locale` found only the root. */
  fallback(locale: Locale): Locale | null;
}

export interface Found<T> {
  /** Winner first. */
  layers: T[];
  /** The most specific candidate found, then the candidates after it. */
  locales: Locale[];
}

/**
 * The one search, behind the sync and async APIs, the command and the browser build. `at` gives what the packages
 * hold for a branding's suffix and a candidate, winner first. `usable` tells a broken layer, and is asked sparingly
 * because it parses.
 */
export function search<T extends { locale: Locale }>(
  query: Query,
  at: (brand: string, locale: Locale) => T[],
  usable: (layer: T) => unknown = () => true,
): Found<T> | undefined {
  const { rootLocale, compat, candidates = candidateLocales } = query;
  const brands = brandSuffixes(query.branding);
  const pseudo = pseudoTranslator(query.locale);
  const asked = pseudo ? rootLocale : query.locale;
  // The root files are in this language, so finding only them is a hit.
  const rootSuffices = pseudo || isRoot(asked) || (!compat && asked.language === rootLocale.language);

  let best: Found<T> | undefined;
  const tried = new Set<string>();
  for (let locale: Locale | null = asked; locale && !tried.has(`${locale}`); locale = query.fallback(locale)) {
    tried.add(`${locale}`);
    const locales = candidates(locale);
    const slots = brands.flatMap((brand) => locales.map((candidate) => at(brand, candidate)));
    const layers = slots.flatMap((slot) => (compat ? (slot.find(usable) ?? []) : slot));
    const found = narrow(layers, locales, usable);
    if (found && (rootSuffices || !isRoot(found.locales[0]!))) return found;
    best ??= found;
  }
  return best;
}

/** Drops the leading candidates that have no usable layer. */
export function narrow<T extends { locale: Locale }>(
  layers: T[],
  locales: Locale[],
  usable: (layer: T) => unknown,
): Found<T> | undefined {
  const first = locales.findIndex((locale) => layers.some((layer) => layer.locale.equals(locale) && usable(layer)));
  return first < 0 ? undefined : { layers, locales: locales.slice(first) };
}

/** The `fallbackLocale` option as a query's `fallback`. The default locale is read only if it is needed. */
export const fallbackTo =
  (option: LocaleInput | null | undefined): Query['fallback'] =>
  () =>
    option === null ? null : Locale.parse(option ?? Locale.getDefault());

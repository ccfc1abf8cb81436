import { jdkCandidates } from '../locale/candidates.js';
import { closestLocales, isSameLanguage, likely } from '../locale/closeness.js';
import {
  distinctLocales,
  isPseudoLocale,
  isRoot,
  Locale,
  type LocaleInput,
  type Preferences,
} from '../locale/locale.js';
import { candidateLocales, hasOneScript, parentKey, type Parents } from '../locale/search-order.js';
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

/** What the search knows of a layer. */
export interface Searchable {
  locale: Locale;
  /**
   * It is an override's or a branding's, and so has only some texts. The search goes as if it were not there, and then
   * lays it over what it has found.
   */
  isOverlay?: boolean;
}

export interface LocaleOutcome<T> {
  found: Layers<T> | undefined;
  /** Something other than the root and overlays was found. */
  isTranslated: boolean;
  /** The root is in the locale's language, so finding only it is a hit. */
  rootSuffices: boolean;
}

type LayersAt<T> = (brand: string, locale: Locale) => T[];

/**
 * The one search, behind the sync and async APIs, the command and the browser build. `at` returns the layers that the
 * packages hold for a branding's suffix and a candidate, winner first. `usable` returns a falsy value for a broken
 * layer. It has to parse the layer, so the search calls it as little as possible.
 */
export function search<T extends Searchable>(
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
    const above = best ? overlaidIn(best) : [];
    const { found, isTranslated, rootSuffices } = searchLocale(query, locale, at, usable, above);
    // If the last locale in the queue is a fallback, finding only the root does not end the search, even if the root is
    // in that language. A control may still name another fallback.
    const acceptsRoot = isPseudo || (rootSuffices && (isAsked || !isLast));
    if (found && (acceptsRoot || isTranslated)) return { ...found, asked: isAsked && !isPseudo ? locale : first };
    if (found && (!best || overlaidIn(found).length > above.length)) best = { ...found, asked: first };
    if (query.isWaiting?.()) break;
    if (isLast) queue.push(...query.fallback(locale).filter((next) => !queue.some((each) => each.equals(next))));
  }
  return best;
}

/** The candidates other than the root for which a search has found only overlays. */
export const overlaidIn = ({ layers, locales }: Layers<Searchable>): Locale[] =>
  locales.filter((locale) => {
    const own = layers.filter((layer) => layer.locale.equals(locale));
    return !isRoot(locale) && own.length > 0 && own.every(({ isOverlay }) => isOverlay);
  });

/**
 * Searches one locale's candidates. If they have no translation in its language and script, it searches the candidates
 * of the closest installed locale instead.
 * @param above The locales that were searched earlier and had only overlays. Those stay on top.
 */
export function searchLocale<T extends Searchable>(
  query: Query,
  locale: Locale,
  at: LayersAt<T>,
  usable: (layer: T) => unknown,
  above: Locale[] = [],
): LocaleOutcome<T> {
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
  /** The locale that would serve if there were no overlays. */
  const servingIn = (found: Layers<T> | undefined): Locale | undefined =>
    found && narrow(found.layers, found.locales, (layer) => !layer.isOverlay && usable(layer))?.locales[0];

  const candidates = candidatesOf(locale);
  const own = layersOf(candidates);
  if (compat)
    return { found: own, isTranslated: !isRoot(own?.locales[0] ?? Locale.ROOT), rootSuffices: isRoot(locale) };

  const isRootLanguage = locale.language === rootLocale.language;
  const rootSuffices =
    isRoot(locale) || isRootLanguage || candidates.some(({ language }) => language === rootLocale.language);
  const outcomeOf = (found: Layers<T> | undefined, overlaid: Locale[] = []): LocaleOutcome<T> => {
    const onTop = [...above, ...overlaid];
    return {
      found: onTop.length ? layersOf(distinctLocales([...onTop, ...(found?.locales ?? [])])) : found,
      isTranslated: !isRoot(servingIn(found) ?? Locale.ROOT),
      rootSuffices,
    };
  };
  const suits = (served: Locale | undefined): boolean =>
    served !== undefined &&
    (isRoot(served) ? isRootLanguage && isReadable(rootLocale, locale) : isReadable(served, locale));
  if (isRoot(locale) || suits(servingIn(own)) || query.isWaiting?.()) return outcomeOf(own);

  // If the manifest's `parents` redirects the search at some candidate, a close locale can stand in only if its own
  // search passes through that candidate too.
  const turn = candidates.find((each) => parents.has(parentKey(each)));
  const overlaidInLanguage = (found: Layers<T> | undefined): Locale[] => (found ? overlaidIn(found).filter(suits) : []);
  let closestOverlaid: Locale[] = [];
  for (const close of closestLocales(locale, query.installed(likely(locale).language))) {
    const others = candidatesOf(close);
    if (turn && !others.some((each) => each.equals(turn))) continue;
    const closest = layersOf(others);
    const overlaid = overlaidInLanguage(closest);
    const isOnlyOverlaid = overlaid.some((each) => each.equals(close));
    if ((!isOnlyOverlaid && suits(servingIn(closest))) || query.isWaiting?.())
      return outcomeOf(closest, overlaidInLanguage(own));
    if (!closestOverlaid.length) closestOverlaid = overlaid;
  }
  return outcomeOf(own, overlaidInLanguage(own).length ? [] : closestOverlaid);
}

/** `isSameLanguage` is slow on first use, so the commonest case is told without it: `de` for `de-AT`. */
function isReadable(served: Locale, asked: Locale): boolean {
  const { language } = asked;
  const isPlain = served.language === language && served.script === asked.script;
  return (isPlain && (hasOneScript(language) || served.country === asked.country)) || isSameLanguage(served, asked);
}

/** Turns the `fallbackLocale` option into a query's `fallback`. The default locale is read only if it is needed. */
export const fallbackTo =
  (option: LocaleInput | null | undefined, compat: 'jdk' | undefined): (() => readonly Locale[]) =>
  () =>
    option === null ? [] : localesFor(option, compat);

// Runs the search in the build, and writes what it finds as the rows and routes of a page's index.
// A language that only an override has is passed over, and the feature `overlays` lays its chunk on the next one's. Only a
// three-letter alias, such as `fra`, is not searched as written but as its usual code.
import { groupBy, once, remembered } from '../../portable/base/values.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { type IndexPlace, outcomeOf, placesIn, queryOf } from '../../portable/catalog/index-search.js';
import { findRoute, routeKey } from '../../portable/catalog/routes.js';
import { likely } from '../../portable/locale/closeness.js';
import { distinctLocales, Locale, sortedLocales } from '../../portable/locale/locale.js';
import { toParents } from '../../portable/locale/search-order.js';
import type { Layers } from '../../portable/search/found.js';
import { type LocaleOutcome, overlaidIn, searchLocale } from '../../portable/search/search.js';
import { mapInSteps } from '../output/slices.js';
import type { Steps } from '../../portable/base/steps.js';
import { probesFor } from './probes.js';

/** What the search finds for one family and one locale. */
export interface Outcome {
  /** With a `fallbackLocale`, this is what the fallback finds if the locale's own language is missing. */
  found: Layers<IndexPlace> | undefined;
  /** As in `RoutedFamilies`. */
  number: number;
}

/** Locales for which every family finds the same. */
export interface Row {
  /** The tag of one of them, which names its chunks. */
  tag: string;
  /** In the order of `Routing.alike`. */
  outcomes: Outcome[];
}

export interface Routing {
  /** The families, in sets that have the same layers. */
  alike: CompiledFamily[][];
  rows: Row[];
  routes: string[];
  usualScripts: string[];
}

/** A language that nothing has, from the range for private use. */
const UNKNOWN = 'qtz';

export function* routingOf(families: CompiledFamily[], settings: BuildSettings): Steps<Routing> {
  const alike = [...groupBy(families, (family) => JSON.stringify({ ...family, baseName: '' })).values()];
  const searches = yield* mapInSteps(alike, ([family]) => searcherFor(family!, settings));
  const rows: Row[] = [];
  const numbers = new Map<string, number>();
  function rowOf(locale: Locale, tag = String(locale)): number {
    const outcomes = searches.map((search) => search(locale));
    return remembered(numbers, outcomes.map(({ number }) => number).join(), () => rows.push({ tag, outcomes }) - 1);
  }

  const layerTags = alike.flatMap(([family]) => Object.values(family!.layers).flat());
  const installed = sortedLocales(layerTags.map(Locale.parse));
  const parents = [
    ...new Map(alike.map(([family]) => [JSON.stringify(family!.parents), toParents(family!.parents)])).values(),
  ];
  const named = alike.flatMap(([family]) => [
    family!.rootLocale,
    ...family!.available,
    ...Object.entries(family!.parents).flat(),
  ]);
  // The installed locales go first, so that each names its own row.
  rowOf(Locale.of(UNKNOWN), 'und');
  yield* mapInSteps(installed, (locale) => rowOf(locale));

  const routes = new Map<string, number>();
  const known = distinctLocales([...installed, ...named.map(Locale.parse)]);
  const tried = yield* probesFor(known, parents);
  const probes = yield* mapInSteps(tried, ({ parts, locale }) => ({ parts, row: rowOf(locale) }));
  const scriptOf = ({ parts: [language, script] }: (typeof probes)[number]): string =>
    routeKey([language, script, '', '']);
  const byScript = groupBy(probes, scriptOf);
  yield;
  const rowsIn = (key: string): string =>
    byScript
      .get(key)!
      .map(({ row }) => row)
      .join();
  // Where every script finds the same, the routes of the language alone already serve them all.
  const usualScripts = [...byScript.keys()].filter((key) => {
    const [language = '', script] = key.split('-');
    return script && script !== '*' && rowsIn(key) === rowsIn(language) && rowsIn(key) !== rowsIn(`${language}-*`);
  });
  for (const probe of probes) {
    const { parts, row } = probe;
    if (!usualScripts.includes(scriptOf(probe)) && row !== findRoute(routes, parts)) routes.set(routeKey(parts), row);
    yield;
  }
  const keysByRow = groupBy(routes.keys(), (key) => routes.get(key));
  return { alike, rows, usualScripts, routes: rows.map((_, row) => keysByRow.get(row)?.join(' ') ?? '') };
}

function searcherFor(family: CompiledFamily, settings: BuildSettings): (locale: Locale) => Outcome {
  const byLanguage = once(() => groupBy(family.available.map(Locale.parse), (locale) => likely(locale).language));
  const installed = (language: string): Locale[] => byLanguage().get(language) ?? [];
  const query = { ...queryOf(settings, family, [Locale.ROOT]), installed };
  const at = placesIn(family);
  const searchOnly = (locale: Locale, above?: Locale[]): LocaleOutcome<IndexPlace> =>
    searchLocale(query, locale, at, () => true, above);
  const fallback = settings.fallbackLocale ? Locale.parse(settings.fallbackLocale) : undefined;

  const numbers = new Map([['', 0]]);
  const numberOf = (found: Layers<IndexPlace> | undefined): number =>
    remembered(numbers, outcomeOf(found), () => numbers.size);
  // The root gets the lowest number.
  numberOf(searchOnly(Locale.ROOT).found);
  return (locale) => {
    const { found, isTranslated, rootSuffices } = searchOnly(locale);
    if (rootSuffices || isTranslated) return { found, number: numberOf(found) };
    const instead = (fallback && searchOnly(fallback, found && overlaidIn(found)).found) ?? found;
    return { found: instead, number: -numberOf(instead) || 0 };
  };
}

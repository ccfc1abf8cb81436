// Decides what a page's index and chunks hold. Generated modules and the JSON of a served page are both written from this.
import type { SuppliedLayer } from '../../node/layers/layer.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Excerpt } from '../../portable/bundle/layer.js';
import { featuresOf } from '../../portable/bundle/needs.js';
import { reachableTexts } from '../../portable/bundle/reachable.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import type { IndexPlace } from '../../portable/catalog/index-search.js';
import { type ChunkGroup, PAGE_FORMAT, type PageIndex } from '../../portable/catalog/page-format.js';
import { wholeChunkId } from '../../portable/catalog/whole-chunks.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { covers } from '../../portable/naming/base-names.js';
import type { Layers } from '../../portable/search/found.js';
import { mapInSteps } from '../output/slices.js';
import { atOnce, type Steps } from '../../portable/base/steps.js';
import { keysOfLayer, namespaceOf } from './layer-code.js';
import { type Routing, routingOf, type Row } from './routing.js';

/** A page needs this before it asks for any chunk, since it says which ones. */
export const OVERLAYS_FEATURE = 'overlays.js';

export interface PlannedBundle {
  baseName: string;
  locales: string[];
  excerpts: Excerpt<SuppliedLayer>[];
}

/** The layers that a search finds for a family. */
export interface FoundBundle {
  family: PageFamily;
  locales: string[];
  layers: SuppliedLayer[];
}

export interface PlannedChunk {
  features: string[];
  bundles: PlannedBundle[];
}

export interface PagePlan {
  index: PageIndex;
  /** By id. The texts of a chunk are read when it is asked for, so that one language at a time is in memory. */
  chunks: Map<string, () => PlannedChunk>;
  /** One of those chunks, for a server that has other requests to answer meanwhile. */
  chunkInSteps(id: string): Steps<PlannedChunk>;
  /** By the same ids, all the layers that each chunk takes its texts from, winner first. */
  layers: Map<string, () => FoundBundle[]>;
  /** For each locale with texts that can never win, all of its layers in the bundles that have such texts. */
  wholeChunks(): Map<string, () => PlannedChunk>;
  /** The features of the source text. Nearly every chunk has some of that text, so they go into the page's own code. */
  commonFeatures(): string[];
}

export interface PageFamily {
  index: CompiledFamily;
  /** With their terms applied. Within each name and locale, winner first. */
  pageLayers: SuppliedLayer[];
}

/** What `routingOf` takes for some families. Pages for which this is the same have the same routing. */
export const routedPartOf = (families: PageFamily[], settings: BuildSettings): Parameters<typeof routingOf> => [
  families.map(({ index }) => withoutBranding(index, settings.branding)),
  { ...settings, branding: undefined },
];

/**
 * @param separate Base names that get chunks of their own. Each may end in `*`.
 * @param routing A server passes one that it has kept.
 */
export function planPage(
  families: PageFamily[],
  settings: BuildSettings,
  separate: readonly string[] = [],
  routing: Routing = atOnce(routingOf(...routedPartOf(families, settings))),
): PagePlan {
  const byName = new Map(families.map((family) => [family.index.baseName, family]));
  const { alike, rows, routes, usualScripts } = routing;
  const layers: PagePlan['layers'] = new Map();
  const groupOf = (baseName: string): number => separate.findIndex((pattern) => covers(pattern, baseName));

  function group(number: number): ChunkGroup {
    const members = alike.flatMap((some, at) => {
      const own = some.filter(({ baseName }) => groupOf(baseName) === number);
      return own.length ? { own, at } : [];
    });
    const prefix = number < 0 ? '' : `${separate[number]!.replace(/\*$/, 'all').replace(/[^\w.-]/g, '_')}.`;
    const ids = new Map<string, string>();
    const idOf = ({ tag, outcomes }: Row): string => {
      const numbers = members.map(({ at }) => Math.abs(outcomes[at]!.number));
      if (!numbers.some(Boolean)) return '';
      return remembered(ids, numbers.join(), () => {
        const searches = members.flatMap(({ own, at }) =>
          own.map(({ baseName }) => ({ family: byName.get(baseName)!, found: outcomes[at]!.found })),
        );
        const id = unusedId(prefix + tag, layers);
        layers.set(id, () => bundlesFound(searches, settings));
        return id;
      });
    };
    return {
      chunks: rows.map(idOf),
      families: members.map(({ own, at }) => ({
        baseNames: own.map(({ baseName }) => baseName),
        rootLocale: own[0]!.rootLocale,
        missingKey: own[0]!.missingKey,
        available: own[0]!.available,
        overlaid: own[0]!.overlaid,
        parents: Object.keys(own[0]!.parents).length ? own[0]!.parents : undefined,
        outcomes: rows.map(({ outcomes }) => outcomes[at]!.number),
      })),
    };
  }

  const groups = [-1, ...separate.keys()].map(group);
  const chunkInSteps = (id: string): Steps<PlannedChunk> => chunkOf(layers.get(id)!(), settings);
  return {
    index: { format: PAGE_FORMAT, ...settings, branding: undefined, routes, usualScripts, groups },
    layers,
    chunks: new Map(Array.from(layers.keys(), (id) => [id, () => atOnce(chunkInSteps(id))])),
    chunkInSteps,
    wholeChunks: () => wholeChunksOf(families, settings),
    commonFeatures: () => [
      ...(alike.some(([family]) => family!.overlaid) ? [OVERLAYS_FEATURE] : []),
      ...featuresIn(
        families
          .filter(({ index }) => groupOf(index.baseName) < 0)
          .map((family) => ({ family, excerpts: sourceLayersOf(family).map(whole) })),
        settings,
      ),
    ],
  };
}

/** Which candidates a search finds does not depend on which tenant's layers they have, so most tenants share their routes. */
function withoutBranding(index: CompiledFamily, branding: string | undefined): CompiledFamily {
  const tags = [...new Set(brandSuffixes(branding).flatMap((brand) => index.layers[brand] ?? []))].sort();
  const overlaid = index.overlaid?.filter((tag) => tags.includes(tag) || index.available.includes(tag));
  return { ...index, overlaid: overlaid?.length ? overlaid : undefined, layers: { '': tags } };
}

/** With a `fallbackLocale`, the root's own chunk and that of an unknown language would both be `und`. */
const unusedId = (id: string, taken: Map<string, unknown>): string => (taken.has(id) ? unusedId(`${id}_`, taken) : id);

const whole = (layer: SuppliedLayer): Excerpt<SuppliedLayer> => ({ layer, keys: keysOfLayer(layer) });

const sourceLayers = new WeakMap<PageFamily, SuppliedLayer[]>();

const sourceLayersOf = (family: PageFamily): SuppliedLayer[] =>
  remembered(sourceLayers, family, () => family.pageLayers.filter(({ locale }) => isRoot(locale)));

const readingOf = (
  { index }: PageFamily,
  { compat }: BuildSettings,
): { compat: 'jdk' | undefined; rootLocale: Locale } => ({
  compat,
  rootLocale: Locale.parse(index.rootLocale),
});

/** A family's layers for some candidates, winner first. */
function layersFor(
  { index, pageLayers }: PageFamily,
  tags: string[],
  { compat, branding }: BuildSettings,
): SuppliedLayer[] {
  return brandSuffixes(branding).flatMap((brand) =>
    tags.flatMap((tag) => {
      const there = pageLayers.filter(
        ({ name, locale }) => locale.toString() === tag && name === index.baseName + brand,
      );
      return compat ? there.slice(0, 1) : there;
    }),
  );
}

const bundlesFound = (
  searches: { family: PageFamily; found: Layers<IndexPlace> | undefined }[],
  settings: BuildSettings,
): FoundBundle[] =>
  searches.flatMap(({ family, found }) => {
    const locales = found?.layers.map(({ tag }) => tag);
    return locales ? { family, locales, layers: layersFor(family, locales, settings) } : [];
  });

function* chunkOf(found: FoundBundle[], settings: BuildSettings): Steps<PlannedChunk> {
  const bundles = [];
  for (const { family, locales, layers } of found) {
    // A layer's file is parsed when its table is first asked for.
    yield* mapInSteps(layers, (layer) => layer.table());
    const reachable = yield* reachableTexts(layers, readingOf(family, settings));
    bundles.push({
      family,
      baseName: family.index.baseName,
      locales,
      excerpts: yield* mapInSteps(reachable, byPrefix),
    });
  }
  const features = yield* mapInSteps(bundles, (bundle) => featuresIn([bundle], settings));
  return { features: [...new Set(features.flat())].sort(), bundles };
}

/** Puts keys with the same prefix together, so that the prefix is written once. That saves a tenth of a real chunk. */
const byPrefix = ({ layer, keys }: Excerpt<SuppliedLayer>): Excerpt<SuppliedLayer> => ({
  layer,
  keys: concatenated(groupBy(keys, namespaceOf).values()),
});

/** Like `flat`, which takes several times as long. */
function concatenated(lists: Iterable<string[]>): string[] {
  const all: string[] = [];
  for (const list of lists) for (const item of list) all.push(item);
  return all;
}

function featuresIn(bundles: { family: PageFamily; excerpts: Excerpt[] }[], settings: BuildSettings): string[] {
  const names = bundles.flatMap(({ family, excerpts }) =>
    featuresOf(excerpts, sourceLayersOf(family), readingOf(family, settings)),
  );
  return [...new Set(names)].sort().map((name) => `${name}.js`);
}

function wholeChunksOf(families: PageFamily[], settings: BuildSettings): Map<string, () => PlannedChunk> {
  const places = families.flatMap((family) =>
    Array.from(
      groupBy(family.pageLayers, ({ locale }) => String(locale)),
      ([tag, layers]) => ({ family, tag, layers }),
    ),
  );
  // An ordinary chunk has every text of its first layer, and of the later layers only the texts that show. So a locale
  // needs this second chunk only if it has several layers, or if a branding's layers come before its own.
  const hidden = places.filter(
    ({ family, layers }) => layers.length > 1 || family.pageLayers.some(({ name }) => name !== family.index.baseName),
  );
  return new Map(
    Array.from(
      groupBy(hidden, ({ tag }) => tag),
      ([tag, some]) => {
        const plan = (): PlannedChunk => {
          const bundles = some.map(({ family }) => {
            return {
              family,
              baseName: family.index.baseName,
              locales: [tag],
              excerpts: layersFor(family, [tag], settings).map(whole),
            };
          });
          return { features: featuresIn(bundles, settings), bundles };
        };
        return [wholeChunkId(tag), plan];
      },
    ),
  );
}

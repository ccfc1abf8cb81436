import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError, located } from '../base/errors.js';
import { remembered } from '../base/values.js';
import type {} from '../bundle/overlays.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { Stack } from '../bundle/stack.js';
import { keywordsOf } from '../locale/keywords.js';
import { chosenTag, isPseudoLocale, Locale, type LocaleInput } from '../locale/locale.js';
import { program } from '../locale/program.js';
import { features, type Features } from '../message/features.js';
import { localesFor } from '../search/found.js';
import { type Surroundings, toBundle } from '../search/layering.js';
import { notCompiled, settingsOf, toLayer } from './compiled-layers.js';
import { type Chunk, type ChunkBundle, type PageIndex, type RoutedFamilies, tableOfLines } from './page-format.js';
import type { Fallback, PageText } from './page-text.js';
import { rowFinder } from './routes.js';

/** How a page gets its chunks and its features. */
export interface PageLoaders {
  chunk(id: string): Promise<Chunk>;
  /** Imports each feature that is not in the page from the start. */
  features: Record<string, () => Promise<unknown>>;
}

/** A base name in the index. */
interface Family extends RoutedFamilies {
  baseName: string;
  chunks: string[];
}

/** The texts that a search has found. */
export interface Served {
  family: Family;
  bundle: ChunkBundle;
  /** The locale that numbers and dates are written for. */
  asked: Locale;
}

/** The one reader of format 4. `getBundle` in a page, `loadBundle` and a served page all rest on it. */
export class PageChunks implements PageText {
  readonly #index: PageIndex;
  readonly #loaders: PageLoaders;
  readonly #rowOf: (locale: Locale) => number;
  readonly #families = new Map<string, Family>();
  /** A request stays here once it has succeeded. One that fails goes, so that the next call tries again. */
  readonly #requests = new Map<string, Promise<Chunk>>();
  readonly #loaded: Map<string, Chunk>;
  readonly #stacks = new WeakMap<ChunkBundle, Stack>();
  readonly #bundles = new BoundedMap<string, ResourceBundle>(500);

  /** @param loaded The chunks that are there from the start. */
  constructor(index: PageIndex, loaders: PageLoaders, loaded = new Map<string, Chunk>()) {
    this.#loaded = loaded;
    this.#index = index;
    this.#loaders = loaders;
    this.#rowOf = rowFinder(index);
    for (const { chunks, families } of index.groups)
      for (const alike of families)
        for (const baseName of alike.baseNames) this.#families.set(baseName, { ...alike, baseName, chunks });
  }

  baseNames(): Iterable<string> {
    return this.#families.keys();
  }

  family(baseName: string): Family {
    const family = this.#families.get(`${baseName}`.replaceAll('/', '.'));
    if (!family) throw notCompiled(baseName, 'any locale');
    return family;
  }

  /** Fetches one chunk for each group, unless some bundle falls back to another of the user's languages. */
  async load(asked?: LocaleInput, baseNames?: readonly string[], fallback?: Fallback): Promise<void> {
    const names = baseNames ?? this.#index.groups[0]!.families.map((alike) => alike.baseNames[0]!);
    const wanted = names.flatMap((name) => {
      const family = this.family(name);
      return this.#search(family, asked, fallback).rows.map((row) => ({ family, row }));
    });
    // The root has the lowest number. It goes last, because a translation's chunk usually has what it needs too.
    wanted.sort((a, b) => b.family.outcomes[b.row]! - a.family.outcomes[a.row]!);
    const ids = wanted.map(
      ({ family, row }) =>
        family.outcomes[row] && this.request(this.#chunkIn(this.#requests, family, row) ?? family.chunks[row]!),
    );
    const loadPseudo = async (): Promise<void> => {
      features.pseudo ??= ((await this.#loaders.features['pseudo.js']!()) as { default: Features['pseudo'] }).default;
    };
    await Promise.all([...ids, isPseudoLocale(localesFor(asked)[0]) && this.#fetch(`${asked}`, loadPseudo)]);
  }

  request(id: string): Promise<Chunk> {
    const fetchAll = async (): Promise<Chunk> => {
      const chunk = await this.#loaders.chunk(id);
      await Promise.all(chunk.features.map((name) => this.#loaders.features[name]?.()));
      this.#loaded.set(id, chunk);
      return chunk;
    };
    return remembered(this.#requests, id, () => this.#fetch(id, fetchAll));
  }

  getBundle(baseName: string, asked?: LocaleInput, fallback?: Fallback): ResourceBundle {
    return remembered(this.#bundles, `${program.version} ${baseName} ${asked} ${fallback} ${chosenTag()}`, () => {
      const served = this.served(baseName, asked, fallback);
      return this.toBundle(served, asked, (create) => remembered(this.#stacks, served.bundle, create));
    });
  }

  /** What a search finds among the chunks that have loaded. */
  served(baseName: string, input: LocaleInput | undefined, fallback?: Fallback): Served {
    const family = this.family(baseName);
    const { rows, asked } = this.#search(family, input, fallback);
    const bundles = rows.map((row) => {
      if (!family.outcomes[row]) throw notCompiled(baseName, `${asked}`);
      const chunk = this.#loaded.get(this.#chunkIn(this.#loaded, family, row)!);
      if (!chunk || (!features.pseudo && isPseudoLocale(asked))) throw notLoaded(baseName, input);
      return chunk.bundles.find((each) => each.baseName === family.baseName)!;
    });
    return { family, asked, bundle: features.overlays?.join(family, bundles) ?? bundles[0]! };
  }

  toBundle(
    { family, bundle, asked }: Served,
    input: LocaleInput | undefined,
    share?: Surroundings['share'],
  ): ResourceBundle {
    const layers = bundle.layers.map((layer) => toLayer(layer, Locale.parse(layer.locale), tableOfLines));
    const found = { layers, asked, locales: bundle.locales.map(Locale.parse) };
    const sibling = (other: string): ResourceBundle => this.getBundle(other, input);
    return toBundle(family.baseName, keywordsOf(input), found, settingsOf(this.#index, family), { share, sibling });
  }

  /**
   * The last row is that of the first locale that has text, and any others have overlays for it. The build's
   * `fallbackLocale` is already in the rows.
   */
  #search(family: Family, input: LocaleInput | undefined, fallback?: Fallback): { rows: number[]; asked: Locale } {
    const { compat, fallbackLocale } = this.#index;
    const preferred = localesFor(input, compat);
    const [first] = preferred;

    const hasText = (locale: Locale): boolean => family.outcomes[this.#rowOf(locale)]! > 0;
    if (isPseudoLocale(first))
      return { rows: [this.#rowOf([Locale.parse(family.rootLocale)].find(hasText) ?? Locale.ROOT)], asked: first };
    const goesOn = fallback === undefined ? fallbackLocale === undefined : fallback;
    const queue = goesOn ? [...preferred, ...localesFor(fallback, compat)] : preferred;
    const passed = features.overlays?.rowsAmong(family, queue.map(this.#rowOf)) ?? [];
    return { rows: [...passed, this.#rowOf(queue.find(hasText) ?? first)], asked: preferred.find(hasText) ?? first };
  }

  /** The id of a chunk among `known` that has what a row finds. */
  #chunkIn(known: Map<string, unknown>, { chunks, outcomes }: Family, row: number): string | undefined {
    return chunks.find((id, other) => known.has(id) && Math.abs(outcomes[other]!) === Math.abs(outcomes[row]!));
  }

  async #fetch<Result>(id: string, load: () => Promise<Result>): Promise<Result> {
    try {
      return await load();
    } catch (cause) {
      this.#requests.delete(id);
      throw located(cause, 'LOAD_FAILED', {}, `The text for ${id} did not load: `);
    }
  }
}

/** The function that imports each chunk, by its id. */
export type ChunkImports = Record<string, () => Promise<{ default: Chunk }>>;

/** A reader of chunks that are modules. */
export const importedChunks = (index: PageIndex, chunks: ChunkImports, lazy: PageLoaders['features']): PageChunks =>
  new PageChunks(index, { chunk: async (id) => (await chunks[id]!()).default, features: lazy });

export const notLoaded = (baseName: string, input: LocaleInput | undefined): LocalepackError =>
  new LocalepackError(
    'ASYNC_REQUIRED',
    `The text has not loaded yet; await loadLocale(${JSON.stringify(input)}, ["${baseName}"]) before calling getBundle`,
    { baseName },
  );

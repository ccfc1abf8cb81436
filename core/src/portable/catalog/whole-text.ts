// The text of a portable build, which has every locale from the start. Later releases must read a compiled folder too,
// so these types may gain fields but must not otherwise change.
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { once } from '../base/values.js';
import type { LocaleInput } from '../locale/locale.js';
import { program } from '../locale/program.js';
import { localesFor } from '../search/found.js';
import { register, registeredText } from './browser-api.js';
import { PageChunks, type PageLoaders } from './page-chunks.js';
import type { Chunk, ChunkBundle, ChunkLayer, PageIndex } from './page-format.js';
import type { Fallback, FamilyLocales, PageText } from './page-text.js';

export interface WholeBuild {
  /** Every layer, once. */
  layers: ChunkLayer[];
  /** The first is the build's own branding. */
  brandings: BrandedText[];
}

/** A page's index and chunks, but the chunks name whole layers by their positions. */
export interface BrandedText {
  /** It is empty for no branding. */
  branding: string;
  index: PageIndex;
  chunks: [id: string, bundles: (Omit<ChunkBundle, 'layers'> & { layers: number[] })[]][];
}

/** Nothing is ever loaded, so these are never called. */
const NO_LOADERS = { features: {} } as PageLoaders;

class WholeText implements PageText {
  readonly isWhole = true;
  readonly #readers: Map<string, () => PageChunks>;
  readonly #own: () => PageChunks;

  constructor({ layers, brandings }: WholeBuild) {
    this.#readers = new Map(brandings.map((text) => [text.branding, once(() => readerOf(text, layers))]));
    this.#own = this.#readers.get(brandings[0]!.branding)!;
  }

  getBundle(baseName: string, locale?: LocaleInput, fallback?: Fallback, branding?: string): ResourceBundle {
    // As on a server, an unknown tenant gets the text with no branding.
    const reader = branding === undefined ? this.#own : (this.#readers.get(branding) ?? this.#readers.get('')!);
    return reader().getBundle(baseName, locale ?? program.scopes?.getStore()?.tag, fallback);
  }

  async load(locale?: LocaleInput): Promise<void> {
    // This refuses a malformed locale, as `loadLocale` does everywhere.
    localesFor(locale);
  }

  family(baseName: string): FamilyLocales {
    return this.#own().family(baseName);
  }

  baseNames(): Iterable<string> {
    return this.#own().baseNames();
  }
}

function readerOf({ index, chunks }: BrandedText, all: ChunkLayer[]): PageChunks {
  const loaded = chunks.map(([id, bundles]): [string, Chunk] => [
    id,
    { features: [], bundles: bundles.map((bundle) => ({ ...bundle, layers: bundle.layers.map((at) => all[at]!) })) },
  ]);
  return new PageChunks(index, NO_LOADERS, new Map(loaded));
}

/** Registers the text of a portable build. Only the code that localepack generates calls this. */
export const registerWhole = (build: WholeBuild): void => register(new WholeText(build));

/** Adds the text of a library that the bundler met only after the rest had been written. */
export const addWhole = (build: WholeBuild): void => register(combined(registeredText(), new WholeText(build)));

function combined(main: PageText, added: PageText): PageText {
  const names = new Set(added.baseNames());
  const textOf = (baseName: string): PageText => (names.has(String(baseName).replaceAll('/', '.')) ? added : main);
  return {
    isWhole: main.isWhole,
    getBundle: (baseName, ...rest) => textOf(baseName).getBundle(baseName, ...rest),
    load: (locale, baseNames, fallback) =>
      main.load(
        locale,
        baseNames?.filter((name) => textOf(name) === main),
        fallback,
      ),
    family: (baseName) => textOf(baseName).family(baseName),
    baseNames: () => [...main.baseNames(), ...names],
  };
}

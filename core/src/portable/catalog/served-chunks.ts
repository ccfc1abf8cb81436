import { type LocalepackError, located } from '../base/errors.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { LocaleInput } from '../locale/locale.js';
import { register } from './browser-api.js';
import { notCompiled } from './compiled-layers.js';
import { notLoaded, PageChunks, type PageLoaders } from './page-chunks.js';
import type { Chunk, PageIndex, RoutedFamilies } from './page-format.js';
import type { Fallback, FamilyLocales, PageText } from './page-text.js';

/** The locales that some bundles had when the page was built. */
type Built = Omit<RoutedFamilies, 'outcomes'>[];

const isAmong = (baseName: string, names: string[]): boolean => names.includes(String(baseName).replaceAll('/', '.'));

/** A page whose index and chunks are JSON beside it, which a server or `refresh` may change after the build. */
class ServedChunks implements PageText {
  readonly #indexUrl: string;
  readonly #build: string;
  readonly #built: Built;
  readonly #features: PageLoaders['features'];
  /** The newest comes first. There is a second only if the packs changed while the page was open. */
  readonly #readers: { text: string; chunks: PageChunks }[] = [];
  #newest: Promise<PageChunks> | undefined;

  constructor(indexUrl: string | URL, build: string, built: Built, features: PageLoaders['features']) {
    this.#indexUrl = String(indexUrl);
    this.#build = build;
    this.#built = built;
    this.#features = features;
  }

  /** The index may have more bundles than the build had, since a plugin may have been installed. */
  baseNames(): string[] {
    return [...(this.#readers[0]?.chunks.baseNames() ?? this.#built.flatMap(({ baseNames }) => baseNames))];
  }

  family(baseName: string): FamilyLocales {
    const family =
      this.#readers[0]?.chunks.family(baseName) ?? this.#built.find(({ baseNames }) => isAmong(baseName, baseNames));
    if (!family) throw notCompiled(baseName, 'any locale');
    return family;
  }

  async load(...call: Parameters<PageText['load']>): Promise<void> {
    const [, baseNames] = call;
    const mayBeNew = this.#readers.length && baseNames?.some((name) => !isAmong(name, this.baseNames()));
    if (mayBeNew) this.#newest = undefined;
    try {
      await (await (this.#newest ??= this.#readIndex())).load(...call);
    } catch (error) {
      // The index may name a chunk that has gone, so the next call asks for it again.
      if ((error as LocalepackError).code === 'LOAD_FAILED') this.#newest = undefined;
      throw error;
    }
  }

  getBundle(baseName: string, locale?: LocaleInput, fallback?: Fallback): ResourceBundle {
    // Until the index has been read, any name may be a plugin's.
    if (this.#readers.length) this.family(baseName);
    for (const { chunks } of this.#readers) {
      if (!isAmong(baseName, [...chunks.baseNames()])) continue;
      try {
        return chunks.getBundle(baseName, locale, fallback);
      } catch (error) {
        if ((error as LocalepackError).code !== 'ASYNC_REQUIRED') throw error;
      }
    }
    throw notLoaded(baseName, locale);
  }

  async #readIndex(): Promise<PageChunks> {
    try {
      const text = await this.#fetch('index');
      if (text !== this.#readers[0]?.text) {
        const chunk = async (id: string): Promise<Chunk> => JSON.parse(await this.#fetch(id)) as Chunk;
        this.#readers.unshift({
          text,
          chunks: new PageChunks(JSON.parse(text) as PageIndex, { chunk, features: this.#features }),
        });
      }
      return this.#readers[0]!.chunks;
    } catch (cause) {
      throw located(cause, 'LOAD_FAILED', {}, 'The index of the text did not load: ');
    }
  }

  async #fetch(id: string): Promise<string> {
    const url = this.#indexUrl.replace(/[^/?]*(?=\?|$)/, `${id}.${this.#build}.json`);
    // The names stay the same when a pack is installed, so the browser must ask whether its copy is still good.
    const response = await fetch(url, { cache: 'no-cache' } as RequestInit);
    if (!response.ok) throw new Error(`${url} answered ${response.status}`);
    return response.text();
  }
}

/** Registers the text of a build with `served: true`. Only the code that localepack generates calls this. */
export const registerServed = (...build: ConstructorParameters<typeof ServedChunks>): void =>
  register(new ServedChunks(...build));

// Reads the `register.js` of formats 2 and 3, whose index lists layers and leaves the search to the page.
import '../../features/all.js';
import { BoundedMap } from '../../base/bounded-map.js';
import { LocalepackError, located } from '../../base/errors.js';
import type { ResourceBundle } from '../../bundle/resource-bundle.js';
import type { Stack } from '../../bundle/stack.js';
import { keywordsOf } from '../../locale/keywords.js';
import { chosenTag, Locale, type LocaleInput } from '../../locale/locale.js';
import { program } from '../../locale/program.js';
import { type Found, localesFor } from '../../search/found.js';
import { toBundle } from '../../search/layering.js';
import { register } from '../browser-api.js';
import { type BuildSettings, type CompiledFamily, type CompiledLayer, tableOfTexts } from '../catalog.js';
import { notCompiled, settingsOf, toLayer } from '../compiled-layers.js';
import { type IndexPlace, outcomeOf, searchIndex } from '../index-search.js';
import type { Fallback, FamilyLocales, PageText } from '../page-text.js';

/** The index of a build whose text is in modules that load on demand. */
export interface Catalog extends BuildSettings {
  families: CompiledFamily[];
  /** The function that imports each chunk, by locale tag. */
  chunks: Record<string, () => Promise<{ default: CompiledLayer[] }>>;
}

function familyIn({ families }: Pick<Catalog, 'families'>, name: string): CompiledFamily {
  const dotted = String(name).replaceAll('/', '.');
  const family = families.find(({ baseName }) => baseName === dotted);
  if (!family) throw notCompiled(name, 'any locale');
  return family;
}

/** Imports a locale's chunk. A failure is not cached, so the next call tries again. */
async function loadChunk({ chunks }: Catalog, tag: string): Promise<CompiledLayer[]> {
  try {
    return (await chunks[tag]!()).default;
  } catch (cause) {
    throw located(cause, 'LOAD_FAILED', {}, `The text for ${tag} did not load: `);
  }
}

const withFallback = (settings: BuildSettings, fallback: Fallback): BuildSettings =>
  fallback === undefined
    ? settings
    : { ...settings, fallbackLocale: fallback?.toString() ?? settings.fallbackLocale ?? null };

/** Runs the search that decides a chunk's content: the chunk for `tag` holds the winning texts of these layers. */
const searchForChunk = (catalog: BuildSettings, family: CompiledFamily, tag: string): Found<IndexPlace> | undefined =>
  searchIndex(withFallback(catalog, null), family, [Locale.parse(tag)]);

export const registerChunks = (catalog: Catalog): void => register(new MergedChunks(catalog));

/** Each chunk holds the winning texts of every bundle for one locale. */
class MergedChunks implements PageText {
  readonly catalog: Catalog;
  readonly #loaded = new Map<string, CompiledLayer[]>();
  readonly #loading = new Map<string, Promise<void>>();
  readonly #outcomes = new Map<string, string>();
  readonly #stacks = new Map<string, Stack>();
  readonly #bundles = new BoundedMap<string, ResourceBundle>(500);

  constructor(catalog: Catalog) {
    this.catalog = catalog;
  }

  getBundle(baseName: string, asked?: LocaleInput, fallback?: Fallback): ResourceBundle {
    const key = `${program.version} ${baseName} ${asked} ${fallback} ${chosenTag()}`;
    return this.#bundles.get(key) ?? this.#bundles.set(key, this.#build(baseName, asked, fallback));
  }

  baseNames(): string[] {
    return this.catalog.families.map(({ baseName }) => baseName);
  }

  family(baseName: string): FamilyLocales {
    return familyIn(this.catalog, baseName);
  }

  /** Fetches a locale for every bundle. That is one chunk, unless some bundle falls back to another language. */
  async load(asked?: LocaleInput, _baseNames?: readonly string[], fallback?: Fallback): Promise<void> {
    const locales = localesFor(asked, this.catalog.compat);
    const searches = this.catalog.families.flatMap((family) => {
      const found = searchIndex(withFallback(this.catalog, fallback), family, locales);
      return found ? { family, found } : [];
    });
    // The search with the most layers goes first, because its chunk usually has what the others need too.
    searches.sort((a, b) => b.found.layers.length - a.found.layers.length);
    const needed = new Set<string>();
    for (const { family, found } of searches) needed.add(this.#chunkFor(family, found, [...needed]));
    await Promise.all(Array.from(needed, (tag) => this.#fetch(tag)));
  }

  #fetch(tag: string): Promise<void> | undefined {
    if (!this.#loaded.has(tag) && !this.#loading.has(tag)) {
      const loading = loadChunk(this.catalog, tag).then((layers) => void this.#loaded.set(tag, layers));
      this.#loading.set(
        tag,
        loading.finally(() => this.#loading.delete(tag)),
      );
    }
    return this.#loading.get(tag);
  }

  #build(name: string, asked: LocaleInput | undefined, fallback: Fallback): ResourceBundle {
    const family = familyIn(this.catalog, name);
    const { baseName } = family;
    const locales = localesFor(asked, this.catalog.compat);
    const found = searchIndex(withFallback(this.catalog, fallback), family, locales);
    if (!found) throw notCompiled(baseName, String(locales[0]));

    const tag = this.#chunkFor(family, found);
    const chunk = this.#loaded.get(tag);
    if (!chunk) {
      const call = `loadLocale(${asked === undefined ? '' : `"${asked}"`})`;
      throw new LocalepackError(
        'ASYNC_REQUIRED',
        `The text has not loaded yet; await ${call} before calling getBundle`,
        { baseName },
      );
    }
    const layers = chunk
      .filter((layer) => [baseName, `${baseName}_${this.catalog.branding}`].includes(layer.name))
      .map((layer) =>
        toLayer(
          layer,
          found.layers.find((each) => each.tag === layer.locale)?.locale ?? Locale.parse(layer.locale),
          tableOfTexts,
        ),
      );
    const share = (create: () => Stack): Stack => {
      const key = `${tag} ${baseName}`;
      if (!this.#stacks.has(key)) this.#stacks.set(key, create());
      return this.#stacks.get(key)!;
    };
    const sibling = (other: string): ResourceBundle => this.getBundle(other, String(found.asked), fallback);
    return toBundle(baseName, keywordsOf(asked), { ...found, layers }, settingsOf(this.catalog, family), {
      share,
      sibling,
    });
  }

  /**
   * Returns the tag of a chunk that holds what a search found. It prefers a chunk that is already loaded, planned or
   * loading.
   */
  #chunkFor(family: CompiledFamily, found: Found<IndexPlace>, planned: string[] = []): string {
    const wanted = outcomeOf(found);
    const served = found.layers.find(({ locale }) => locale.equals(found.locales[0]))!.tag;
    const tags = [
      ...this.#loaded.keys(),
      ...planned,
      ...this.#loading.keys(),
      served,
      ...Object.keys(this.catalog.chunks),
    ];
    return tags.find((tag) => this.#outcomeIn(tag, family) === wanted) ?? served;
  }

  #outcomeIn(tag: string, family: CompiledFamily): string {
    const key = `${tag} ${family.baseName}`;
    if (!this.#outcomes.has(key)) this.#outcomes.set(key, outcomeOf(searchForChunk(this.catalog, family, tag)));
    return this.#outcomes.get(key)!;
  }
}

import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { type ChunkImports, importedChunks, type PageLoaders } from './page-chunks.js';
import type { ChunkLayer, PageIndex } from './page-format.js';

export interface CompiledBundles {
  loadBundle(baseName: string, locale?: LocaleInput): Promise<ResourceBundle>;
  availableLocales(baseName: string): Locale[];
}

/** The id of the chunk that has all of a locale's own layers. There is one only if some of their texts can never win. */
export const wholeChunkId = (tag: string): string => `whole/${tag}`;

/**
 * Builds `loadBundle`, whose bundles have every layer whole. It takes each candidate's layers from that candidate's own
 * chunk, where nothing more specific hides them. Only the code that localepack generates calls this.
 */
export function openCatalog(
  index: PageIndex,
  chunks: ChunkImports,
  features: PageLoaders['features'],
): CompiledBundles {
  const page = importedChunks(index, chunks, features);

  async function ownLayers(baseName: string, tag: string): Promise<ChunkLayer[]> {
    const whole = Object.hasOwn(chunks, wholeChunkId(tag)) ? await page.request(wholeChunkId(tag)) : undefined;
    const bundle = whole?.bundles.find((each) => each.baseName === baseName);
    if (bundle) return bundle.layers;
    await page.load(tag, [baseName], null);
    return page.served(baseName, tag, null).bundle.layers.filter(({ locale }) => locale === tag);
  }

  async function loadBundle(name: string, asked?: LocaleInput): Promise<ResourceBundle> {
    await page.load(asked, [name]);
    const served = page.served(name, asked);
    const { baseName, locales } = served.bundle;
    const found = (await Promise.all(locales.map((tag) => ownLayers(baseName, tag)))).flat();
    // A branding's layers come before all the others.
    const layers = [...found.filter((layer) => layer.isBranded), ...found.filter((layer) => !layer.isBranded)];
    return page.toBundle({ ...served, bundle: { baseName, locales, layers } }, asked);
  }

  return { loadBundle, availableLocales: (baseName) => page.family(baseName).available.map(Locale.parse) };
}

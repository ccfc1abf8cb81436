import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { keywordsOf } from '../locale/keywords.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { type Catalog, familyIn, loadChunk, notCompiled, searchIndex, settingsOf, toLayer } from './catalog.js';
import { toBundle } from '../search/layering.js';
import { localesFor } from '../search/search.js';

export interface CompiledBundles {
  loadBundle(baseName: string, locale?: LocaleInput): Promise<ResourceBundle>;
  availableLocales(baseName: string): Locale[];
}

/**
 * Builds `loadBundle` for a catalog in which each chunk holds the layers of one candidate locale. Only the code that
 * localepack generates calls this.
 */
export function openCatalog(catalog: Catalog): CompiledBundles {
  async function loadBundle(name: string, asked?: LocaleInput): Promise<ResourceBundle> {
    const family = familyIn(catalog, name);
    const locales = localesFor(asked, catalog.compat);
    const found = searchIndex(catalog, family, locales);
    if (!found) throw notCompiled(family.baseName, String(locales[0]));
    const slots = await Promise.all(
      found.layers.map(async ({ name, locale, tag }) => {
        const layers = (await loadChunk(catalog, tag)).filter((layer) => layer.name === name);
        return (catalog.compat ? layers.slice(0, 1) : layers).map((layer) => toLayer(layer, locale));
      }),
    );
    return toBundle(
      family.baseName,
      keywordsOf(asked),
      { ...found, layers: slots.flat() },
      settingsOf(catalog, family),
    );
  }

  return { loadBundle, availableLocales: (name) => familyIn(catalog, name).available.map(Locale.parse) };
}

import { MissingResourceError } from '../base/errors.js';
import type { Layer } from '../bundle/layer.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import type { FormatOptions } from '../message/conventions.js';
import { toBundle } from './layering.js';
import { fallbackTo, search } from './search.js';

/** One layer as it is compiled. Entries are pairs, since in an object literal `__proto__` is no ordinary key. */
export type CompiledLayer = [owner: string, file: string | null, entries: [string, unknown][]];

/** One locale's layers, by base name with the branding's suffix. */
export type Chunk = [name: string, layers: CompiledLayer[]][];

/** What `localepack compile` and the Vite plugin know at build time. */
export interface Catalog extends FormatOptions {
  branding?: string;
  fallbackLocale?: string | null;
  families: [baseName: string, rootLocale: string, available: string[]][];
  /** For each locale, the names that its chunk has, and the way to load it. */
  chunks: [tag: string, names: string[], load: () => Promise<{ default: Chunk }>][];
}

export interface CompiledBundles {
  loadBundle(baseName: string, locale?: LocaleInput): Promise<ResourceBundle>;
  availableLocales(baseName: string): Locale[];
}

/** For the code that localepack generates: serves bundles from a catalog. */
export function openCatalog(catalog: Catalog): CompiledBundles {
  const family = (name: string): Catalog['families'][number] =>
    catalog.families.find(([baseName]) => baseName === name.replaceAll('/', '.')) ?? missing(name, 'any locale');

  const missing = (baseName: string, locale: unknown): never => {
    throw new MissingResourceError('MISSING_BUNDLE', `No bundle ${baseName} was compiled for ${locale}`, { baseName });
  };

  // Each layer's table is built once, whichever locales go on to share it.
  const tables = new WeakMap<CompiledLayer, Map<string, unknown>>();
  const toLayer = (compiled: CompiledLayer, locale: Locale): Layer => ({
    package: compiled[0],
    file: compiled[1] ?? undefined,
    locale,
    table: () => tables.get(compiled) ?? tables.set(compiled, new Map(compiled[2])).get(compiled),
  });

  return {
    availableLocales: (name) => family(name)[2].map(Locale.parse),

    async loadBundle(name, asked = Locale.getDefault()) {
      const [baseName, root] = family(name);
      const settings = { ...catalog, rootLocale: Locale.parse(root), warn: console.warn };
      const query = { ...settings, locale: Locale.parse(asked), fallback: fallbackTo(catalog.fallbackLocale) };

      // The first search learns from the index which chunks are needed, so that they load side by side.
      const needed = search(query, (brand, locale) =>
        catalog.chunks
          .filter(([tag, names]) => tag.toLowerCase() === `${locale}`.toLowerCase() && names.includes(baseName + brand))
          .map(([, , load]) => ({ locale, brand, load })),
      );
      const slots = await Promise.all(
        (needed ?? missing(baseName, query.locale)).layers.map(async ({ locale, brand, load }) => {
          const layers = new Map((await load()).default).get(baseName + brand)!;
          return [brand + ' ' + locale, layers.map((compiled) => toLayer(compiled, locale))] as const;
        }),
      );
      const loaded = new Map(slots);
      return toBundle(
        baseName,
        asked,
        search(query, (brand, locale) => loaded.get(brand + ' ' + locale) ?? [])!,
        settings,
      );
    },
  };
}

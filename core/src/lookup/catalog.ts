import { warnOnConsole } from '../base/console-warnings.js';
import { MissingResourceError } from '../base/errors.js';
import type { Layer, Table } from '../bundle/layer.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { keywordsOf } from '../locale/keywords.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { toParents } from '../locale/search-order.js';
import { type FormatOptions, formatOptionsOf } from '../message/format-options.js';
import type { Syntax } from '../message/grammar.js';
import { toBundle } from './layering.js';
import { fallbackTo, localesFor, type Query, search } from './search.js';

/** One layer as it is compiled. Entries are pairs, since in an object literal `__proto__` is no ordinary key. */
export interface CompiledLayer {
  /** The base name, with the branding's suffix. */
  name: string;
  package: string;
  file?: string;
  syntax?: Syntax;
  entries: [key: string, value: unknown][];
}

export interface CompiledFamily {
  baseName: string;
  rootLocale: string;
  parents: Record<string, string>;
  available: string[];
}

/** One locale's layers, as a module that loads on demand. */
export interface Chunk {
  tag: string;
  /** The names that it has layers for. */
  names: string[];
  load(): Promise<{ default: CompiledLayer[] }>;
}

/** What `localepack compile` and the Vite plugin know at build time. */
export interface Catalog extends FormatOptions {
  branding?: string;
  fallbackLocale?: string | null;
  families: CompiledFamily[];
  chunks: Chunk[];
}

export interface CompiledBundles {
  loadBundle(baseName: string, locale?: LocaleInput): Promise<ResourceBundle>;
  availableLocales(baseName: string): Locale[];
}

/** Each layer's table is built once, whichever locales go on to share it. */
const tables = new WeakMap<CompiledLayer, Map<string, unknown>>();

function toLayer(compiled: CompiledLayer, locale: Locale): Layer {
  const table = (): Table => {
    if (!tables.has(compiled)) tables.set(compiled, new Map(compiled.entries));
    return tables.get(compiled)!;
  };
  return { package: compiled.package, file: compiled.file, syntax: compiled.syntax, locale, table };
}

const notCompiled = (baseName: string, locale: string): MissingResourceError =>
  new MissingResourceError('MISSING_BUNDLE', `No bundle ${baseName} was compiled for ${locale}`, { baseName });

/** For the code that localepack generates: serves bundles from a catalog. */
export function openCatalog(catalog: Catalog): CompiledBundles {
  const { branding, compat } = catalog;

  function familyOf(name: string): CompiledFamily {
    const family = catalog.families.find(({ baseName }) => baseName === name.replaceAll('/', '.'));
    if (!family) throw notCompiled(name, 'any locale');
    return family;
  }

  const chunksWith = (name: string, locale: Locale): Chunk[] =>
    catalog.chunks.filter(({ tag, names }) => tag.toLowerCase() === `${locale}`.toLowerCase() && names.includes(name));

  async function loadBundle(name: string, asked?: LocaleInput): Promise<ResourceBundle> {
    const { baseName, ...family } = familyOf(name);
    const rootLocale = Locale.parse(family.rootLocale);
    const query: Query = {
      locales: localesFor(asked, compat),
      branding,
      compat,
      rootLocale,
      parents: toParents(family.parents),
      fallback: fallbackTo(catalog.fallbackLocale, compat),
      installed: () => family.available.map(Locale.parse),
    };

    // The search runs on the index, so that the chunks which it needs load side by side.
    const found = search(query, (brand, locale) =>
      chunksWith(baseName + brand, locale).map((chunk) => ({ name: baseName + brand, locale, chunk })),
    );
    if (!found) throw notCompiled(baseName, String(query.locales[0]));
    const slots = await Promise.all(
      found.layers.map(async ({ name, locale, chunk }) => {
        const layers = (await chunk.load()).default.filter((layer) => layer.name === name);
        return (compat ? layers.slice(0, 1) : layers).map((layer) => toLayer(layer, locale));
      }),
    );
    const settings = { ...formatOptionsOf(catalog), rootLocale, warn: warnOnConsole };
    return toBundle(baseName, keywordsOf(asked), { ...found, layers: slots.flat() }, settings);
  }

  return { loadBundle, availableLocales: (name) => familyOf(name).available.map(Locale.parse) };
}

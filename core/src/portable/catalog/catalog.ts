// What generated modules hand to the library. A compiled folder's `register.js` is read by later releases too, so these
// shapes may gain fields but not change.
import { warnOnConsole } from '../base/console-warnings.js';
import { located, MissingResourceError } from '../base/errors.js';
import type { Layer, Table } from '../bundle/layer.js';
import type { StackSettings } from '../bundle/stack.js';
import { Locale, type Preferences } from '../locale/locale.js';
import { parentKey, toParents } from '../locale/search-order.js';
import { type FormatOptions, formatOptionsOf } from '../message/intl/format-options.js';
import type { SyntaxName } from '../message/syntax/syntax.js';
import { fallbackTo, type Found, type Query, search } from '../search/search.js';

/** The options of a build that are still needed when it runs. */
export interface BuildSettings extends FormatOptions {
  branding?: string | undefined;
  fallbackLocale?: string | null | undefined;
}

/** Two lists compress better than pairs, and unlike an object they can hold `__proto__`. */
export interface CompiledTexts {
  /** Neighbours share what they begin with: `['menu.', 'open', 'close']` is `menu.open` and `menu.close`. */
  keys: [prefix: string, ...endings: string[]][];
  values: unknown[];
}

export interface LayerPlace {
  /** The base name, with the branding's suffix. */
  name: string;
  locale: string;
  package: string;
  /** Within the package. */
  file?: string;
  syntax?: SyntaxName;
}

export type CompiledLayer = LayerPlace & CompiledTexts;

export interface CompiledFamily {
  baseName: string;
  rootLocale: string;
  parents: Record<string, string>;
  available: string[];
  /** The locales that have layers, by the branding's suffix. */
  layers: Record<string, string[]>;
}

/** The index of a build whose text is in modules that load on demand. */
export interface Catalog extends BuildSettings {
  families: CompiledFamily[];
  /** By locale. */
  chunks: Record<string, () => Promise<{ default: CompiledLayer[] }>>;
}

/** Where an index has layers. */
export interface IndexPlace {
  name: string;
  locale: Locale;
  /** As the index spells it. */
  tag: string;
}

export function tableOfTexts({ keys, values }: CompiledTexts): Map<string, unknown> {
  const whole = keys.flatMap(([prefix, ...endings]) => endings.map((ending) => prefix + ending));
  return new Map(whole.map((key, index) => [key, values[index]]));
}

export function familyIn({ families }: Pick<Catalog, 'families'>, name: string): CompiledFamily {
  const dotted = String(name).replaceAll('/', '.');
  const family = families.find(({ baseName }) => baseName === dotted);
  if (!family) throw notCompiled(name, 'any locale');
  return family;
}

export const notCompiled = (baseName: string, locale: string): MissingResourceError =>
  new MissingResourceError('MISSING_BUNDLE', `No bundle ${baseName} was compiled for ${locale}`, { baseName });

/** The search, on the index alone. It tells which chunks are needed before any has loaded. */
export function searchIndex(
  { branding, compat, fallbackLocale }: BuildSettings,
  family: CompiledFamily,
  locales: Preferences,
): Found<IndexPlace> | undefined {
  const query: Query = {
    locales,
    branding,
    compat,
    rootLocale: Locale.parse(family.rootLocale),
    parents: toParents(family.parents),
    fallback: fallbackTo(fallbackLocale, compat),
    installed: () => family.available.map(Locale.parse),
  };
  return search(query, (brand, locale) => {
    const tag = family.layers[brand]?.find((each) => each.toLowerCase() === parentKey(locale));
    return tag ? [{ name: family.baseName + brand, locale, tag }] : [];
  });
}

/** Each layer's table is built once, whichever locales go on to share it. */
const tables = new WeakMap<CompiledLayer, Table>();

export function toLayer(compiled: CompiledLayer, locale: Locale): Layer {
  const table = (): Table => {
    if (!tables.has(compiled)) tables.set(compiled, tableOfTexts(compiled));
    return tables.get(compiled)!;
  };
  return { package: compiled.package, file: compiled.file, syntax: compiled.syntax, locale, table };
}

export const settingsOf = (catalog: BuildSettings, family: CompiledFamily): StackSettings => ({
  ...formatOptionsOf(catalog),
  rootLocale: Locale.parse(family.rootLocale),
  warn: warnOnConsole,
});

/** A failure is not kept, so the next call tries again. */
export async function loadChunk({ chunks }: Catalog, tag: string): Promise<CompiledLayer[]> {
  try {
    return (await chunks[tag]!()).default;
  } catch (cause) {
    throw located(cause, 'LOAD_FAILED', {}, `The text for ${tag} did not load: `);
  }
}

// These types describe the data that generated modules pass to the library. Later releases must read a compiled
// folder's `register.js` too, so the types may gain fields but must not otherwise change.
import { warnOnConsole } from '../base/console-warnings.js';
import { located, MissingResourceError } from '../base/errors.js';
import type { Layer, Table } from '../bundle/layer.js';
import type { StackSettings } from '../bundle/stack.js';
import { Locale, type Preferences } from '../locale/locale.js';
import { parentKey, toParents } from '../locale/search-order.js';
import { type FormatOptions, formatOptionsOf } from '../message/intl/format-options.js';
import type { SyntaxName, TextRules } from '../message/syntax/syntax.js';
import { fallbackTo, type Found, type Query, search } from '../search/search.js';

/** The build options that are still needed at run time. */
export interface BuildSettings extends FormatOptions {
  branding?: string | undefined;
  fallbackLocale?: string | null | undefined;
}

/**
 * Keys and values are two parallel lists, which compress better than pairs and, unlike an object, can hold the key
 * `__proto__`.
 */
export interface CompiledTexts {
  /** Neighbouring keys share their prefix: `['menu.', 'open', 'close']` is `menu.open` and `menu.close`. */
  keys: [prefix: string, ...endings: string[]][];
  values: unknown[];
}

export interface LayerPlace {
  /** The base name, with the branding's suffix. */
  name: string;
  locale: string;
  package: string;
  /** The file's path within the package. */
  file?: string;
  syntax?: SyntaxName;
  rules?: TextRules;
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
  /** The function that imports each chunk, by locale tag. */
  chunks: Record<string, () => Promise<{ default: CompiledLayer[] }>>;
}

/** A bundle name and a locale for which the index has layers. */
export interface IndexPlace {
  name: string;
  locale: Locale;
  /** The locale's tag as the index spells it. */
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

/** Runs the search on the index alone, which tells which chunks are needed before any has loaded. */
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
  return {
    package: compiled.package,
    file: compiled.file,
    syntax: compiled.syntax,
    locale,
    table,
    rules: () => compiled.rules,
  };
}

export const settingsOf = (catalog: BuildSettings, family: CompiledFamily): StackSettings => ({
  ...formatOptionsOf(catalog),
  rootLocale: Locale.parse(family.rootLocale),
  warn: warnOnConsole,
});

/** Imports a locale's chunk. A failure is not cached, so the next call tries again. */
export async function loadChunk({ chunks }: Catalog, tag: string): Promise<CompiledLayer[]> {
  try {
    return (await chunks[tag]!()).default;
  } catch (cause) {
    throw located(cause, 'LOAD_FAILED', {}, `The text for ${tag} did not load: `);
  }
}

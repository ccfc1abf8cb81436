import type { Place } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import type { SyntaxName } from '../message/syntax/syntax.js';
import { withoutEmptyItems } from './lists.js';

/** The entries of one file or bundle. A `Map` will do as a table. */
export interface Table {
  get(key: string): unknown;
  keys(): Iterable<string>;
  line?(key: string): number | undefined;
  /** The names that lead to a key in a file with nested objects. */
  path?(key: string): readonly string[] | undefined;
  /** The path of each key that the file has with no text yet, such as `null` in JSON. */
  untranslated?(): (readonly string[])[];
}

/** What one package holds for one candidate locale. */
export interface Layer {
  readonly package?: string;
  readonly file?: string;
  readonly locale: Locale;
  readonly syntax?: SyntaxName;
  /** The entries, which are parsed on first use. It gives `undefined` if they are broken. */
  table(): Table | undefined;
}

/** Some of a layer's keys. */
export interface Excerpt<Kind extends Layer = Layer> {
  layer: Kind;
  keys: string[];
}

/** One layer's value for a key, as `explain` reports it. */
export interface Definition {
  package: string | undefined;
  file: string | undefined;
  locale: Locale;
  value: unknown;
}

export const placeOf = (layer: Layer, key: string): Place => ({
  package: layer.package,
  file: layer.file,
  line: layer.table()?.line?.(key),
  key,
});

/** A view of a table without its empty texts, which stand for those that are not translated yet. */
export function withoutEmptyTexts(table: Table): Table {
  const get = (key: string): unknown => withoutEmptyItems(table.get(key));
  return {
    get,
    *keys() {
      for (const key of table.keys()) if (get(key) !== undefined) yield key;
    },
    line: (key) => table.line?.(key),
    path: (key) => table.path?.(key),
    untranslated: () => [
      ...(table.untranslated?.() ?? []),
      ...[...table.keys()].filter((key) => get(key) === undefined).map((key) => table.path?.(key) ?? [key]),
    ],
  };
}

export const hasKeys = (table: Table): boolean => !table.keys()[Symbol.iterator]().next().done;

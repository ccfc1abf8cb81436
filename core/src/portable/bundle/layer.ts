import type { Place } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { hasMasks, unmasked } from '../message/masks.js';
import type { SyntaxName } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { withoutEmptyItems } from './lists.js';

/** The entries of one file or bundle. A `Map` will do as a table. */
export interface Table {
  get(key: string): unknown;
  keys(): Iterable<string>;
  line?(key: string): number | undefined;
  /** The names that lead to a key in a file with nested objects. */
  path?(key: string): readonly string[] | undefined;
  /** The source text that a key was translated from, in a file that records it. */
  madeFrom?(key: string): string | undefined;
  /** The terms that have rewritten a key's text. */
  terms?(key: string): AppliedTerm[];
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

/** A word that a pack has replaced in a text. */
export interface AppliedTerm {
  from: string;
  to: string;
  package: string;
}

/** One layer's value for a key, as `explain` reports it. */
export interface Definition {
  package: string | undefined;
  file: string | undefined;
  locale: Locale;
  value: unknown;
  /** The terms that have rewritten the value, if any have. */
  terms?: AppliedTerm[];
}

export const placeOf = (layer: Layer, key: string): Place => ({
  package: layer.package,
  file: layer.file,
  line: layer.table()?.line?.(key),
  key,
});

/** A view of a table without its empty texts, which stand for those that are not translated yet. */
export const withoutEmptyTexts = (table: Table): Table => viewOf(table, (key) => withoutEmptyItems(table.get(key)));

/** A table with other values for the same keys. A key for which `get` gives `undefined` counts as not translated. */
export function viewOf(table: Table, get: (key: string) => unknown): Table {
  return {
    get,
    *keys() {
      for (const key of table.keys()) if (get(key) !== undefined) yield key;
    },
    line: (key) => table.line?.(key),
    path: (key) => table.path?.(key),
    madeFrom: table.madeFrom,
    untranslated: () => [
      ...(table.untranslated?.() ?? []),
      ...[...table.keys()].filter((key) => get(key) === undefined).map((key) => table.path?.(key) ?? [key]),
    ],
  };
}

export const hasKeys = (table: Table): boolean => !table.keys()[Symbol.iterator]().next().done;

/** A layer's value for another library to format, so that a term's replacement is escaped in the layer's syntax. */
export const asPattern = (value: unknown, layer: Layer): unknown =>
  hasMasks(value) ? unmasked(value, syntaxOf(layer.syntax).literal) : value;

/** A layer's value for a program. A text with no brace of its own is shown as it is, so nothing in it is escaped. */
export const asWritten = (value: unknown, layer: Layer): unknown =>
  hasMasks(value) && !value.includes('{') ? unmasked(value) : asPattern(value, layer);

import type { Place } from '../base/errors.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { hasMasks, unmasked } from '../message/masks.js';
import { mayHaveSyntax } from '../message/syntax/messages.js';
import type { SyntaxName, TextRules, Texts } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { withItemsChanged, withoutEmptyItems } from './lists.js';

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
  /** What the file says about all of its texts. */
  rules?: TextRules | undefined;
}

/** What one package holds for one candidate locale. */
export interface Layer {
  readonly package?: string;
  readonly file?: string;
  readonly locale: Locale;
  readonly syntax?: SyntaxName;
  /** The entries, which are parsed on first use. It gives `undefined` if they are broken. */
  table(): Table | undefined;
  /** What the file and its package's manifest say about the texts. */
  rules?(): TextRules | undefined;
}

/** A layer's texts as a syntax reads them. The source text is the last of `layers`, if those are given. */
export function textsOf(layer: Layer, rootLocale: Locale, layers: readonly Layer[] = []): Texts {
  const table = layer.table();
  return {
    get: (key) => table?.get(key),
    language: isRoot(layer.locale) ? rootLocale : layer.locale,
    rules: layer.rules?.(),
    sourcePlaceholders: () => layers.findLast((each) => each.rules?.()?.placeholders)?.rules!()!.placeholders,
  };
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
    rules: table.rules,
    untranslated: () => [
      ...(table.untranslated?.() ?? []),
      ...[...table.keys()].filter((key) => get(key) === undefined).map((key) => table.path?.(key) ?? [key]),
    ],
  };
}

export const hasKeys = (table: Table): boolean => !table.keys()[Symbol.iterator]().next().done;

/** A layer's value for another library to format, so that a term's replacement is escaped in the layer's syntax. */
export const asPattern = (value: unknown, layer: Layer): unknown =>
  withoutMasks(value, (text) => unmasked(text, syntaxOf(layer.syntax).literal));

/** A layer's value for a program. A text with no syntax of its own is shown as it is, so nothing in it is escaped. */
export const asWritten = (value: unknown, layer: Layer): unknown =>
  withoutMasks(value, (text) => {
    const syntax = syntaxOf(layer.syntax);
    return unmasked(text, mayHaveSyntax(text, syntax) ? syntax.literal : undefined);
  });

function withoutMasks(value: unknown, unmask: (text: string) => string): unknown {
  if (hasMasks(value)) return unmask(value);
  return Array.isArray(value) ? withItemsChanged(value, hasMasks, unmask) : value;
}

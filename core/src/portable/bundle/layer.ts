import type { Place } from '../base/errors.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { features } from '../message/features.js';
import { grammarOf } from '../message/syntax/parse.js';
import type { SyntaxName, TextRules, Texts } from '../message/syntax/syntax.js';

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
    rulesBelow: () => layers.map((each) => each.rules?.()),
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

/**
 * A layer's value for a program. With `isPattern` it is for another library to format, so a term's replacement is escaped
 * in the layer's syntax.
 */
export const asWritten = (value: unknown, layer: Layer, isPattern = false): unknown =>
  features.masks ? features.masks.offValue(value, grammarOf(layer.syntax), isPattern) : value;

// The data that a page gets its text from: one index, and chunks that load on demand. It is format 4, and is the same in
// generated modules and in the JSON of a served page. Later releases must read it, so these types may gain fields but
// must not otherwise change.
import { type BuildSettings, type CompiledTexts, type LayerPlace, tableOfTexts } from './catalog.js';

export const PAGE_FORMAT = 4;

/**
 * The search has been run in the build, for every locale. Locales for which it finds the same form a row, and the index
 * says what each row finds.
 */
export interface PageIndex extends BuildSettings {
  format: typeof PAGE_FORMAT;
  /** For each row, the keys of the locales that lead to it, with spaces between them. `routes.ts` describes a key. */
  routes: string[];
  /** A language with a script that changes nothing, such as `pt-latn`, takes the routes of the language alone. */
  usualScripts: string[];
  /** The first group is the one that `loadLocale` fetches if it is given no base names. */
  groups: ChunkGroup[];
}

/** Bundles that share their chunks. */
export interface ChunkGroup {
  /** For each row, the id of its chunk. It is empty if the row finds nothing. */
  chunks: string[];
  families: RoutedFamilies[];
}

/** Bundles that have the same locales, and so the same results in every search. */
export interface RoutedFamilies {
  baseNames: string[];
  rootLocale: string;
  /** The manifest's `missingKey`, unless it has the default. */
  missingKey?: 'key' | undefined;
  available: string[];
  /** The locales that only overrides and brandings have, if there are any. */
  overlaid?: string[] | undefined;
  /** The manifest's `parents`, if it has any. Only negotiation reads them, since the routes already follow them. */
  parents?: Record<string, string> | undefined;
  /**
   * For each row, a number for the layers that it finds, or 0 for none. Rows with the same absolute number can use each
   * other's chunks. A negative number means that the row's own language is missing, so the user's next one is tried.
   * Such a row may still find some `overlaid` locales, whose layers then go on top of the next one's.
   */
  outcomes: number[];
}

/** A chunk has keys beside its texts, so it is right whichever index has led to it. */
export interface Chunk {
  /** The modules of portable/features/ that its texts need, such as `dates.js`. */
  features: string[];
  bundles: ChunkBundle[];
}

export interface ChunkBundle {
  baseName: string;
  /** The candidates that have layers, the most specific first. */
  locales: string[];
  /** Winner first, each with only the texts that a call can reach. */
  layers: ChunkLayer[];
}

/**
 * A list in few bytes. A string stands for the lines that it has, and an array for the one item in it, which may be anything.
 * So `['a\nb', [3]]` is `a`, `b` and 3.
 */
export type Lines = (string | [unknown])[];

export interface ChunkLayer extends Omit<LayerPlace, 'name'> {
  /** Set for a layer of the build's branding. */
  isBranded?: true | undefined;
  /** Each item is a prefix and its endings: `menu. open close`, or `['menu.', 'open', 'close']` if one has a space. */
  keys: Lines;
  values: Lines;
}

const itemsOf = (lines: Lines): unknown[] => lines.flatMap((run) => (typeof run === 'string' ? run.split('\n') : run));

export function tableOfLines({ keys, values }: ChunkLayer): Map<string, unknown> {
  const runs = itemsOf(keys).map((run) => (typeof run === 'string' ? run.split(' ') : run));
  return tableOfTexts({ keys: runs as CompiledTexts['keys'], values: itemsOf(values) });
}

import type { Table } from '../bundle/layer.js';
import type { Decoding } from './decode.js';

/** One entry as written. A key that is written twice is two entries. */
export interface Entry {
  key: string;
  value: unknown;
  line: number;
  /** The names that lead to it, in a file with nested objects. */
  path?: string[];
  /** What its author says to translators. */
  notes?: string[];
  /** The source text that it was translated from, where the file itself says. */
  madeFrom?: string;
  /** The `msgid_plural` of a gettext plural. */
  plural?: string;
}

export interface ReadOptions extends Decoding {
  /** It is the consumer's own file in its source language. */
  isSource?: boolean;
}

/** A way to read text. */
export interface TextFormat {
  /** The quick way, which knows no line numbers. */
  parse(text: string, options?: ReadOptions): Table;
  entries(text: string, options?: ReadOptions): Entry[];
  /** The encoding that a file's first lines declare. */
  declaredEncoding?(head: string): string | undefined;
}

export const tableOf = (entries: Entry[]): Map<string, unknown> =>
  new Map(entries.map(({ key, value }) => [key, value]));

import type { Table } from '../bundle/layer.js';

/** One entry as written. A key that is written twice is two entries. */
export interface Entry {
  key: string;
  value: unknown;
  line: number;
}

/** A way to read text. */
export interface TextFormat {
  /** The quick way, which knows no line numbers. */
  parse(text: string): Table;
  entries(text: string): Entry[];
}

export const tableOf = (entries: Entry[]): Map<string, unknown> =>
  new Map(entries.map(({ key, value }) => [key, value]));

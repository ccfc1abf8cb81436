// Tables that show another table in a changed form.
import type { Table } from './layer.js';
import { withoutEmptyItems } from './lists.js';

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

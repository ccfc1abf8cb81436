import type { Locale } from '../locale/locale.js';
import type { TextHolder } from '../message/feature-types.js';
import { pseudoTranslate } from '../message/pseudo.js';
import type { Grammar } from '../message/syntax/syntax.js';

/** A layer with its texts in a pseudo-locale. */
export function inPseudoLocale<Kind extends TextHolder>(layer: Kind, locale: Locale, grammar: Grammar): Kind {
  const convert = (value: unknown): unknown =>
    typeof value === 'string'
      ? pseudoTranslate(locale, value, grammar)
      : Array.isArray(value)
        ? value.map(convert)
        : value;
  return {
    ...layer,
    table() {
      const table = layer.table();
      return table && { get: (key) => convert(table.get(key)), keys: () => table.keys() };
    },
  };
}

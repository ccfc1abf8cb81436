// Number patterns and date patterns share these functions.

/**
 * Splits a number or date pattern into tokens. A token either matches the regular expression `symbol`, or is literal
 * text, which is marked by a leading apostrophe: `HH:mm` gives `HH`, `':` and `mm`.
 */
export const splitStyle = (style: string, symbol: string): string[] =>
  Array.from(style.matchAll(new RegExp(`''|'((?:[^']|'')*)'|(${symbol})|.`, 'gs')), ([text, quoted, found]) =>
    text === "''" ? text : (found ?? `'${quoted?.replaceAll("''", "'") ?? text}`),
  );

/** Writes ASCII digits in the numbering system of `format`. */
export function digitWriter(format: Intl.NumberFormat): (text: string) => string {
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return (text) => text.replace(/\d/g, (digit) => digits[Number(digit)]!);
}

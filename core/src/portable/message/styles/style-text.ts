// What number patterns and date patterns have in common.

/** Splits a number or date pattern into `symbol`s and text. Text is marked by a leading apostrophe. */
export const splitStyle = (style: string, symbol: string): string[] =>
  Array.from(style.matchAll(new RegExp(`''|'((?:[^']|'')*)'|(${symbol})|.`, 'gs')), ([text, quoted, found]) =>
    text === "''" ? text : (found ?? `'${quoted?.replaceAll("''", "'") ?? text}`),
  );

/** Writes ASCII digits in the numbering system of `format`. */
export function digitWriter(format: Intl.NumberFormat): (text: string) => string {
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  return (text) => text.replace(/\d/g, (digit) => digits[Number(digit)]!);
}

/** Where the quote that opens at `start` is closed, or -1. Within it, two apostrophes stand for one. */
export function endOfQuote(pattern: string, start: number): number {
  let end = pattern.indexOf("'", start + 1);
  while (end > 0 && pattern[end + 1] === "'") end = pattern.indexOf("'", end + 2);
  return end;
}

/**
 * Reads the apostrophe at `start` as the JDK does: unless it is doubled, it opens a quote, which may run to the end of the
 * pattern. Returns the text that it stands for and the offset after it.
 */
export function readQuote(pattern: string, start: number): [string, number] {
  if (pattern[start + 1] === "'") return ["'", start + 2];
  const end = endOfQuote(pattern, start);
  return [
    pattern.slice(start + 1, end < 0 ? undefined : end).replaceAll("''", "'"),
    end < 0 ? pattern.length : end + 1,
  ];
}

/** Like `readQuote`, but by ICU's own rule: an apostrophe opens a quote only before a character in `syntax`. */
export function readIcuApostrophe(pattern: string, start: number, syntax: string): [string, number] {
  const next = pattern.charAt(start + 1);
  return next && `${syntax}'`.includes(next) ? readQuote(pattern, start) : ["'", start + 1];
}

/**
 * A text in ICU's grammar that shows exactly these characters. Apostrophes are doubled, and each run of `special` characters
 * is quoted. ICU quotes `#` only within a plural and `|` only within a choice, so a text must have those only there.
 */
export const quoteSpecial = (text: string, special: string): string =>
  text.replaceAll("'", "''").replace(new RegExp(`[${special}](?:['${special}]*[${special}])?`, 'g'), "'$&'");

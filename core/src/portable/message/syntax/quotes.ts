import { unicodePattern } from '../../base/values.js';

const LETTER = unicodePattern('[\\p{L}\\p{N}]');

/**
 * Reads the apostrophe at `start`, and the quoted text if it opens a quote. Returns the text that it stands for and the
 * offset after it. `syntax` lists the characters before which a quote can open; with `jdk`, one opens anywhere.
 */
export function readApostrophe(pattern: string, start: number, syntax: string, jdk: boolean): [string, number] {
  const next = pattern.charAt(start + 1);
  if (next === "'") return [next, start + 2];
  if (jdk || (next && syntax.includes(next))) {
    let end = pattern.indexOf("'", start + 1);
    while (end > 0 && pattern[end + 1] === "'") end = pattern.indexOf("'", end + 2);
    const quoted = pattern.slice(start + 1, end < 0 ? undefined : end);
    if (jdk || (end > 0 && isQuote(pattern.charAt(start - 1), quoted, pattern.charAt(end + 1)))) {
      return [quoted.replaceAll("''", "'"), end < 0 ? pattern.length : end + 1];
    }
  }
  return ["'", start + 1];
}

/** Tells `'{0}'` from two apostrophes that belong to words, as in `d'{0} et d'{1}`. */
function isQuote(before: string, quoted: string, after: string): boolean {
  const isLetter = (character: string): boolean => LETTER().test(character);
  const last = quoted.slice(-1);
  if (isLetter(before)) return /[{}#|]/.test(last) && !/\s/.test(quoted);
  return !(isLetter(last) && (isLetter(after) || after === '{'));
}

/**
 * Like `readApostrophe`, but by ICU's own rule: an apostrophe before a character in `syntax` always opens a quote. If
 * the quote is never closed, it runs to the end of the pattern.
 */
export function readIcuApostrophe(pattern: string, start: number, syntax: string): [string, number] {
  const next = pattern.charAt(start + 1);
  return next && syntax.includes(next)
    ? readApostrophe(pattern, start, syntax, true)
    : ["'", start + (next === "'" ? 2 : 1)];
}

/**
 * A text in ICU's grammar that shows exactly these characters. Apostrophes are doubled, and the characters that `special`
 * matches are quoted. ICU quotes `#` only within a plural and `|` only within a choice, so pass those only there.
 */
export const quoteSpecial = (text: string, special: RegExp): string =>
  text.replaceAll("'", "''").replace(special, "'$&'");

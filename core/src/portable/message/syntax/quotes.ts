import { unicodePattern } from '../../base/values.js';

const LETTER = unicodePattern('[\\p{L}\\p{N}]');

/** The apostrophe at `start`, read as the text that it stands for and the offset after it. */
export function readApostrophe(source: string, start: number, syntax: string, jdk: boolean): [string, number] {
  const next = source.charAt(start + 1);
  if (next === "'") return [next, start + 2];
  if (jdk || (next && syntax.includes(next))) {
    let end = source.indexOf("'", start + 1);
    while (end > 0 && source[end + 1] === "'") end = source.indexOf("'", end + 2);
    const quoted = source.slice(start + 1, end < 0 ? undefined : end);
    if (jdk || (end > 0 && isQuote(source.charAt(start - 1), quoted, source.charAt(end + 1)))) {
      return [quoted.replaceAll("''", "'"), end < 0 ? source.length : end + 1];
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

/** The same by ICU's own rule: before syntax an apostrophe always opens a quote, which may run to the end. */
export function readIcuApostrophe(source: string, start: number, syntax: string): [string, number] {
  const next = source.charAt(start + 1);
  return next && syntax.includes(next)
    ? readApostrophe(source, start, syntax, true)
    : ["'", start + (next === "'" ? 2 : 1)];
}

/** A text in ICU's grammar that shows exactly these characters. Apostrophes are doubled, and braces are quoted. */
export const quoteBraces = (text: string): string => text.replaceAll("'", "''").replace(/[{}](?:['{}]*[{}])?/g, "'$&'");

import type { Locale } from '../locale/locale.js';
import { textSpansOf } from './syntax/spans.js';
import type { Grammar } from './syntax/syntax.js';

const ACCENTED = 'åƀçðéƒĝĥîĵķļɱñöþǫŕšţûṽŵẋýž';

// Markup is matched so as to be left alone. So is a letter beside a quote mark: it decides what the mark means.
const WORD = String.raw`<[^<>]*>|&\w+;|((?<!')\p{L}(?:[\p{L}']*\p{L})?(?!'))`;

/** Turns a pattern into that of `en-XA` or `ar-XB`. */
export function pseudoTranslate(locale: Locale, pattern: string, syntax: Grammar): string {
  if (locale.language === 'ar') return rewriteWords(pattern, syntax, (word) => `\u200f\u202e${word}\u202c\u200f`);
  return `[${rewriteWords(pattern, syntax, accent)} ${'~'.repeat(Math.ceil(Math.min(pattern.length, 100) * 0.3))}]`;
}

const accent = (word: string): string =>
  word.replace(/[a-z]/gi, (letter) => {
    const accented = ACCENTED[parseInt(letter, 36) - 10]!;
    return letter < 'a' ? accented.toUpperCase() : accented;
  });

/** Rewrites the words of a pattern in place, which leaves its arguments and branches as they are. */
function rewriteWords(pattern: string, syntax: Grammar, rewrite: (word: string) => string): string {
  let result = '';
  let done = 0;
  for (const { start, end } of textSpansOf(pattern, syntax)) {
    const text = pattern
      .slice(start, end)
      .replace(new RegExp(WORD, 'gu'), (match, word?: string) => (word ? rewrite(word) : match));
    result += pattern.slice(done, start) + text;
    done = end;
  }
  return result + pattern.slice(done);
}

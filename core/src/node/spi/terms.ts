import { isPlainObject } from '../../portable/base/values.js';
import { tryParseLocale } from '../../portable/locale/locale.js';

/** A provision's `terms` as they are written: each word with its replacement, or with one for each language. */
export type Terms = Readonly<Record<string, string | Readonly<Record<string, string>>>>;

/** Why some terms cannot be used, with the path to the fault. It is `undefined` if they can. */
export function faultOfTerms(terms: unknown): { at: string[]; problem: string } | undefined {
  if (!isPlainObject(terms)) return { at: [], problem: 'must be an object such as { "Seerr": "Acme" }' };
  for (const [word, replacement] of Object.entries(terms)) {
    if (!word || word !== word.trim()) return { at: [word], problem: 'must be a word, with no white space around it' };
    if (typeof replacement === 'string') continue;
    if (!isPlainObject(replacement))
      return { at: [word], problem: 'must be a text, or an object of texts by language' };
    const wrong = Object.keys(replacement).find((tag) => !tryParseLocale(tag) || typeof replacement[tag] !== 'string');
    if (wrong !== undefined)
      return { at: [word, wrong], problem: 'must be a locale such as "fr" or "und", with a text' };
  }
  return undefined;
}

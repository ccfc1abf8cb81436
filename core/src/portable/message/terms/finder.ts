import { applyEdits, type TextEdit } from '../../base/edits.js';
import { groupBy } from '../../base/values.js';
import { hasMasks, masked } from '../masks.js';
import type { Syntax } from '../syntax/syntax.js';
import { isWordBoundary, visibleAmong, type WordPlace } from './words.js';

export interface TermMatch extends WordPlace {
  word: string;
}

/** Finds some words in texts, in one pass over each. It knows no replacements, so tenants can share one. */
export class TermFinder {
  /** The words by their first character, longest first. */
  readonly #byInitial: Map<string, string[]>;

  constructor(words: Iterable<string>) {
    this.#byInitial = groupBy(
      [...words].sort((a, b) => b.length - a.length),
      (word) => word[0]!,
    );
  }

  /** The whole words that a reader sees, in order. Of two that start at the same place, the longer wins. */
  find(text: string, syntax: Syntax | undefined): TermMatch[] {
    const found: { start: number; end: number; word: string }[] = [];
    for (let start = 0; start < text.length; start++) {
      const word = this.#byInitial
        .get(text[start]!)
        ?.find(
          (each) =>
            text.startsWith(each, start) && isWordBoundary(text, start) && isWordBoundary(text, start + each.length),
        );
      if (word === undefined) continue;
      found.push({ start, end: start + word.length, word });
      start += word.length - 1;
    }
    return visibleAmong(found, text, syntax);
  }
}

/** A pattern with the words that were found replaced. Whatever in a replacement could be syntax is masked. */
export function withReplacements(
  text: string,
  matches: TermMatch[],
  replacementOf: (word: string) => string,
  syntax: Syntax | undefined,
): string {
  const edits = matches.map(({ start, end, word, within }): TextEdit => {
    if (!syntax) return { start, end, text: replacementOf(word) };
    const special = ['[{}<>]', '\\$(?=t\\()', ...(syntax.quotes === 'nowhere' ? [] : ["'"])];
    if (within.some((type) => type === 'plural' || type === 'selectordinal')) special.push('#');
    if (syntax.special) special.push(`[${syntax.special.replace('\\', '\\\\')}]`);
    if (within.includes('choice')) special.push('\\|');
    const mask = (plain: string): string => masked(plain, new RegExp(special.join('|'), 'g'));
    const replacement = replacementOf(word);
    // A lone apostrophe beside a masked character, as in "l'" or "'s", would join its quotes when it is escaped.
    // The JDK reads such an apostrophe as a quote, so there it stays where it is.
    const isMasked = (character: string): boolean => syntax.quotes === 'before syntax' && hasMasks(mask(character));
    const takesBefore = isMasked(replacement.slice(0, 1)) && /\p{L}'$/u.test(text.slice(Math.max(start - 2, 0), start));
    const takesAfter = isMasked(replacement.slice(-1)) && /^'\p{L}/u.test(text.slice(end, end + 2));
    return {
      start: start - Number(takesBefore),
      end: end + Number(takesAfter),
      text: mask(`${takesBefore ? "'" : ''}${replacement}${takesAfter ? "'" : ''}`),
    };
  });
  return applyEdits(text, edits);
}

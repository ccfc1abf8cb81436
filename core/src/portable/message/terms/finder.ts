import { applyEdits, type TextEdit } from '../../base/edits.js';
import { groupBy, unicodePattern } from '../../base/values.js';
import { hasMasks, masked } from '../masks.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Part } from '../tree.js';
import { folded, type Origin, type VisibleText, visibleTextOf } from './visible.js';
import { isWordBoundary, type Stretch, proseAmong } from './words.js';

/** A term at its place in a pattern. */
export interface TermMatch extends Stretch {
  word: string;
  /** The types of the arguments that it is within, such as `plural`. */
  within: Part['type'][];
  /** What must be written around the replacement, if the term is in a literal that has more in it. */
  before: string;
  after: string;
}

/** The first letters of a term. No escape can stand among them, so a pattern that lacks them needs no parsing. */
const CLUE = unicodePattern(String.raw`[\p{L}\p{Nd}]+`);
const roughly = (text: string): string => text.normalize('NFKC').replace(/[\u00ad\u2060]/g, '');

/** Finds some words in texts, in one pass over each. It knows no replacements, so tenants can share one. */
export class TermFinder {
  /** The words as they are written, by their `folded` form. */
  readonly #words: Map<string, string[]>;
  /** The folded words by their first character, longest first. */
  readonly #byInitial: Map<string, string[]>;
  readonly #clues: Map<string | undefined, string[]>;

  constructor(words: Iterable<string>) {
    this.#words = groupBy(words, folded);
    const all = [...this.#words.keys()].filter(Boolean).sort((a, b) => b.length - a.length);
    this.#byInitial = groupBy(all, (word) => word[0]!);
    this.#clues = groupBy(new Set(all.map((word) => CLUE().exec(word)?.[0] ?? '')), (clue) => clue[0]);
  }

  /** The whole words that a reader sees, in order. Of two that start at the same place, the longer wins. */
  find(pattern: string, syntax: Syntax | undefined): TermMatch[] {
    if (!this.#mayBeIn(roughly(pattern))) return [];
    const visible = visibleTextOf(pattern, syntax);
    return this.findIn(visible, pattern).map(({ match }) => match);
  }

  /** Like `find`, but it also gives the place of each match in the visible text. */
  findIn({ text, origins }: VisibleText, pattern: string): (Stretch & { match: TermMatch })[] {
    const found: Stretch[] = [];
    // Under the JDK's rules a reader sees "Shops" for "Shop's", and the apostrophe that is lost still ends the word.
    const isBoundary = (offset: number): boolean =>
      isWordBoundary(text, offset) || pattern.slice(origins[offset - 1]!.end, origins[offset]!.start) === "'";
    for (let start = 0; start < text.length; start++) {
      const word = this.#byInitial
        .get(text[start]!)
        ?.find((each) => text.startsWith(each, start) && isBoundary(start) && isBoundary(start + each.length));
      if (word === undefined) continue;
      found.push({ start, end: start + word.length });
      start += word.length - 1;
    }
    return proseAmong(found, text).flatMap((place) => {
      const shown = text.slice(place.start, place.end);
      const match = matchOf(origins[place.start]!, origins[place.end - 1]!);
      const written = pattern.slice(match.start, match.end);
      const words = this.#words.get(shown)!;
      // A place that has one end of a quote cannot be replaced, since the other end would be left.
      const quoteMarks = written.split("'").length - shown.split("'").length;
      const cutsQuote =
        !written.includes("''") &&
        !origins.slice(place.start, place.end).some(({ part }) => part?.literal) &&
        quoteMarks % 2 === 1;
      return cutsQuote ? [] : { ...place, match: { ...match, word: words.includes(written) ? written : words[0]! } };
    });
  }

  #mayBeIn(text: string): boolean {
    if (this.#clues.has(undefined)) return true;
    for (let start = 0; start < text.length; start++)
      if (this.#clues.get(text[start])?.some((clue) => text.startsWith(clue, start))) return true;
    return false;
  }
}

/** A term that begins or ends with a literal takes the marks of that too. One that does so inside a literal interrupts it. */
function matchOf(first: Origin, last: Origin): Omit<TermMatch, 'word'> {
  const [opening, closing] = [first.part?.literal, last.part?.literal];
  const [isAtStart, isAtEnd] = [opening?.start === first.start, closing?.end === last.end];
  return {
    start: isAtStart ? opening!.outerStart : first.start,
    end: isAtEnd ? last.part!.end : last.end,
    within: first.within,
    before: opening && !isAtStart ? opening.close : '',
    after: closing && !isAtEnd ? closing.open : '',
  };
}

/** A pattern with the words that were found replaced. Whatever in a replacement could be syntax is masked. */
export function withReplacements(
  text: string,
  matches: TermMatch[],
  replacementOf: (word: string) => string,
  syntax: Syntax | undefined,
): string {
  const edits = matches.map(({ start, end, word, within, before, after }): TextEdit => {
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
    const takesBefore =
      isMasked(replacement.slice(0, 1)) && /(?<![{}#<>|'])'$/.test(text.slice(Math.max(start - 2, 0), start));
    const takesAfter = isMasked(replacement.slice(-1)) && /^'(?![{}#<>|'])/.test(text.slice(end, end + 2));
    return {
      start: start - Number(takesBefore),
      end: end + Number(takesAfter),
      text: before + mask(`${takesBefore ? "'" : ''}${replacement}${takesAfter ? "'" : ''}`) + after,
    };
  });
  return applyEdits(text, edits);
}

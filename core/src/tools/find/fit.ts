// How well a query fits a sentence. Nothing here backtracks: each literal is looked for once, from the left.
import type { Query } from './fold.js';
import type { Hole, Sentence } from './sentences.js';

export interface Fit {
  /** The query is all of the sentence, and not a part of it or more than it. */
  isWhole: boolean;
  /** It is not if the sentence's own words are little of the query, or if a word is where a number should be. */
  isSure: boolean;
  /** How much of the query is the sentence's own words. */
  matched: number;
  /** They decide between fits that are equal so far, one after the other. The higher, the better. */
  merits: [number, number];
  /** What the query has for each hole that it covers. */
  fillings: { hole: Hole; start: number; end: number }[];
}

/** A sentence that is mostly holes fits nearly anything, so its own words must be this much of the query to count for much. */
const LEAST_SHARE = 1 / 4;

/** Words are letters and digits. A literal with fewer of those says too little to show that a part of a sentence is meant. */
const hasWords = (text: string): boolean => /[\p{L}\p{N}]{2}|[^\0-\u2e7f]/u.test(text);

/** Sure fits come first, and of those the whole ones. */
const rankOf = ({ isSure, isWhole }: Fit): number => (isSure ? 1 + Number(isWhole) : 0);

export const betterFirst = (a: Fit, b: Fit): number =>
  rankOf(b) - rankOf(a) || b.matched - a.matched || b.merits[0] - a.merits[0] || b.merits[1] - a.merits[1];

export function fitOf(sentence: Sentence, query: Query): Fit | undefined {
  const whole = wholeFit(sentence, query);
  if (whole) return whole;
  const part = partFit(sentence, query);
  const inner = innerFit(sentence, query);
  return part && (!inner || betterFirst(part, inner) <= 0) ? part : inner;
}

/** A number may have a short sign before it, such as `US$`, but no word. */
const NUMBER = /^(?!\P{N}*?\p{L}{4})(?:\P{N}*\p{N}|.*(?:∞|nan))/u;

function isPlausible(fillings: Fit['fillings'], { text }: Query): boolean {
  return fillings.every(({ hole, start, end }) => !hole.isNumber || NUMBER.test(text.slice(start, end)));
}

const isWrittenAlike = ({ written }: Sentence, query: Query): number =>
  Number(written.split(' ').every((word) => query.written.includes(word)) || written.includes(query.written));

export function wholeFit(sentence: Sentence, query: Query): Fit | undefined {
  const { literals, holes } = sentence;
  const { text } = query;
  const [first, last] = [literals[0]!, literals.at(-1)!];
  if (!holes.length)
    return first === text
      ? {
          isWhole: true,
          isSure: true,
          matched: text.length,
          merits: [1, isWrittenAlike(sentence, query)],
          fillings: [],
        }
      : undefined;
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;

  const fillings: Fit['fillings'] = [];
  let at = first.length;
  for (const [index, hole] of holes.entries()) {
    const literal = literals[index + 1]!;
    const end =
      index === holes.length - 1 ? text.length - last.length : literal ? nextPlace(text, literal, at, hole) : at;
    if (end < at) return undefined;
    fillings.push({ hole, start: at, end });
    at = end + literal.length;
  }
  const own = literals.join('');
  const filled = fillings.filter(({ start, end }) => end > start);
  const fitsNumbers = isPlausible(filled, query);
  if (!own.trim() && !(fitsNumbers && filled.every(({ hole }) => hole.isNumber))) return undefined;
  if (!fitsNumbers && own.length * 2 < text.length) return undefined;
  return {
    isWhole: true,
    isSure: fitsNumbers && own.trim() !== '' && own.length >= text.length * LEAST_SHARE,
    matched: own.trim() ? own.length : 0,
    merits: [Number(fitsNumbers), isWrittenAlike(sentence, query)],
    fillings,
  };
}

const ANYTHING: Hole = { name: '', isNumber: false };

/** The query has the whole sentence and a little more, such as a name before it or quotes around it. */
function innerFit(sentence: Sentence, query: Query): Fit | undefined {
  const { literals, holes } = sentence;
  if (!literals.every((literal) => query.text.includes(literal))) return undefined;
  const [start, end] = [literals[0] ? [ANYTHING] : [], literals.at(-1) ? [ANYTHING] : []];
  const wider = {
    ...sentence,
    literals: [...start.map(() => ''), ...literals, ...end.map(() => '')],
    holes: [...start, ...holes, ...end],
  };
  const fit = wholeFit(wider, query);
  if (!fit?.isSure || !hasWords(literals.join(''))) return undefined;
  const around = fit.fillings.filter(({ hole }) => hole === ANYTHING);
  const cutsWord = (at: number): boolean => at > 0 && /^[\p{Ll}\p{N}]{2}$/u.test(query.text.slice(at - 1, at + 1));
  const more = around.reduce((sum, each) => sum + each.end - each.start, 0);
  return more > fit.matched || around.some((each) => cutsWord(each.start) || cutsWord(each.end))
    ? undefined
    : { ...fit, isWhole: false, merits: [fit.merits[1], -fit.matched] };
}

/** Where a literal next is, after a hole that has something in it. A space or a comma between digits is part of a number. */
function nextPlace(text: string, literal: string, from: number, hole: Hole): number {
  const digits = /\d+(?:[., ']\d+)*/y;
  digits.lastIndex = from;
  const number = hole.isNumber && digits.test(text) ? text.indexOf(literal, digits.lastIndex) : -1;
  return number >= 0
    ? number
    : Math.max(
        text.indexOf(literal, from + 1),
        text.startsWith(literal, from) && !text.includes(literal, from + 1) ? from : -1,
      );
}

/** The query is a part of the sentence. It may begin and end within a literal, or within a hole. */
function partFit(sentence: Sentence, query: Query): Fit | undefined {
  const { literals } = sentence;
  const { text } = query;
  const fit = (matched: number, fillings: Fit['fillings']): Fit => ({
    isWhole: false,
    isSure: matched * 2 >= text.length,
    matched,
    merits: [isWrittenAlike(sentence, query), -sentence.written.length],
    fillings,
  });
  if (literals.some((literal) => literal.includes(text))) return fit(text.length, []);

  let best: { matched: number; fillings: Fit['fillings'] } | undefined;
  for (let first = 0; first < Math.min(sentence.holes.length, MOST_STARTS); first++) {
    const chain = chainFrom(sentence, first, query);
    if (chain.matched > (best?.matched ?? 0) && isPlausible(chain.fillings, query)) best = chain;
  }
  // Where most of the query is a value, it takes a few words to tell that this sentence is meant.
  const least = Math.min(text.length / 2, Math.max(text.length * LEAST_SHARE, FEW_WORDS));
  return best && best.matched >= least ? fit(best.matched, best.fillings) : undefined;
}

const FEW_WORDS = 'due on '.length;

/** A part of a sentence is looked for only around its first holes, which keeps the time in proportion to its length. */
const MOST_STARTS = 8;

/** Follows the query from the end of the literal before one hole, through as many holes as it covers. */
function chainFrom(
  { literals, holes }: Sentence,
  first: number,
  { text }: Query,
): { matched: number; fillings: Fit['fillings'] } {
  const fillings: Fit['fillings'] = [];
  let at = overlap(literals[first]!, text);
  let words = text.slice(0, at);
  for (let index = first; index < holes.length && at < text.length; index++) {
    const [hole, literal] = [holes[index]!, literals[index + 1]!];
    const place = literal ? text.indexOf(literal, at + 1) : -1;
    const isLast = index === holes.length - 1;
    const isInside = place >= 0 && (!isLast || place + literal.length === text.length);
    const length = isInside ? literal.length : overlap(text.slice(at + 1), literal);
    const end = isInside ? place : text.length - length;
    fillings.push({ hole, start: at, end });
    words += text.slice(end, end + length);
    at = end + length;
  }
  return { matched: hasWords(words) ? words.length : 0, fillings };
}

/** An overlap is looked for this far. A longer one is in a query that is sure to have been found by its other words. */
const LONGEST_OVERLAP = 300;

/** The length of the longest end of `before` that is also the start of `after`. */
function overlap(before: string, after: string): number {
  const from = before.length - Math.min(before.length, after.length, LONGEST_OVERLAP);
  for (let at = before.indexOf(after[0] ?? '\0', from); at >= 0; at = before.indexOf(after[0]!, at + 1))
    if (after.startsWith(before.slice(at))) return before.length - at;
  return 0;
}

// Which pieces of a pattern are no words, and must reach the translation as they are.
import { applyEdits } from '../../../portable/base/edits.js';
import type { Span } from '../../../portable/formats/format.js';
import { mayHaveSyntax, partsOf } from '../../../portable/message/syntax/messages.js';
import { textSpansOf } from '../../../portable/message/syntax/spans.js';
import type { Grammar, Syntax } from '../../../portable/message/syntax/syntax.js';
import { TAG } from '../markup.js';

export interface Piece {
  text: string;
  /** It is an argument, a link or a tag. */
  isCode: boolean;
}

/** Stands for a character of text in a mask. */
const TEXT = '\0';

/** In a message with branches, the braces and selectors around them are for the translator to change. */
const ARGUMENT_IN_BRANCH = /\{\s*[^\s{}#\0][^{}\0]*\}|#/g;
/** Where one argument ends and the next begins, with no text between them. */
const BETWEEN_ARGUMENTS = /(?<=[})])(?=\{|\$t\(|@)|(?=%)/;

/** A pattern with its text blanked out, so that only its syntax is left, at the same offsets. */
export function maskOf(pattern: string, syntax: Grammar): string {
  const blanks = textSpansOf(pattern, syntax).map((span) => ({ ...span, text: TEXT.repeat(span.end - span.start) }));
  return applyEdits(pattern, blanks);
}

const [BRANCH_START, BRANCH_END] = ['{n, plural, other {', '}}'];

/**
 * Where a pattern has its arguments and links.
 * @param isBranch The text is a branch of ICU's plural.
 */
export function argumentSpansIn(text: string, syntax: Syntax, isBranch = false): Span[] {
  if (!mayHaveSyntax(text, syntax) && !(isBranch && text.includes('#'))) return [];
  const whole = isBranch ? BRANCH_START + text + BRANCH_END : text;
  const start = isBranch ? BRANCH_START.length : 0;
  const mask = maskOf(whole, syntax).slice(start, start + text.length);
  const hasBranches = !isBranch && partsOf(text, syntax)?.some((part) => 'branches' in part && part.type !== 'forms');

  const spans: Span[] = [];
  for (const { 0: run, index } of mask.matchAll(hasBranches ? ARGUMENT_IN_BRANCH : /[^\0]+/g)) {
    let at = index;
    for (const each of run.split(BETWEEN_ARGUMENTS)) {
      // vue-i18n's `|` parts two forms, and a translator may need more of those.
      const [bar] = /^\s*\|\s*/.exec(each) ?? [''];
      if (each.length > bar.length) spans.push({ start: at + bar.length, end: at + each.length });
      at += each.length;
    }
  }
  return spans;
}

export const tagSpansIn = (text: string): Span[] =>
  Array.from(text.matchAll(TAG), ({ 0: tag, index }) => ({ start: index, end: index + tag.length }));

/** Cuts a text into pieces, with a code at each of some places. An argument within a tag is a part of that. */
export function piecesAt(text: string, spans: Span[]): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    if (span.start < done) continue;
    pieces.push(
      { text: text.slice(done, span.start), isCode: false },
      { text: text.slice(span.start, span.end), isCode: true },
    );
    done = span.end;
  }
  return [...pieces, { text: text.slice(done), isCode: false }].filter((piece) => piece.text);
}

export const piecesOfText = (text: string, syntax: Syntax, isBranch = false): Piece[] =>
  piecesAt(text, [...tagSpansIn(text), ...argumentSpansIn(text, syntax, isBranch)]);

export const codeCountOf = (text: string, syntax: Syntax, isBranch = false): number =>
  piecesOfText(text, syntax, isBranch).filter(({ isCode }) => isCode).length;

/** An apostrophe between a letter and syntax. One that quotes only signs, as in `No'#'5`, is meant so. */
const ELISION = /(?<=\p{L})'(?![{}#<>]+')(?=[{<])/gu;
const ELISION_IN_BRANCH = /(?<=\p{L})'(?![{}#<>]+')(?=[{#<]|$)/gu;

/** In ICU's grammar, the apostrophe of `l'{name}` would quote the argument. No translator means that, so it is doubled. */
export function withPlainApostrophes(text: string, syntax: Syntax, isBranch = false): string {
  if (syntax.quotes === 'nowhere' || !text.includes("'")) return text;
  const doubled = text.replace(isBranch ? ELISION_IN_BRANCH : ELISION, "''");
  const whole = (each: string): string => (isBranch ? BRANCH_START + each + BRANCH_END : each);
  const meaningfulIn = (each: string): number =>
    partsOf(whole(each), syntax)?.reduce(
      (sum, part) => sum + (part.type !== 'text' ? 1 : -Number(Boolean(part.quoted))),
      0,
    ) ?? -Infinity;
  return meaningfulIn(doubled) > meaningfulIn(text) ? doubled : text;
}

// The fingerprint of what a source text says. Records store it, so its results must never change. That is why this file
// finds the arguments by their looks, and does not ask a syntax's parser.
import { fingerprint } from '../../portable/base/fingerprint.js';

export const MEANING_LENGTH = 5;

const CLOSING_MARKS = '.,:;!?…。、，：；！？؟،।';
/** A sentence may also end where a branch or a tag does. */
const INNER_CLOSING = new RegExp(`[${CLOSING_MARKS}]{1,9}(?=\\s*(\\}|</))`, 'g');

const CHOICE = /(?<choice>\{[^{},]+,\s*(?:plural|select|selectordinal)\s*,)|\{[^{},]+,\s*choice\s*,/;
const ARGUMENT = /\{[^{}]*\}/;
const CONVERSION = /%(?:\(\w+\))?[\d$#+.-]*[a-zA-Z]/;
const LINK = /\$t\([^()]*\)|@(?:\.\w+)?:[\w.-]*\w/;
const TAG = /<\/?\w[^<>]*>/;
const ADDRESS = /(?:mailto:|www\.|:\/\/|(?<=\w\.[a-z]{2,6})\/|(?<![\w/])\/(?=\w))[\w./:?=&#%@~+-]*[\w/=]/;
const PIECE = [CHOICE, ARGUMENT, CONVERSION, LINK, TAG, ADDRESS, /\}/].map(({ source }) => source).join('|');

/** The name and the type of an argument, around which spaces say nothing. In its style they do. */
const HEAD = /^[^,]*(?:,[^,]*)?,?\s*/;

/** The pieces of a text that are not words for a reader, such as its arguments, styles, selectors and URLs. */
function codeIn(text: string): string[] {
  const found: string[] = [];
  const pieces = new RegExp(PIECE, 'g');
  let openChoices = 0;
  for (let match; (match = pieces.exec(text));) {
    const [piece] = match;
    if (piece !== '}') found.push(piece.replace(HEAD, withoutSpaces));
    if (match.groups!.choice) openChoices++;
    else if (piece !== '}' || !openChoices) continue;
    // Next comes a selector with the brace of its branch, or the end of the choice.
    const [selector] = /^[^{}]*[{}]?/.exec(text.slice(pieces.lastIndex))!;
    pieces.lastIndex += selector.length;
    found.push(withoutSpaces(selector));
    if (!selector.endsWith('{')) openChoices--;
  }
  return found;
}

const withoutSpaces = (text: string): string => text.replace(/\s+/g, '');

function withoutStyle(text: string): string {
  const bare = withoutSpaces(text.toLowerCase());
  let end = bare.length;
  while (end && CLOSING_MARKS.includes(bare[end - 1]!)) end--;
  return bare.slice(0, end);
}

/** A value's items, or the value itself, as texts. */
export const itemTextsOf = (value: unknown): string[] =>
  (Array.isArray(value) ? value : [value]).map((item) =>
    typeof item === 'object' ? JSON.stringify(item) : String(item),
  );

/** A fingerprint that no change of letter case, white space or closing punctuation alters. Format version 5 has only this. */
export const roughMeaningOf = (value: unknown): string =>
  fingerprint(itemTextsOf(value).map(withoutStyle).join('\0'), MEANING_LENGTH);

/** Like `roughMeaningOf`, but such a change counts in an argument, a style or a URL. For a text with none, they are equal. */
export function meaningOf(value: unknown): string {
  const texts = itemTextsOf(value);
  const code = texts.flatMap(codeIn);
  if (!code.length) return roughMeaningOf(value);
  const words = roughMeaningOf(texts.map((text) => text.replace(INNER_CLOSING, '')));
  return fingerprint([words, ...code].join('\0'), MEANING_LENGTH);
}

/** Whether a record of any version has the meaning of a source text. */
export const isMeaningOf = (recorded: string, value: unknown): boolean =>
  recorded === roughMeaningOf(value) || recorded === meaningOf(value);

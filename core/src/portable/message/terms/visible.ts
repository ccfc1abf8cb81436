// A pattern as its reader sees it, with the way back from each character to the pattern.
import { unicodePattern } from '../../base/values.js';
import { treeWithPlaces } from '../syntax/spans.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Message, Part, Text } from '../tree.js';

/** Stand for an argument or a link, and for the edge of a branch. Each ends a word. */
export const [ARGUMENT, BRANCH] = ['\ufffc', '\ufffb'];

/** Where one character of a visible text is in the pattern. */
export interface Origin {
  start: number;
  end: number;
  part?: Text;
  /** The types of the arguments that it is within, such as `plural`. */
  within: Part['type'][];
}

export interface VisibleText {
  /** It has no escapes, and is `folded`. */
  text: string;
  origins: Origin[];
}

/** Some spaces, a terminal's code for a colour, a letter with its marks, or any other character. */
const UNIT = unicodePattern(
  String.raw`(?:\s|&nbsp;)+|\x1b\[[\d;]*m|[\u1100-\u11ff]+|\p{L}[\p{M}\uff9e\uff9f]*|[^]`,
  'g',
);
const LETTER = unicodePattern(String.raw`^[\p{L}\p{Nd}]`);
const LOOKS_LIKE: Readonly<Record<string, string>> = {
  '’': "'",
  '\u2010': '-',
  '\u2011': '-',
  '\u00ad': '',
  '\u2060': '',
};

/** A sign such as `™` is left as it is, since its other form would be letters. */
function foldedUnit(unit: string): string {
  if (/^(\s|&nbsp;)/.test(unit)) return ' ';
  if (unit.startsWith('\x1b')) return BRANCH;
  return LETTER().test(unit) ? unit.normalize('NFKC') : (LOOKS_LIKE[unit] ?? unit);
}

/** A text with one form for all that looks the same: each kind of space, of apostrophe, and each Unicode form of a letter. */
export const folded = (text: string): string => text.replace(UNIT(), foldedUnit);

/** With no syntax, all of the text is plain. */
export function visibleTextOf(pattern: string, syntax: Syntax | undefined): VisibleText {
  let shown = '';
  const places: Origin[] = [];
  function addMark(mark: string): void {
    shown += mark;
    places.push({ start: 0, end: 0, within: [] });
  }
  function add(message: Message, within: Part['type'][]): void {
    for (const part of message) {
      if (part.type === 'text') {
        shown += part.value;
        for (const place of placesOf(part, pattern)) places.push({ ...place, part, within });
      } else if ('branches' in part) {
        for (const branch of part.branches) {
          addMark(BRANCH);
          add(branch.message, [...within, part.type]);
        }
        addMark(BRANCH);
      } else addMark(ARGUMENT);
    }
  }
  add(treeWithPlaces(pattern, syntax), []);

  const visible: VisibleText = { text: '', origins: [] };
  for (const { 0: unit, index } of shown.matchAll(UNIT())) {
    const origin = { ...places[index]!, end: places[index + unit.length - 1]!.end };
    const text = foldedUnit(unit);
    visible.text += text;
    for (let count = 0; count < text.length; count++) visible.origins.push(origin);
  }
  return visible;
}

/** Where each character of a text is written. An escape, such as the `\` of `\@` or the first of `''`, goes with its character. */
function placesOf(part: Text, pattern: string): { start: number; end: number }[] {
  const { start, end } = part.literal ?? part;
  let at = start;
  let escapes = end - start - part.value.length;
  return part.value.split('').map((character) => {
    const from = at;
    const isDoubled = (): boolean => "'%\\".includes(character) && pattern[at + 1] === character;
    if (escapes > 0 && pattern[at] === '\\' && /^u[\da-f]{4}/i.test(pattern.slice(at + 1, at + 6)) && part.literal)
      [at, escapes] = [at + 5, escapes - 5];
    else if (escapes > 0 && (pattern[at] !== character || isDoubled())) [at, escapes] = [at + 1, escapes - 1];
    // An apostrophe that starts or ends a quote is no part of the word beside it.
    const isQuote = pattern[from] === "'" && character !== "'" && at > from;
    return { start: isQuote ? at : from, end: Math.min(++at, end) };
  });
}

// Which parts of a text are words that a reader sees, and where such a word ends.
import { unicodePattern } from '../../base/values.js';
import { textSpansOf } from '../syntax/spans.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Part } from '../tree.js';

const WORD_CHARACTER = unicodePattern('[\\p{L}\\p{N}\\p{M}_]');
const UNSPACED = unicodePattern(
  '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\p{sc=Tibetan}]',
);
const HANGUL = unicodePattern('\\p{sc=Hangul}');

/** Whether one word ends and another may begin at an offset. Scripts with no spaces have such a place everywhere. */
export function isWordBoundary(text: string, offset: number): boolean {
  const pair = [
    [...text.slice(Math.max(offset - 2, 0), offset)].at(-1) ?? '',
    [...text.slice(offset, offset + 2)][0] ?? '',
  ] as const;
  if (!pair.every((character) => WORD_CHARACTER().test(character))) return true;
  // Korean writes a particle straight after a Latin word.
  return pair.some((character) => UNSPACED().test(character)) || HANGUL().test(pair[0]) !== HANGUL().test(pair[1]);
}

const TAG = String.raw`</?[^\s<>]+(?:\s[^<>=]*=[^<>]*|\s+/?)?>`;
/** The rest of an address. It is ASCII, may have arguments in it, and ends at a brace that closes a branch. */
const REST = String.raw`(?:\{+[\w. ]+\}+|[!#-;=?-z~])*`;
const ADDRESS = String.raw`(?:[a-zA-Z][\w.+-]*://|mailto:|www\.)${REST}`;
const MAIL = String.raw`[\w.+-]+@[\w-]+(?:\.[\w-]+)+`;
const HOST = String.raw`(?:[\w-]+\.)+[a-z]{2,}(?!\w)(?:/${REST})?`;
/** An HTML entity, the target of a Markdown link, and i18next's link to another key. */
const OTHER_MARKUP = String.raw`&\w+;|\]\([^\s()]*\)|\$t\([^()]*\)`;
const NOT_PROSE = new RegExp(String.raw`${TAG}|${OTHER_MARKUP}|(?<![\w.+-])(?:${ADDRESS}|${MAIL}|${HOST})`, 'g');

export interface WordPlace {
  start: number;
  end: number;
  /** The types of the arguments that it is within, such as `plural`. */
  within: Part['type'][];
}

/**
 * Those of some places in a pattern that a reader sees as words: in its text, and in no tag, URL or e-mail address. A
 * place that covers a whole address is kept, since a term may be one. With no syntax, all of the text is plain.
 * @param places In order, and not overlapping.
 */
export function visibleAmong<Found extends { start: number; end: number }>(
  places: Found[],
  text: string,
  syntax: Syntax | undefined,
): (Found & WordPlace)[] {
  if (!places.length) return [];
  const spans = syntax ? textSpansOf(text, syntax) : [{ start: 0, end: text.length, within: [] }];
  const markup = Array.from(text.matchAll(NOT_PROSE), ({ 0: match, index }) => ({
    start: index,
    end: index + match.length,
  }));
  let [spanAt, markupAt] = [0, 0];
  return places.flatMap((place) => {
    while (spanAt < spans.length && spans[spanAt]!.end <= place.start) spanAt++;
    while (markupAt < markup.length && markup[markupAt]!.end <= place.start) markupAt++;
    const [span, other] = [spans[spanAt], markup[markupAt]];
    const isText = span !== undefined && span.start <= place.start && place.end <= span.end;
    const isInMarkup =
      other !== undefined && other.start < place.end && (other.start < place.start || other.end > place.end);
    return isText && !isInMarkup ? { ...place, within: span.within } : [];
  });
}

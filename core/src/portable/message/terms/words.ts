// Which parts of a text are words that a reader sees, and where such a word ends.
import { unicodePattern } from '../../base/values.js';
import { ARGUMENT } from './visible.js';

const WORD_CHARACTER = unicodePattern('[\\p{L}\\p{N}\\p{M}_]');
const UNSPACED = unicodePattern(
  '[\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\p{sc=Tibetan}]',
);
const KATAKANA = unicodePattern('[\\p{sc=Katakana}ー]');
const HANGUL = unicodePattern('\\p{sc=Hangul}');

/**
 * Whether one word ends and another may begin at an offset. Scripts with no spaces have such a place everywhere,
 * but for Katakana, in which a run of letters is one word.
 */
export function isWordBoundary(text: string, offset: number): boolean {
  const pair = [
    [...text.slice(Math.max(offset - 2, 0), offset)].at(-1) ?? '',
    [...text.slice(offset, offset + 2)][0] ?? '',
  ] as const;
  if (!pair.every((character) => WORD_CHARACTER().test(character))) return true;
  if (pair.every((character) => KATAKANA().test(character))) return false;
  // Korean writes a particle straight after a Latin word.
  return pair.some((character) => UNSPACED().test(character)) || HANGUL().test(pair[0]) !== HANGUL().test(pair[1]);
}

const TAG = String.raw`</?[^\s<>]+(?:\s[^<>=]*=[^<>]*|\s+/?)?>`;
/** The rest of an address. It is ASCII, and may have arguments in it. */
const REST = String.raw`(?:\{+[\w. ]+\}+|[!#-;=?-z~${ARGUMENT}])*`;
const ADDRESS = String.raw`(?:[a-zA-Z][\w.+-]*://|mailto:|www\.)${REST}`;
const MAIL = String.raw`[\w.+-]+@[\w-]+(?:\.[\w-]+)+`;
const HOST = String.raw`(?:[\w-]+\.)+[a-z]{2,}(?!\w)(?:/${REST})?`;
/** `/shop` after a space, and `/shop/cart` after anything but a word. `Shop/Cart` is prose. */
const PATH = String.raw`(?<=^|[\s("'«“=~.])/[\w.-]+(?:/${REST})?|(?<![\wÀ-\u052f])/[\w.${ARGUMENT}-]+/[\w${ARGUMENT}]${REST}`;
/** `C:\Shop\data`, and `shop/config.yml`. */
const OTHER_PATH = String.raw`(?<![\w%:.-])(?:[\w%:.-]*(?:\\[\w%.-]+)+|(?:[\w.-]+/)+[\w-]+\.[a-z]\w*)`;
/** The placeholders of other syntaxes than the text's own, which some other code fills. */
const PLACEHOLDER = String.raw`[%$#]\{[^{}]*\}|\{\{[^{}]*\}\}|%\(\w+\)[a-z]`;
/** An HTML entity, the target of a Markdown link, and i18next's link to another key. */
const OTHER_MARKUP = String.raw`&\w+;|\]\([^\s()]*\)|\$t\([^()]*\)`;
const NOT_PROSE = new RegExp(
  [TAG, OTHER_MARKUP, PLACEHOLDER, String.raw`(?<![\w.+-])(?:${ADDRESS}|${MAIL}|${HOST})`, PATH, OTHER_PATH].join('|'),
  'g',
);

export interface Stretch {
  start: number;
  end: number;
}

/**
 * Those of some places in a visible text that are prose: in no tag, URL, path, placeholder or e-mail address. A place that
 * covers a whole address is kept, since a term may be one.
 * @param places In order, and not overlapping.
 */
export function proseAmong<Found extends Stretch>(places: Found[], text: string): Found[] {
  if (!places.length) return [];
  const markup = Array.from(text.matchAll(NOT_PROSE), ({ 0: match, index }) => ({
    start: index,
    // The mark that ends the sentence is no part of an address.
    end: index + match.length - Number(/\w[.,:!?]$/.test(match)),
  }));
  let next = 0;
  return places.filter((place) => {
    while (next < markup.length && markup[next]!.end <= place.start) next++;
    const other = markup[next];
    return !other || other.start >= place.end || (other.start >= place.start && other.end <= place.end);
  });
}

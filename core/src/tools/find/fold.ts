// One form for all that looks alike on a screen, whatever its case, its quotes and its spaces.
import { BoundedMap } from '../../portable/base/bounded-map.js';

const UNIT = /\s+|\p{L}\p{M}*|[^]/gu;
const ALIKE: readonly [RegExp, string][] = [
  [/\s/, ' '],
  [/['‘’‚‛′`´"“”„‟«»‹›]/, "'"],
  [/[‐‑‒–—−]/, '-'],
  // Marks of direction, soft hyphens and their like are not seen.
  [/\p{Cf}/u, ''],
];

/** Greek drops its accents in capitals, Arabic and Hebrew may leave out their vowels, and `İ` is a capital of `i`. */
const OPTIONAL_MARKS = /(?<=^[\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}])\p{M}+|\u0307/gu;

/** By way of capitals, `ß` meets `ss` and `ı` meets `i`. */
const withoutCase = (text: string): string =>
  text.toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize();

/** A language has few letters, and folding one takes a microsecond. */
const knownUnits = new BoundedMap<string, string>(20_000);

const foldUnit = (unit: string): string => knownUnits.get(unit) ?? knownUnits.set(unit, foldNewUnit(unit));

function foldNewUnit(unit: string): string {
  const alike = /^[a-z\d]$/i.test(unit) ? undefined : ALIKE.find(([kind]) => kind.test(unit));
  return alike ? alike[1] : withoutCase(unit.normalize('NFKD').replace(OPTIONAL_MARKS, ''));
}

export const foldText = (text: string): string =>
  (/^[ -~]*$/.test(text) ? text.toLowerCase().replace(/["`]/g, "'") : text.replace(UNIT, foldUnit)).replace(
    / {2,}/g,
    ' ',
  );

/** What a person has copied, folded, with the way back to it. */
export interface Query {
  written: string;
  text: string;
  /** Where each character of `text` is in `written`. It has one more, for the end. */
  offsets: number[];
}

/** No message on a screen is longer, and the limit keeps the time of a search in proportion to the number of texts. */
const LONGEST_QUERY = 2000;

export function toQuery(copied: string): Query {
  const written = copied.trim().slice(0, LONGEST_QUERY);
  const query: Query = { written, text: '', offsets: [] };
  for (const { 0: unit, index } of written.matchAll(UNIT)) {
    const folded = foldUnit(unit);
    if (folded === ' ' && (!query.text || query.text.endsWith(' '))) continue;
    query.text += folded;
    for (let count = 0; count < folded.length; count++) query.offsets.push(index);
  }
  query.text = query.text.trimEnd();
  query.offsets[query.text.length] = written.length;
  return query;
}

export function withoutSpaces({ written, text, offsets }: Query): Query {
  return { written, text: text.replaceAll(' ', ''), offsets: offsets.filter((_, index) => text[index] !== ' ') };
}

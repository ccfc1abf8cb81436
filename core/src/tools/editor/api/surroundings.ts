// What helps with a translation: those of similar texts, and the same text in another language.
import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { remembered } from '../../../portable/base/values.js';
import { foldText } from '../../find/fold.js';
import { withoutMarkup } from '../../texts/markup.js';
import type { Row } from '../../texts/row.js';
import { idOfItem, type Suggestion, type Surroundings } from '../protocol.js';
import { OpenText } from './open-text.js';
import type { Sheet } from './sheet.js';
import { mapInSlices } from '../../output/slices.js';

const MOST_SUGGESTIONS = 3;
/** Two texts are similar if this share of their words is the same. */
const LEAST_LIKENESS = 0.5;
/** Words that begin with so many of the same letters count as one, as "delete" and "deleted" do. */
const STEM_LENGTH = 5;

/** A word, or one character of a script that has no spaces. */
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{M}\p{N}]+/gu;

const knownStems = new BoundedMap<string, Set<string>>(100_000);

const stemsOf = (text: string): Set<string> =>
  remembered(knownStems, text, () => {
    const words = foldText(withoutMarkup(text)).match(WORD) ?? [];
    return new Set(words.map((word) => word.replace(/(?<=...)s$/, '').slice(0, STEM_LENGTH)));
  });

function likenessOf(first: Set<string>, second: Set<string>): number {
  let shared = 0;
  for (const stem of first) shared += Number(second.has(stem));
  return shared && (2 * shared) / (first.size + second.size);
}

export async function suggestionsFor(row: Row, sheet: Sheet): Promise<Suggestion[]> {
  const items = sheet.items();
  const id = idOfItem(row);
  const { source } = items[sheet.rows.indexOf(row)]!;
  const stems = stemsOf(source);
  const found = await mapInSlices(items, (item) => {
    if (item.state !== 'current' || !item.text || item.problem === 'error') return [];
    const likeness = item.source === source ? Infinity : likenessOf(stems, stemsOf(item.source));
    return likeness >= LEAST_LIKENESS && idOfItem(item) !== id ? { item, likeness } : [];
  });
  const similar = found.flat();
  similar.sort((a, b) => Number(b.likeness > a.likeness) - Number(b.likeness < a.likeness));
  const seen = new Set<string>();
  const best = similar.filter(({ item }) => !seen.has(item.text) && seen.add(item.text)).slice(0, MOST_SUGGESTIONS);
  return best.map(({ item }) => ({
    source: item.source,
    summary: item.text,
    texts: new OpenText(sheet.rowAt(item)!, sheet.texts).startingTexts(),
    isSameSource: item.source === source,
  }));
}

/** It is empty if the other language has no current translation. */
export function inOtherLanguage(place: Row, sheet: Sheet): Surroundings['other'] {
  const row = sheet.rowAt(place);
  if (!row || row.state === 'broken' || (row.draft !== undefined && !row.file)) return [];
  const { boxes } = new OpenText(row, sheet.texts).detail();
  return boxes.flatMap(({ form, counts, text }) => (text ? { form, counts, text } : []));
}

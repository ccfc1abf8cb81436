// Which text a translator starts from, for a row in each state.
import { isDeepStrictEqual } from 'node:util';
import { type Row, withWording, wordingIn } from '../row.js';
import type { Box, Boxes, BoxSetting } from './box.js';
import { boxesOf } from './boxes.js';

export const hasOnlyDraft = (row: Row): boolean => row.draft !== undefined && !wordingIn(row);

/**
 * A row with the text to start from. A draft, such as a fuzzy entry, stands in for the text that a message lacks. In an
 * override, so does the translation that readers get without it.
 */
export function withStartingText(row: Row, setting: BoxSetting): Row {
  if (hasOnlyDraft(row)) return withWording(row, { text: row.draft });
  const isTranslation =
    setting.language.language === setting.sourceLanguage.language || !isDeepStrictEqual(row.beneath, row.source);
  const showsBeneath = row.beneath && !wordingIn(row) && setting.syntax === setting.sourceSyntax && isTranslation;
  return showsBeneath ? withWording(row, row.beneath) : row;
}

export const boxesOfRow = (row: Row, setting: BoxSetting): Boxes => boxesOf(withStartingText(row, setting), setting);

/** The boxes of a stale row, with the source text that it was made from. */
export const earlierBoxesOf = (row: Row, setting: BoxSetting): Box[] | undefined =>
  row.madeFrom && boxesOf({ ...row, source: row.madeFrom }, setting).boxes;

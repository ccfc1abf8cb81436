// From a click on the product's own page to its text, and from a wording back to that place.
import { LocalepackError } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import { distinctLocales } from '../../../portable/locale/locale.js';
import { type Match, TextIndex } from '../../find/text-index.js';
import { MARKUP, withoutMarkup } from '../../texts/markup.js';
import { type Row, type Wording, wordingIn } from '../../texts/row.js';
import { idOfItem, type Picked, type Review, type Values } from '../protocol.js';
import type { OpenText } from './open-text.js';
import { sentencesOfRow } from './search.js';
import type { Sheet } from './sheet.js';
import { mapInSlices } from '../../output/slices.js';
import type { Snapshot } from './snapshot.js';

const MOST_HITS = 30;
const LONGEST_PIECE = 2000;

const servedIn = (row: Row): Wording | undefined => wordingIn(row) ?? row.beneath;

const indexes = new WeakMap<Sheet, Promise<TextIndex>>();

/** Unlike the search's, this index has only what readers get. */
const indexOf = (sheet: Sheet): Promise<TextIndex> =>
  remembered(indexes, sheet, async () => {
    const index = new TextIndex();
    await mapInSlices(
      sheet.rows.filter((row) => row.state !== 'obsolete'),
      (row) => {
        const { baseName, key } = row;
        const { syntax, language } = sheet.texts.settingOf(row);
        const served = {
          baseName,
          key,
          locale: String(language),
          text: undefined,
          package: undefined,
          file: undefined,
        };
        index.add(served, sentencesOfRow(sheet, row, servedIn, syntax));
      },
    );
    return index;
  });

/**
 * The first language wins in which a piece is a whole text, since a page may name a wrong one. Only without any does a
 * part of a text count.
 * @param tags The likely languages. Any other is tried after those.
 */
export async function pick(snapshot: Snapshot, pieces: string[], tags: string[]): Promise<Picked> {
  const likely = tags.map((tag) => snapshot.localeFor(tag)).filter((each) => typeof each !== 'string');
  let partial: Picked | undefined;
  for (const locale of distinctLocales([...likely, ...snapshot.texts.locales])) {
    const index = await snapshot.glanceAt(locale, indexOf);
    const found = pieces.map((piece) => index.find(piece.slice(0, LONGEST_PIECE)));
    const pickedBy = (isGood: (match: Match) => boolean): Picked | undefined => {
      const piece = found.findIndex((matches) => matches.some(isGood));
      const hits = found[piece]?.filter(isGood).slice(0, MOST_HITS);
      return (
        hits && { locale: String(locale), piece, hits: hits.map((hit) => ({ id: idOfItem(hit), values: hit.values })) }
      );
    };
    const whole = pickedBy(({ isSure, isWhole }) => isSure && isWhole);
    if (whole) return whole;
    // A short text with a long value in it, such as a name, is whole and yet not sure.
    partial ??= pickedBy(({ isSure }) => isSure) ?? pickedBy(({ isWhole }) => isWhole);
  }
  return partial ?? { piece: 0, hits: [] };
}

/** A wording as it would stand where a text was picked. It is `undefined` if those values do not suit it. */
export function inPlace(open: OpenText, wording: Wording | undefined, values: Values): Review['inPlace'] {
  const [trial, served] = [open.texts.trialOf(open.row), servedIn(open.row)];
  if (!trial || !wording || !served) return undefined;
  const sentenceOf = (each: Wording): string => trial.bundleWith(each).lenient().format(open.row.key, values);
  try {
    const [after, before] = [sentenceOf(wording), sentenceOf(served)];
    // The page's own links and bold words can show the pieces only while the tags keep their order.
    const tagsOf = (sentence: string): string => String(sentence.match(new RegExp(MARKUP, 'g')));
    const pieces = tagsOf(after) === tagsOf(before) ? after.split(MARKUP) : [after];
    return { pieces: pieces.map(withoutMarkup), before: withoutMarkup(before) };
  } catch (error) {
    if (error instanceof LocalepackError) return undefined;
    throw error;
  }
}

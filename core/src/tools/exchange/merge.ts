// Merges one message three ways: as it left, as it has come back, and as the project has it now.
import { roughMeaningOf } from '../../node/packages/meaning.js';
import { excerpt } from '../output/wording.js';
import { asText, type Box, type Boxes, type BoxSetting } from '../texts/boxes/box.js';
import { wholeBox } from '../texts/boxes/boxes.js';
import { type Piece, piecesOfText, withPlainApostrophes } from '../texts/boxes/codes.js';
import { boxesOfRow, earlierBoxesOf, hasOnlyDraft } from '../texts/boxes/rows.js';
import { type Row, wordingIn } from '../texts/row.js';
import type { TextChange } from '../texts/store.js';
import { looksConverted } from './csv/cells.js';
import { collapsed, textOfTarget, unwrapped, withLineEndsOf, withoutLeftovers } from './repairs.js';
import { comparable, stampOf, stampOfSource, stampOfText } from './ticket.js';
import type { Returned } from './unit.js';

export type Merged = { change: TextChange; reason?: undefined } | { reason: string; change?: undefined } | undefined;

/** What one unit asks of its box. */
type Wish =
  | { kind: 'nothing' }
  | { kind: 'refuse'; reason: string }
  /** The text is right as it is, or is not. */
  | { kind: 'confirm' | 'doubt' }
  | { kind: 'write'; text: string; isDoubtful: boolean };

/** It ends each reason that `force` would overrule. */
export const FORCE_ADVICE = ' To replace that, pass --force';

const NOTHING: Wish = { kind: 'nothing' };
const refuse = (reason: string): Wish => ({ kind: 'refuse', reason });

interface Context {
  row: Row;
  setting: BoxSetting;
  boxes: Boxes;
  /** The unit's text wins where the project's has changed too. */
  force: boolean;
}

/** It is `undefined` if the units change nothing. */
export function mergeMessage(row: Row, units: Returned[], setting: BoxSetting, force = false): Merged {
  const boxFor = ({ boxes }: Boxes, { ticket, form }: Returned): Box | undefined =>
    boxes.find((box) => (ticket ? stampOf('form', box.form) === ticket.form : box.form === form));
  const usual = boxesOfRow(row, setting);
  // A message that left in one piece may have gained a plural since.
  const boxes = units.some((unit) => boxFor(usual, unit)) || row.forms ? usual : wholeBox(row);
  const wishes = units.map((unit) => {
    const box = boxFor(boxes, unit);
    return { unit, form: box?.form ?? '', wish: wishOf(unit, box, { row, setting, boxes, force }) };
  });

  const texts = new Map<string, string>();
  for (const { form, wish } of wishes) {
    if (wish.kind === 'refuse') return { reason: form ? `The form "${form}": ${wish.reason}` : wish.reason };
    if (wish.kind !== 'write') continue;
    if ((texts.get(form) ?? wish.text) !== wish.text)
      return { reason: 'The file has it twice, with different translations' };
    texts.set(form, wish.text);
  }

  const isDoubted = wishes.some(({ wish }) => wish.kind === 'doubt' || (wish.kind === 'write' && wish.isDoubtful));
  // A stale message stays so while one of its forms has a new source text, and nobody has written or confirmed that form.
  const earlier = earlierBoxesOf(row, setting) ?? [];
  const isSettled = ({ form, source, text }: Box): boolean =>
    text === undefined ||
    wishes.some((each) => each.form === form && each.wish.kind !== 'nothing') ||
    (texts.size > 0 && earlier.some((box) => box.form === form && box.source === source));
  const wasDoubted = row.state === 'stale' || hasOnlyDraft(row);
  const isStale = isDoubted || (wasDoubted && !boxes.boxes.every(isSettled));
  const changesState = isStale ? !wasDoubted : wishes.some(({ wish }) => wish.kind === 'confirm');
  if (!texts.size && !changesState) return undefined;

  const wording = texts.size ? boxes.compose(texts) : (wordingIn(row) ?? { text: row.draft });
  if ('reason' in wording) return wording;
  const late = wishes.find(({ unit, wish }) => wish.kind === 'write' && isLate(unit, row, boxFor(boxes, unit)!))?.unit;
  const sourceThen = boxes.boxes.length === 1 ? late?.source : undefined;
  const madeFrom = late ? sourceThen : asText(row.madeFrom?.text);
  const { baseName, key, locale } = row;
  const expected = row.inheritedFrom ? undefined : wordingIn(row);
  return { change: { baseName, key, locale, expected, wording, stale: isStale ? { madeFrom } : undefined } };
}

/** Whether the source has changed since a unit left. With no ticket, only the unit's own source text can tell. */
const isLate = ({ ticket, source }: Returned, row: Row, box: Box): boolean =>
  ticket ? ticket.source !== stampOfSource(row) : roughMeaningOf(source) !== roughMeaningOf(box.source);

function wishOf(unit: Returned, box: Box | undefined, context: Context): Wish {
  const { row, setting, boxes } = context;
  const { ticket, mark } = unit;
  const sourcePieces = (): Piece[] =>
    box && !isLate(unit, row, box) ? piecesOfText(box.source, setting.sourceSyntax, boxes.areBranches) : [];
  const piecesOf = (text: string): Piece[] => piecesOfText(text, setting.syntax, boxes.areBranches);
  const written = textOfTarget(unit, sourcePieces);
  const returned = written && withoutLeftovers(written, unit, [unit.source, box?.text ?? ''], piecesOf);
  if (returned === undefined) return refuse('A tool has dropped what one of its inline codes stands for');
  if (!returned.trim()) return NOTHING;
  const isUnchanged = stampOfText(returned) === ticket?.text;
  const isCopy =
    collapsed(returned) === collapsed(unit.source) ||
    (box !== undefined && collapsed(returned) === collapsed(box.source));
  const wasEmpty = !ticket || ticket.text === stampOfText('');
  const isUntranslated = isCopy && !isUnchanged && (mark === 'new' || mark === 'review');
  if (isUntranslated) return NOTHING;
  if (!box) return isUnchanged ? NOTHING : refuse('The message no longer has this form. Export it again');

  const isOursUnchanged = ticket
    ? stampOfText(box.text) === ticket.text
    : box.text === undefined || row.state !== 'current';
  const typed = unit.mayBeReflowed ? unwrapped(returned, unit, box) : withLineEndsOf(box, returned);
  const text = withPlainApostrophes(boxes.tidy?.(typed) ?? typed, setting.syntax, boxes.areBranches);
  const isOurs = [returned, typed, text].some((each) => comparable(each) === comparable(box.text));
  const late = isLate(unit, row, box);
  if (isUnchanged || isOurs) {
    if (!isOurs || late || !(wordingIn(row) || hasOnlyDraft(row))) return NOTHING;
    const wasDone = isUnchanged && ticket?.state === 'd';
    if (mark === 'review' && wasDone) return { kind: 'doubt' };
    return mark === 'done' && !wasDone && (row.state !== 'current' || hasOnlyDraft(row))
      ? { kind: 'confirm' }
      : NOTHING;
  }

  if (unit.fault) return refuse(unit.fault);
  if (unit.isBareCell && looksConverted(returned, [box.source, box.text ?? box.source]))
    return refuse(
      `A spreadsheet seems to have turned the text into ${excerpt(returned)}. Type it again with two apostrophes before it`,
    );
  if (!isOursUnchanged && !context.force) {
    const why = ticket
      ? 'has been changed in the project since the export'
      : 'is there already, and the unit has lost the code that says what it was';
    return refuse(
      `The translation ${why}. The project has ${box.text === undefined ? 'none now' : excerpt(box.text)}.${FORCE_ADVICE}`,
    );
  }
  // Many XLIFF tools leave a state as they found it, so only one that the translator has set casts doubt on a new text.
  const isMarkedAnew = mark === 'review' && (!unit.mayBeReflowed || ticket?.state !== 't' || wasEmpty);
  return { kind: 'write', text, isDoubtful: late || isMarkedAnew };
}

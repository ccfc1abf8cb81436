// Shows the store's history, and takes a batch back.
import { isDeepStrictEqual } from 'node:util';
import { asText } from '../../texts/boxes/box.js';
import { type Row, withWording, type Wording } from '../../texts/row.js';
import type { Batch, PastChange, TextChange } from '../../texts/store.js';
import type { PastBatch, Place, Undone, Version } from '../protocol.js';
import { applyWithTerms } from './batches.js';
import { OpenText } from './open-text.js';
import type { Sheet } from './sheet.js';
import { summaryOf } from './summary.js';
import { Rejection, type Workbench } from './workbench.js';

const MOST_BATCHES = 50;

const placeOf = ({ baseName, key, locale }: Place): Place => ({ baseName, key, locale });

export async function historyOf(workbench: Workbench, sheet: Sheet): Promise<PastBatch[]> {
  const batches = await workbench.history({ locale: String(sheet.locale) }, MOST_BATCHES);
  return batches.map(({ id, time, author, changes, terms = [] }) => {
    const [[change], [term], size] = [changes, terms, changes.length + terms.length];
    if (!change)
      return {
        id,
        time,
        author,
        size,
        first: { source: term!.term, before: term!.expected, after: term!.replacement },
      };
    const row = sheet.rowAt(change);
    const summary = (wording: Wording | undefined): string | undefined =>
      wording &&
      (row ? summaryOf(wording, sheet.texts.settingOf(row).syntax) : JSON.stringify(wording.forms ?? wording.text));
    const source = summary(row?.source ?? change.source) ?? change.key;
    const first = { place: placeOf(change), source, before: summary(change.expected), after: summary(change.wording) };
    return { id, time, author, size, first };
  });
}

/** The wordings that a text has had, the latest first. */
export async function versionsOf(workbench: Workbench, row: Row, sheet: Sheet): Promise<Version[]> {
  const batches = await workbench.history(placeOf(row));
  function versionOf(wording: Wording | undefined, { time, author }: Partial<Batch> = {}): Version {
    if (!wording) return { time, author };
    const past = withWording(row, wording);
    const [now, inBoxes] = [new OpenText(row, sheet.texts), new OpenText(past, sheet.texts)];
    const fitsBoxes = inBoxes.fields.every(({ box, isPattern }) =>
      now.fields.some((each) => each.box.form === box.form && each.isPattern === isPattern),
    );
    const asPattern = !fitsBoxes && now.detail().hasPattern;
    const texts = (asPattern ? new OpenText(past, sheet.texts, true) : inBoxes).startingTexts();
    return { time, author, summary: summaryOf(wording, now.setting.syntax), typing: { texts, asPattern } };
  }
  return batches.flatMap((batch, index) => {
    const { wording, expected, draft } = batch.changes[0]!;
    const before = expected ?? (draft === undefined ? undefined : { text: draft });
    // What a change replaced is listed with the change that made it, unless someone wrote it into the file.
    const isListed = isDeepStrictEqual(batches[index + 1]?.changes[0]!.wording, before);
    return [versionOf(wording, batch), ...(before && !isListed ? [versionOf(before)] : [])];
  });
}

/** Puts back what a batch has replaced, but for the texts that have been changed again since. */
export async function undo(workbench: Workbench, id: string): Promise<Undone> {
  const [batch] = await workbench.history({ batch: id }, 1);
  if (!batch) throw new Rejection(404, 'That change is no longer in the history.');
  const snapshot = await workbench.read();
  const sourceOf = (change: PastChange): Wording | undefined => {
    const locale = snapshot.localeFor(change.locale);
    return typeof locale === 'string' ? undefined : snapshot.sheetOf(locale).rowAt(change)?.source;
  };
  const reversed = batch.changes.map((change) => reverseOf(change, sourceOf(change)));
  const terms = (batch.terms ?? []).map((each) => ({
    ...each,
    expected: each.replacement,
    replacement: each.expected,
  }));
  const { applied, refusals, batch: undoing } = await applyWithTerms(workbench, reversed, terms, 'undo');
  const undoneTerms = undoing?.terms?.length ?? 0;
  const others = refusals.filter(({ reason }) => reason !== 'changed');
  return {
    undone: applied.map(placeOf),
    undoneTerms,
    changedSince: refusals.length - others.length + terms.length - undoneTerms,
    skipped: others.map(({ change, message }) => ({ ...placeOf(change), reason: message })),
  };
}

/** A text comes back as stale if it was so, or if its source has changed since it was replaced. */
function reverseOf(change: PastChange, sourceNow: Wording | undefined): TextChange {
  const { expected, wording, source, wasStale, hadRoom, draft } = change;
  const hasSourceChanged = source !== undefined && !isDeepStrictEqual(source, sourceNow);
  const stale = wasStale ?? (hasSourceChanged ? { madeFrom: asText(source.text) } : undefined);
  return {
    ...placeOf(change),
    expected: wording,
    wording: expected,
    stale: expected && stale,
    leavesRoom: hadRoom,
    leavesDraft: draft,
  };
}

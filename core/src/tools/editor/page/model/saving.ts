// Saves the open text. A draft goes only once the server has said that its words are in the file.
import { type Detail, idOfItem, type Saved, type Typing } from '../../protocol.js';
import { wordsOfFault } from '../faults.js';
import { say } from '../words.js';
import { draftOf, dropDraft, keepDraft } from './drafts.js';
import {
  areSameTexts,
  changeOpened,
  conflictOf,
  isOpen,
  move,
  noteSaved,
  open,
  placeOf,
  refreshOpened,
  sourceTextOf,
  typingOf,
} from './editing.js';
import { keepInPlace, pickedValuesOf } from './picking.js';
import { messageOf, write } from './server.js';
import { refresh } from './session.js';
import { state, update } from './state.js';
import { setUndoable, undoBatch } from './transfers.js';

/** Saves wait for each other, so that each starts from what the one before it has written. */
let queue: Promise<void> = Promise.resolve();
/** The detail of each text that has a save in the queue, as the saves before that one have left it. */
const pending = new Map<string, { detail: Detail; saves: number }>();

export const whenSaved = (): Promise<void> => queue;

export function save(): void {
  const detail = state.opened?.detail;
  if (!detail || detail.isLocked) return;
  if (conflictOf(detail)) return update({ focusRequests: state.focusRequests + 1 });
  const id = idOfItem(detail);
  const { version, sourceVersion } = draftOf(detail) ?? detail;
  const entry = pending.get(id) ?? { detail: { ...detail, version, sourceVersion }, saves: 0 };
  const typing = typingOf(detail);
  entry.saves++;
  pending.set(id, entry);
  update({ saving: new Set(pending.keys()), kept: new Set(state.kept).add(id) });

  queue = queue.then(async () => {
    const seen = entry.detail;
    const basis = { version: seen.version, sourceVersion: seen.sourceVersion };
    const result = await write('save', { ...placeOf(seen), ...typing, ...basis }).catch(messageOf);
    if (typeof result !== 'string' && 'batch' in result) entry.detail = afterSave(seen, typing, result);
    const isLast = --entry.saves === 0;
    if (isLast) pending.delete(id);
    // The text that is there now must be known before the page may call it a conflict.
    if (typeof result !== 'string' && result.outcome === 'outdated') await refreshOpened();
    update({ saving: new Set(pending.keys()) });
    report(entry.detail, typing, result, isLast);
  });
}

/** Removes the open text of an override, so that readers get the product's own again. */
export function revert(detail: Detail): void {
  const { version, sourceVersion } = detail;
  queue = queue.then(async () => {
    const result = await write('revert', { ...placeOf(detail), version, sourceVersion }).catch(messageOf);
    if (typeof result === 'string') return fail(detail, say('save.failed', { reason: result }));
    if (result.outcome === 'refused')
      return fail(detail, say('save.failed', { reason: wordsOfFault(result.faults[0]!) }));
    if (!('batch' in result)) return void (await refresh());
    dropDraft(detail);
    setUndoable([...state.undoable, result.batch]);
    const action = { label: say('header.undo'), run: () => void undoBatch(result.batch) };
    const isGone = detail.state === 'obsolete';
    if (isGone && isOpen(detail) && !move(1) && !move(-1)) update({ opened: undefined, showsText: false });
    update({
      notice: { text: say(isGone ? 'save.dropped' : 'save.reverted'), action },
      kept: new Set(state.kept).add(idOfItem(detail)),
    });
    await refresh();
  });
}

function afterSave(detail: Detail, { texts }: Typing, { version }: { version: string }): Detail {
  const boxes = detail.boxes.map((box) => ({ ...box, text: texts[box.form] ?? '', earlierSource: undefined }));
  const saved: Detail = { ...detail, version, boxes, state: 'current', origin: undefined, unfitText: undefined };
  const draft = draftOf(detail);
  // What has been typed since rests on this save, and is no conflict with it.
  if (draft) keepDraft({ ...draft, version });
  noteSaved(saved);
  return saved;
}

function report(detail: Detail, typing: Typing, result: Saved | string, isLast: boolean): void {
  if (typeof result === 'string') {
    const failed = say('save.failed', { reason: result });
    return fail(detail, state.connection === 'refused' ? failed : `${failed} ${say('save.kept')}`);
  }
  if (result.outcome === 'outdated') return isOpen(detail) ? open(detail) : fail(detail, '');
  if (result.outcome === 'refused') {
    const ofStore = result.faults.find(({ code }) => code === 'REFUSED');
    if (!ofStore)
      changeOpened(detail, { review: { previews: state.opened?.review?.previews ?? [], faults: result.faults } });
    return fail(detail, ofStore ? say('save.failed', { reason: wordsOfFault(ofStore) }) : say('save.hasError'));
  }

  const draft = draftOf(detail);
  const isFinished = isLast && (!draft || areSameTexts(draft.texts, typing.texts));
  const hasWarning = isOpen(detail) && Boolean(state.opened?.review?.faults.length);
  if (isFinished) dropDraft(detail);
  if (isFinished && 'batch' in result) keepInPlace(detail);
  // Someone who has clicked a text came for that one.
  const isAtEnd = isFinished && isOpen(detail) && !pickedValuesOf(detail) && !move(1) && !state.project!.live;
  const words = [];
  if ('batch' in result) {
    words.push(
      say(result.outcome === 'removed' ? 'save.removed' : hasWarning ? 'save.savedWithWarning' : 'save.saved'),
    );
    setUndoable([...state.undoable, result.batch]);
    void refresh();
  }
  if (isAtEnd) words.push(say('save.last'));
  const action = 'batch' in result && hasWarning ? { label: say('save.show'), run: () => open(detail) } : undefined;
  const undo =
    result.outcome === 'removed' ? { label: say('header.undo'), run: () => void undoBatch(result.batch) } : undefined;
  if (words.length) update({ notice: { text: words.join(' '), action: action ?? undo } });
}

function fail(detail: Detail, reason: string): void {
  if (isOpen(detail)) {
    changeOpened(detail, { refusal: reason });
    return update({ notice: undefined, focusRequests: state.focusRequests + 1 });
  }
  const text = say('save.elsewhere', { source: sourceTextOf(detail).slice(0, 60) });
  update({ notice: { text, isError: true, action: { label: say('save.show'), run: () => open(detail) } } });
}

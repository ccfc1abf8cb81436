// What changes or takes away many texts at once: an import, the pack, and undo.
import { say } from '../words.js';
import { storeSetting } from './drafts.js';
import { open } from './editing.js';
import { download, messageOf, upload, write } from './server.js';
import { refresh } from './session.js';
import { state, update } from './state.js';

/** Notes the batches that Undo goes through. They outlast a reload. */
export function setUndoable(undoable: string[]): void {
  storeSetting(`undoable ${state.locale}`, undoable.slice(-MOST_UNDOABLE).join(' '), 'tab');
  update({ undoable });
}

const MOST_UNDOABLE = 100;

export async function undoBatch(batch: string): Promise<void> {
  try {
    const { undone, undoneTerms, changedSince, skipped } = await write('undo', { batch });
    const words = [
      say('undo.done', { count: undone.length + undoneTerms }),
      ...(changedSince ? [say('undo.changedSince', { count: changedSince })] : []),
      ...(skipped[0] ? [say('undo.skipped', { count: skipped.length, reason: skipped[0].reason })] : []),
    ];
    const notice = { text: words.join(' '), isError: changedSince + skipped.length > 0 };
    update({ notice, dialog: undefined });
    setUndoable(state.undoable.filter((each) => each !== batch));
    await refresh();
    const [only, another] = undone;
    if (only && !another && only.locale === state.locale) open(only);
  } catch (error) {
    update({ notice: { text: messageOf(error), isError: true }, dialog: undefined });
  }
}

export async function importFile(file: File, force = false): Promise<void> {
  update({ dialog: { name: 'import', file } });
  try {
    const result = await upload('import', { name: file.name, force: force ? 'yes' : undefined }, file);
    update({ dialog: { name: 'import', file, result } });
    setUndoable(state.undoable.concat(result.batch ?? []));
    await refresh();
  } catch (error) {
    update({ dialog: { name: 'import', file, failure: messageOf(error) } });
  }
}

export async function getPack(): Promise<void> {
  update({ dialog: { name: 'pack' } });
  try {
    update({ dialog: { name: 'pack', fileName: await download('pack', { locale: state.locale! }) } });
  } catch (error) {
    update({ dialog: { name: 'pack', failure: messageOf(error) } });
  }
}

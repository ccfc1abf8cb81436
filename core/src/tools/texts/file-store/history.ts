// The batches that a store has applied. They lie in a folder that git and npm pass over.
import { exists } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { stateFolderOf } from '../../../node/disk/transaction.js';
import { batchesIn, nextBatchIn } from '../batch-files.js';
import type { Batch, HistoryQuery, PastChange } from '../store.js';

export const historyFolderOf = (root: string): string => path.join(stateFolderOf(root), 'history');

/** The next batch, with the files that record it. */
export function nextBatch(
  root: string,
  changes: PastChange[],
  author: string | undefined,
): { batch: Batch; files: Map<string, string> } {
  const { batch, file } = nextBatchIn(historyFolderOf(root), { author, changes });
  const ignore = path.join(stateFolderOf(root), '.gitignore');
  const files = new Map([file]);
  return { batch, files: exists(ignore) ? files : files.set(ignore, '*\n') };
}

/** The batches with a change that fits `about`, the latest first. Each has only those changes. */
export function readHistory(folder: string, about: HistoryQuery, limit = Infinity): Batch[] {
  const fits = (change: PastChange): boolean =>
    (['baseName', 'key', 'locale', 'branding'] as const).every(
      (field) => !(field in about) || change[field] === about[field],
    );
  return batchesIn<Batch>(folder, about.batch, limit, ({ id, time, author, changes }) =>
    changes.some(fits) ? { id, time, author, changes: changes.filter(fits) } : undefined,
  );
}

// The batches that a store has applied, each in a file of its own. They lie in a folder that git and npm pass over.
import { exists, readFile } from '../../../node/disk/files.js';
import { fs, path } from '../../../node/disk/node.js';
import { stateFolderOf } from '../../../node/disk/transaction.js';
import { located } from '../../../portable/base/errors.js';
import { decode } from '../../../portable/formats/decode.js';
import { parseJson } from '../../../portable/formats/json/syntax.js';
import type { Batch, HistoryQuery, PastChange } from '../store.js';

export const historyFolderOf = (root: string): string => path.join(stateFolderOf(root), 'history');

/** The files of a history, the latest first. */
function namesIn(folder: string): string[] {
  const names = exists(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => /^\d+\.json$/.test(name)).sort((a, b) => parseInt(b) - parseInt(a));
}

/** The next batch, with the files that record it. Call this in a transaction, and commit them together with its changes. */
export function nextBatch(
  root: string,
  changes: PastChange[],
  author: string | undefined,
): { batch: Batch; files: Map<string, string> } {
  const folder = historyFolderOf(root);
  const id = String(parseInt(namesIn(folder)[0] ?? '0') + 1);
  const batch = { id, time: new Date().toISOString(), author, changes };
  const ignore = path.join(stateFolderOf(root), '.gitignore');
  const files = new Map([[path.join(folder, `${id}.json`), `${JSON.stringify({ version: 1, ...batch })}\n`]]);
  return { batch, files: exists(ignore) ? files : files.set(ignore, '*\n') };
}

/** The batches with a change that fits `about`, the latest first. Each has only those changes. */
export function readHistory(folder: string, about: HistoryQuery, limit = Infinity): Batch[] {
  const fits = (change: PastChange): boolean =>
    (['baseName', 'key', 'locale', 'branding'] as const).every(
      (field) => !(field in about) || change[field] === about[field],
    );
  const found: Batch[] = [];
  for (const name of namesIn(folder).filter((each) => about.batch === undefined || each === `${about.batch}.json`)) {
    if (found.length >= limit) break;
    const file = path.join(folder, name);
    try {
      const { id, time, author, changes } = parseJson(decode(readFile(file)), 'MALFORMED_FILE') as Batch;
      if (changes.some(fits)) found.push({ id, time, author, changes: changes.filter(fits) });
    } catch (error) {
      throw located(error, 'MALFORMED_FILE', { file });
    }
  }
  return found;
}

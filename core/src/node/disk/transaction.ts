// Changes several files of a package as one. Before the first is replaced, a journal gets a copy of each. If the process
// is killed halfway, whoever comes next finds the journal and puts the old files back.
// Until then, a loader can see part of the batch. No signal handler is installed.
import { decode } from '../../portable/formats/decode.js';
import { bytesIfAny, type Files, replaceFiles } from './atomic-write.js';
import { exists, isInside } from './files.js';
import { whileLocked } from './folder-lock.js';
import { fs, path } from './node.js';

/** The folder in a package for what is no part of it: the lock, the journal and the history. */
export const stateFolderOf = (root: string): string => path.join(root, '.localepack');

const journalOf = (root: string): string => path.join(stateFolderOf(root), 'journal');
const INDEX = 'index.json';

/** One file of a batch. Its old bytes are in the journal, under its position in the index. */
interface Step {
  /** From the package's folder. */
  file: string;
  existed: boolean;
  /** The hash of the new bytes. */
  after: string;
}

export type Commit = (
  files: ReadonlyMap<string, string | Uint8Array>,
  read: ReadonlyMap<string, Uint8Array | undefined>,
) => void;

const hashOf = (content: string | Uint8Array): string =>
  process.getBuiltinModule('node:crypto').createHash('sha256').update(content).digest('hex');

/**
 * Runs `work` while no one else changes a package in this way. Its `commit` writes all of some files or none, and takes
 * what `replaceFiles` does. `work` is also told whether a batch that was cut off has just been taken back. No signal handler is installed.
 */
export async function inTransaction<Result>(
  root: string,
  work: (commit: Commit, hasTakenBack: boolean) => Result,
): Promise<Result> {
  // Someone may be allowed to change the texts, and nothing else in the package. Each file is then still written whole.
  if (!isWritable(root) && !isWritable(stateFolderOf(root))) return work(replaceFiles, false);
  return whileLocked(path.join(stateFolderOf(root), 'lock'), () => {
    const hasTakenBack = isUnsettled(root);
    rollBack(root);
    return work((files, read) => commit(root, files, read), hasTakenBack);
  });
}

export function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Whether a batch is being written, or was cut off. */
export const isUnsettled = (root: string): boolean => exists(journalOf(root));

/** Waits for a batch that is being written, and takes back one that was cut off. A reader calls this first. */
export async function settled(root: string): Promise<void> {
  if (isUnsettled(root)) await inTransaction(root, () => {});
}

function commit(root: string, ...[files, read]: Parameters<Commit>): void {
  if (files.size < 2) return replaceFiles(files, read);
  const journal = journalOf(root);
  const copies: Files = new Map();
  const steps = Array.from(files, ([file, content], position): Step => {
    const before = read.has(file) ? read.get(file) : bytesIfAny(file);
    if (before) copies.set(path.join(journal, String(position)), before);
    return { file: path.relative(root, file), existed: before !== undefined, after: hashOf(content) };
  });
  // The index comes last, so a journal that has one is whole.
  const writeJournal = (): void => replaceFiles(copies.set(path.join(journal, INDEX), JSON.stringify(steps)));
  try {
    replaceFiles(files, read, writeJournal);
    fs.rmSync(path.join(journal, INDEX), { force: true });
  } finally {
    rollBack(root);
  }
}

/** Puts back each file that a batch has replaced, unless someone has saved it since, and removes the journal. */
function rollBack(root: string): void {
  const journal = journalOf(root);
  const index = bytesIfAny(path.join(journal, INDEX));
  const steps = index?.length ? (JSON.parse(decode(index)) as Step[]) : [];
  for (const [position, { file: relative, existed, after }] of steps.entries()) {
    const file = path.join(root, relative);
    const bytes = isInside(root, file) ? bytesIfAny(file) : undefined;
    if (!bytes || hashOf(bytes) !== after) continue;
    if (existed) replaceFiles([[file, fs.readFileSync(path.join(journal, String(position)))]]);
    else fs.rmSync(file);
  }
  fs.rmSync(path.join(journal, INDEX), { force: true });
  fs.rmSync(journal, { recursive: true, force: true });
}

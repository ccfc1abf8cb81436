import type { Stats } from 'node:fs';
import { BoundedMap } from '../../portable/base/bounded-map.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { realPath, sameContent, statOf } from './files.js';
import type { FileContent } from './file-content.js';
import { fs, path, timers } from './node.js';
import { isRunning } from './processes.js';

export type Files = Map<string, FileContent>;

/** A server writes into one folder again and again, and listing thousands of files each time would slow every save. */
const sweptFolders = new BoundedMap<string, boolean>(1000);

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The file that writing to a path would reach, whether or not it exists yet. */
export function destinationOf(file: string): string {
  if (fs.existsSync(file)) return realPath(file);
  const parent = path.dirname(file);
  if (parent === file) return file;
  const folder = destinationOf(parent);
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  // A loop of links has no destination. `statSync` throws for one, which ends the recursion.
  if (isLink) fs.statSync(file, { throwIfNoEntry: false });
  return isLink ? destinationOf(path.resolve(folder, fs.readlinkSync(file))) : path.join(folder, path.basename(file));
}

/**
 * Writes every file under a temporary name in its folder, and only then moves each into place. So a full disk changes
 * nothing, and no file is ever half written. A file keeps its mode, its owner and the links that lead to it.
 * @param read For each file that the content rests on, the bytes that it had, or `undefined` if there was no file. If
 * someone has saved one of them since, nothing is written.
 * @param beforeMoving Runs once every file has been written under its temporary name.
 */
export function replaceFiles(
  files: Iterable<[file: string, content: FileContent]>,
  read: ReadonlyMap<string, Uint8Array | undefined> = new Map(),
  beforeMoving?: () => void,
): void {
  const staged: { file: string; temporary: string; destination: string; old: Stats | undefined }[] = [];
  const newFolders: string[] = [];
  let current = '';
  try {
    for (const [file, content] of files) {
      const destination = destinationOf((current = file));
      const folder = path.dirname(destination);
      const created = fs.mkdirSync(folder, { recursive: true });
      if (created) newFolders.push(created);
      const old = statOf(destination);
      // A rename would replace even a read-only file, so the permission is checked first.
      if (old) fs.accessSync(destination, fs.constants.W_OK);
      if (!sweptFolders.get(folder)) removeTemporaryFiles(folder, 'of dead processes');
      sweptFolders.set(folder, true);
      const temporary = path.join(folder, `.localepack-${process.pid}-${crypto.randomUUID()}.tmp`);
      staged.push({ file, temporary, destination, old });
      writeNew(temporary, content, old);
      if (old) copyOwnership(temporary, old);
    }
    beforeMoving?.();
    for (const file of read.keys()) refuseIfSaved(file, read);
    // Every file moved into place from here on is complete, so a failure must no longer remove the new folders.
    newFolders.length = 0;
    for (const { file, temporary, destination, old } of staged) {
      current = destination;
      // Moving many files takes a while, so each is compared again at the last moment.
      refuseIfSaved(file, read);
      if (old && hasOwnHardLinks(destination, old)) overwrite(destination, fs.readFileSync(temporary), old.size);
      else fs.renameSync(temporary, destination);
    }
  } catch (error) {
    for (const folder of newFolders) fs.rmSync(folder, { recursive: true, force: true });
    // A function that makes the content on demand may throw an error of its own, which is passed on unchanged.
    if (error instanceof LocalepackError) throw error;
    throw located(error, 'UNWRITABLE_FILE', { file: current }, 'Not written: ');
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}

const TEMPORARY_NAME = /^\.localepack-(?:(?<pid>\d+)-)?[\da-f-]{36}\.tmp$/;

/** Removes what a process that was killed while it wrote has left in a folder. */
export function removeTemporaryFiles(folder: string, which: 'all' | 'of dead processes'): void {
  for (const name of statOf(folder)?.isDirectory() ? fs.readdirSync(folder) : []) {
    const match = TEMPORARY_NAME.exec(name);
    const pid = match?.groups!.pid;
    if (match && (which === 'all' || (pid && !isRunning(Number(pid)))))
      fs.rmSync(path.join(folder, name), { force: true });
  }
}

/** `replaceFiles` for a command, which a signal such as Ctrl+C does not interrupt. */
export const writeAtomically: typeof replaceFiles = (files, read) => {
  deferSignals();
  replaceFiles(files, read);
};

/** A file was saved by someone else, between its reading and the write that rests on it. */
export class SavedMeanwhile extends LocalepackError {
  constructor(file: string) {
    super('UNWRITABLE_FILE', 'Not written, because the file was changed while the command ran. Run the command again', {
      file,
    });
  }
}

function refuseIfSaved(file: string, read: ReadonlyMap<string, Uint8Array | undefined>): void {
  if (read.has(file) && !sameContent(read.get(file), bytesIfAny(file))) throw new SavedMeanwhile(file);
}

/** The bytes of a file, or `undefined` if there is no such file. */
export const bytesIfAny = (file: string): Uint8Array | undefined =>
  fs.existsSync(file) ? fs.readFileSync(file) : undefined;

function writeNew(file: string, content: FileContent, old: Stats | undefined): void {
  const descriptor = fs.openSync(file, 'wx', old?.mode);
  try {
    for (const piece of typeof content === 'function' ? content() : [content]) fs.writeFileSync(descriptor, piece);
    if (old) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Keeps a signal from interrupting the writes. While a signal has a listener, Node handles it only after the running
 * code has finished. The listener then sends it again, so that it ends the process as it would have.
 */
export function deferSignals(): void {
  for (const signal of SIGNALS.filter((each) => !process.listenerCount(each))) {
    const resend = (): void => void process.kill(process.pid, signal);
    process.once(signal, resend);
    timers.setTimeout(() => process.off(signal, resend), 100).unref();
  }
}

function copyOwnership(file: string, { uid, gid, mode }: Stats): void {
  // Only root may give a file away, but any member of a group may give it to that group. -1 leaves the owner as it is.
  for (const owner of [uid, -1]) {
    try {
      fs.chownSync(file, owner, gid);
      break;
    } catch {
      // The file keeps the owner and the group that it was made with.
    }
  }
  fs.chmodSync(file, mode);
}

/**
 * Whether a file has hard links that should see the new content. In node_modules they should not: there a hard link
 * leads to a package manager's store, which other projects share.
 */
const hasOwnHardLinks = (file: string, { nlink }: Stats): boolean =>
  nlink > 1 && !file.split(path.sep).includes('node_modules');

/**
 * Writes a file in place, because a rename would separate it from its hard links. The file is grown to its new size
 * first, so that a full disk leaves the old bytes intact.
 */
function overwrite(file: string, content: Uint8Array, oldSize: number): void {
  try {
    fs.appendFileSync(file, content.subarray(oldSize));
  } catch (error) {
    fs.truncateSync(file, oldSize);
    throw error;
  }
  fs.writeFileSync(file, content, { flag: 'r+' });
  fs.truncateSync(file, content.length);
}

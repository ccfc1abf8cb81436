import type { Stats } from 'node:fs';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { type FileContent, realPath, statOf } from './files.js';
import { fs, path, timers } from './node.js';

export type Files = Map<string, FileContent>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The file that writing to a path would reach, whether or not it exists yet. */
export function destinationOf(file: string): string {
  if (fs.existsSync(file)) return realPath(file);
  const parent = path.dirname(file);
  if (parent === file) return file;
  const folder = destinationOf(parent);
  const isLink = fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  // A loop of links has no destination, and this throws for it.
  if (isLink) fs.statSync(file, { throwIfNoEntry: false });
  return isLink ? destinationOf(path.resolve(folder, fs.readlinkSync(file))) : path.join(folder, path.basename(file));
}

/**
 * Writes every file beside its place, and only then moves each in. So a full disk changes nothing, and no file is ever
 * half written. A file keeps its mode, its owner and the links that lead to it.
 */
export function writeAtomically(files: Iterable<[file: string, content: FileContent]>): void {
  deferSignals();
  const staged: { temporary: string; destination: string; old: Stats | undefined }[] = [];
  const newFolders: string[] = [];
  let current = '';
  try {
    for (const [file, content] of files) {
      const destination = destinationOf((current = file));
      const folder = path.dirname(destination);
      const created = fs.mkdirSync(folder, { recursive: true });
      if (created) newFolders.push(created);
      const old = statOf(destination);
      // A rename would replace even a file that is read-only.
      if (old) fs.accessSync(destination, fs.constants.W_OK);
      const temporary = path.join(folder, `.localepack-${crypto.randomUUID()}.tmp`);
      staged.push({ temporary, destination, old });
      writeNew(temporary, content, old);
      if (old) copyOwnership(temporary, old);
    }
    // What is moved in from here on is whole, and stays.
    newFolders.length = 0;
    for (const { temporary, destination, old } of staged) {
      current = destination;
      if (old && hasOwnHardLinks(destination, old)) overwrite(destination, fs.readFileSync(temporary), old.size);
      else fs.renameSync(temporary, destination);
    }
  } catch (error) {
    for (const folder of newFolders) fs.rmSync(folder, { recursive: true, force: true });
    // A content that is made on demand may itself be refused.
    if (error instanceof LocalepackError) throw error;
    throw located(error, 'UNWRITABLE_FILE', { file: current }, 'Not written: ');
  } finally {
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
  }
}

function writeNew(file: string, content: FileContent, old: Stats | undefined): void {
  const descriptor = fs.openSync(file, 'wx', old?.mode);
  try {
    for (const piece of typeof content === 'function' ? content() : [content]) fs.writeFileSync(descriptor, piece);
    if (old) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** With a listener, a signal waits for the running code. It then ends the process as it would have. */
function deferSignals(): void {
  for (const signal of SIGNALS.filter((each) => !process.listenerCount(each))) {
    const resend = (): void => void process.kill(process.pid, signal);
    process.once(signal, resend);
    timers.setTimeout(() => process.off(signal, resend), 100).unref();
  }
}

function copyOwnership(file: string, { uid, gid, mode }: Stats): void {
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.chmodSync(file, mode);
}

/** In node_modules, a hard link leads to a package manager's store, which other projects share. */
const hasOwnHardLinks = (file: string, { nlink }: Stats): boolean =>
  nlink > 1 && !file.split(path.sep).includes('node_modules');

/** A rename would part a file from its other names. It grows first, so that a full disk leaves the old bytes. */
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

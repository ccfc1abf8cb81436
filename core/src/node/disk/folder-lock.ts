// Lets one process at a time change a package's texts. The libraries for this install signal handlers, which a store that
// runs inside someone else's server must not.
//
// The lock is a folder with one file, whose name says who holds it. It comes into place by a rename, which fails while
// another is there. A dead holder's file is removed by its name, so no one can take away a newer holder's lock.
import { located } from '../../portable/base/errors.js';
import { fingerprint } from '../../portable/base/fingerprint.js';
import { exists, statOf } from './files.js';
import { fs, path, timers } from './node.js';
import { isRunning } from './processes.js';

/** A holder only reads and writes files, so a lock of this age was left behind. */
const ABANDONED_AFTER_MS = 30_000;
const LONGEST_PAUSE_MS = 50;

const hostName = (): string => fingerprint(process.getBuiltinModule('node:os').hostname(), 10).replaceAll('-', '_');

/** Runs `work` while no other process runs any under the same lock. The folder around it is there only for as long as it is needed. */
export async function whileLocked<Result>(lock: string, work: () => Result): Promise<Result> {
  const holder = `${hostName()}-${process.pid}-${crypto.randomUUID()}`;
  for (let pause = 1; !tryToLock(lock, holder); pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
    removeIfAbandoned(lock);
    await new Promise((resolve) => timers.setTimeout(resolve, pause * (1 + Math.random())));
  }
  try {
    return work();
  } finally {
    fs.rmSync(path.join(lock, holder), { force: true });
    for (const folder of [lock, path.dirname(lock)]) removeIfEmpty(folder);
  }
}

function tryToLock(lock: string, holder: string): boolean {
  const prepared = `${lock}-${holder}`;
  try {
    fs.mkdirSync(prepared, { recursive: true });
    fs.writeFileSync(path.join(prepared, holder), '');
    fs.renameSync(prepared, lock);
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    const isTaken = syscall === 'rename' && ['ENOTEMPTY', 'EEXIST', 'EPERM'].includes(code!);
    // The last holder may have removed the folder around the lock just now.
    if (!isTaken && !(code === 'ENOENT' && exists(path.dirname(path.dirname(lock)))))
      throw located(error, 'UNWRITABLE_FILE', { file: lock }, 'Not written: ');
    fs.rmSync(prepared, { recursive: true, force: true });
    return false;
  }
}

function removeIfAbandoned(lock: string): void {
  let holders: string[];
  try {
    holders = fs.readdirSync(lock);
  } catch {
    // It has been released meanwhile.
    return;
  }
  for (const holder of holders) {
    const [host, pid] = holder.split('-');
    const file = path.join(lock, holder);
    const age = Math.abs(Date.now() - (statOf(file)?.mtimeMs ?? Date.now()));
    if (age > ABANDONED_AFTER_MS || (host === hostName() && !isRunning(Number(pid)))) fs.rmSync(file, { force: true });
  }
  removeIfEmpty(lock);
}

function removeIfEmpty(folder: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    // It has other files, or someone else has removed it.
  }
}

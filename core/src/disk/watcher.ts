import type { FSWatcher } from 'node:fs';
import { isAbsent } from './files.js';
import { fs, timers } from './node.js';

export interface WatchedFolder {
  path: string;
  /** The only names in it that matter. Default: all. */
  names?: readonly string[];
}

const SETTLE_MS = 50;
const LONGEST_WAIT_MS = 1000;
const EDITOR_FILE = /(~|\.sw[a-px]|\.tmp|\.log)$|^\.#|^4913$/;

/**
 * Calls `onChange` once a burst of changes has ended, and returns the function that stops it. It watches folders,
 * not files, because editors save by renaming a new file over the old one. Nothing here keeps the process alive.
 */
export function watchFolders(
  list: () => WatchedFolder[],
  onChange: () => void,
  onError: (error: unknown) => void,
): () => void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let since = 0;

  function changed(): void {
    if (!timer) since = Date.now();
    else if (Date.now() - since > LONGEST_WAIT_MS) return;
    timers.clearTimeout(timer);
    timer = timers
      .setTimeout(() => {
        timer = undefined;
        // Folders may have come or gone. Watch the new ones before anything is read from them.
        start();
        onChange();
      }, SETTLE_MS)
      .unref();
  }

  function start(): void {
    let folders: WatchedFolder[];
    try {
      folders = list();
    } catch (error) {
      return onError(error);
    }
    const old = watchers;
    watchers = [...merged(folders)].flatMap(([path, names]) => {
      try {
        const watcher = fs.watch(path, { persistent: false }, (_, name) => {
          if (!name || (names ? names.has(name) : !EDITOR_FILE.test(name))) changed();
        });
        return watcher.on('error', changed);
      } catch (error) {
        if (!isAbsent(error)) onError(error);
        return [];
      }
    });
    for (const watcher of old) watcher.close();
  }

  start();
  return () => {
    timers.clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}

/** Each folder once, with all the names that matter in it. */
function merged(folders: WatchedFolder[]): Map<string, Set<string> | undefined> {
  const byPath = new Map<string, Set<string> | undefined>();
  for (const { path, names } of folders) {
    const known = byPath.has(path) ? byPath.get(path) : new Set<string>();
    byPath.set(path, known && names && new Set([...known, ...names]));
  }
  return byPath;
}

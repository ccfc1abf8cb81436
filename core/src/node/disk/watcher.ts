// The watcher polls. `fs.watch` holds handles that stop npm renaming a folder on Windows, follows a link only once, cannot
// watch what is not there yet, sees nothing on network and container volumes, and keeps Deno alive.
import { systemClock } from './clock.js';
import { fileStamp } from './files.js';

/** What to watch. A path need not exist yet. */
export interface WatchedPaths {
  files: string[];
  /** Folders in which more files may appear. When one of them changes, the paths are listed again. */
  folders: string[];
}

const POLL_MS = 200;
/** Each poll works for this long at most, and the next goes on from there. */
const SLICE_MS = 4;
const QUIET_MS = 100;
const LONGEST_BURST_MS = 1000;

interface Observation {
  stamps: [path: string, stamp: string | undefined][];
  /** This stays the same for as long as no file comes, goes or changes. */
  summary: string;
}

/** Calls `onChange` once a burst of changes has ended, and returns the function that stops it. */
export function watchPaths(
  list: () => WatchedPaths,
  onChange: () => void,
  onError: (error: unknown) => void,
  clock = systemClock,
): () => void {
  let paths: WatchedPaths = { files: [], folders: [] };
  let cancel: () => void;
  let next = 0;

  const after = (delay: number, step: () => void): void => void (cancel = clock.after(delay, step));

  function observe(): Observation {
    try {
      paths = list();
    } catch (error) {
      onError(error);
    }
    const stamp = (some: string[]): Observation['stamps'] =>
      Array.from(new Set(some), (each) => [each, fileStamp(each)]);
    const files = stamp(paths.files);
    return { stamps: [...stamp(paths.folders), ...files], summary: files.filter(([, found]) => found).join('\n') };
  }

  function poll(): void {
    const { stamps } = reported;
    const deadline = performance.now() + SLICE_MS;
    for (let left = stamps.length; left && performance.now() < deadline; left--) {
      const [file, stamp] = stamps[next++ % stamps.length]!;
      if (fileStamp(file) !== stamp) return awaitQuiet(observe(), clock.now());
    }
    after(POLL_MS, poll);
  }

  /** Looking twice also catches a file that appeared between a listing and its stamps. */
  function awaitQuiet(last: Observation, since: number): void {
    after(QUIET_MS, () => {
      const now = observe();
      const isQuiet = now.summary === last.summary;
      if (!isQuiet && clock.now() - since < LONGEST_BURST_MS) return awaitQuiet(now, since);
      const hasChanged = now.summary !== reported.summary;
      reported = now;
      if (isQuiet) after(POLL_MS, poll);
      else awaitQuiet(now, clock.now());
      if (hasChanged) onChange();
    });
  }

  let reported = observe();
  awaitQuiet(reported, clock.now());
  return () => cancel();
}

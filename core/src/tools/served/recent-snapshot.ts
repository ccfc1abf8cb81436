// A server looks for new packs every second. Nearly always nothing has changed, and the files' stamps show that cheaply.
import { exists } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { Stamps } from '../../node/disk/stamps.js';
import type { Snapshot } from '../../node/loader/snapshot.js';
import type { LoaderState } from '../../node/loader/state.js';
import { discover, type Installation, type MorePlaces, searchPath } from '../../node/packages/discovery.js';
import { watchedPaths } from '../../node/packages/watched-paths.js';
import { remembered } from '../../portable/base/values.js';
import { inSlices } from '../output/slices.js';
import { atOnce, type Steps } from '../../portable/base/steps.js';

interface Checked {
  snapshot: Snapshot;
  /** They are from before the snapshot read anything. Without them, only a new snapshot can tell what has changed. */
  stamps: Stamps | undefined;
  searchPath: string;
  at: number;
}

export class RecentSnapshot {
  readonly #state: LoaderState;
  readonly #places: MorePlaces;
  #last: Checked | undefined;
  #coming: Promise<Snapshot> | undefined;

  constructor(state: LoaderState, places: MorePlaces) {
    this.#state = state;
    this.#places = places;
  }

  /** What is installed, as it was at most `ttl` ago. Calls that arrive together share one look at the disk. */
  get(): Snapshot | Promise<Snapshot> {
    const { options, clock } = this.#state;
    const { ttl = Infinity } = options;
    if (ttl === 0 || ttl === Infinity) return this.#state.snapshot(ttl);
    const last = this.#last;
    if (last && this.#state.isCurrent(last.snapshot)) {
      if (Math.abs(clock.now() - last.at) < ttl) return last.snapshot;
      if (!this.#coming && last.searchPath === String(searchPath()) && last.stamps?.changed().length === 0) {
        last.at = clock.now();
        return last.snapshot;
      }
    }
    return (this.#coming ??= inSlices(this.#take()).finally(() => (this.#coming = undefined)));
  }

  /** Takes the first snapshot now. It is not taken for recent, so the first request still compares the stamps. */
  prepare(): void {
    const { ttl } = this.#state.options;
    if (ttl === 0 || ttl === Infinity) return;
    try {
      atOnce(this.#take());
      this.#last!.at = -Infinity;
    } catch {
      // The first request meets the same fault, and reports it.
    }
  }

  *#take(): Steps<Snapshot> {
    const { roots, options, clock } = this.#state;
    const before = discover(roots, this.#last?.snapshot.installation, this.#places);
    // What code gives may change while no file does.
    const hasCode = options.control ?? options.container ?? before.packages.some(hasProvider);
    let stamps: Stamps | undefined;
    if (!hasCode) {
      yield;
      const { files, folders } = watchedPaths(before, this.#places);
      yield;
      const paths = withNearestFolders(files, folders);
      yield;
      stamps = new Stamps(paths);
    }
    yield;
    const snapshot = this.#state.snapshot(0);
    const isStamped = identityOf(snapshot.installation) === identityOf(before);
    this.#last = {
      snapshot,
      stamps: isStamped ? stamps : undefined,
      searchPath: String(searchPath()),
      at: clock.now(),
    };
    return snapshot;
  }
}

const hasProvider = ({ manifest }: Installation['consumer']): boolean => manifest.provides.some((each) => each.with);

/** Installations with the same identity have the same paths to watch. */
const identityOf = ({ packages }: Installation): string =>
  JSON.stringify(packages.map((pack) => [pack.directory, pack.manifest, pack.allDependencies]));

/** Most paths are places where a pack could appear, in folders that are not there. The first missing folder stands for them. */
function withNearestFolders(files: string[], folders: string[]): { files: string[]; folders: string[] } {
  const isThere = new Map<string, boolean>();
  function nearest(file: string): string {
    const folder = path.dirname(file);
    return folder === file || remembered(isThere, folder, () => exists(folder)) ? file : nearest(folder);
  }
  return { files: [...new Set(files.map(nearest))], folders: [...new Set(folders)] };
}

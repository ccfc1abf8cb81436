import { exists, fileStamp } from './files.js';
import { fs } from './node.js';
import type { WatchedPaths } from './watcher.js';

/** A save touches its folder too, so a folder counts as changed only if it has other names in it. */
const listingOf = (folder: string): string => (exists(folder) ? fs.readdirSync(folder).sort().join('/') : '');

/** Tells which of some files and folders are no longer as they were. */
export class Stamps {
  readonly #paths: WatchedPaths;
  readonly #stamps: Map<string, string | undefined>;
  readonly #listings: Map<string, string>;

  /** @param earlier Stamps from before the files were read. They count, so that a change during the reading is noticed. */
  constructor(paths: WatchedPaths, earlier?: Stamps) {
    const taken = <Stamp>(
      some: string[],
      take: (each: string) => Stamp,
      known?: Map<string, Stamp>,
    ): Map<string, Stamp> => new Map(some.map((each) => [each, known?.has(each) ? known.get(each)! : take(each)]));
    this.#paths = paths;
    this.#stamps = taken([...paths.folders, ...paths.files], fileStamp, earlier && earlier.#stamps);
    this.#listings = taken(paths.folders, listingOf, earlier && earlier.#listings);
  }

  /** The same paths, as they are now. */
  again(): Stamps {
    return new Stamps(this.#paths);
  }

  changed(): string[] {
    const touched = [...this.#stamps].flatMap(([each, stamp]) => (fileStamp(each) === stamp ? [] : each));
    return touched.filter((each) => !this.#listings.has(each) || this.#listings.get(each) !== listingOf(each));
  }
}

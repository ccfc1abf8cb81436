import { fileStamp } from '../../../node/disk/files.js';

/** Tells whether some files and folders are as they were. */
export class Stamps {
  readonly #stamps: Map<string, string | undefined>;

  /** @param earlier Stamps from before the files were read. They count, so that a change during the reading is noticed. */
  constructor(paths: Iterable<string>, earlier?: Stamps) {
    const known = earlier ? earlier.#stamps : new Map<string, string | undefined>();
    this.#stamps = new Map(
      Array.from(new Set(paths), (each) => [each, known.has(each) ? known.get(each) : fileStamp(each)]),
    );
  }

  /** The same paths, as they are now. */
  again(): Stamps {
    return new Stamps(this.#stamps.keys());
  }

  hold(): boolean {
    for (const [each, stamp] of this.#stamps) if (fileStamp(each) !== stamp) return false;
    return true;
  }
}

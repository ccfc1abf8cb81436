import type { Ground } from '../../../node/packages/grounds.js';
import { meaningOf } from '../../../node/packages/source-record.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import type { Sources } from '../../project/source-text.js';

/** What tells stale translations from current ones: a pack's record, or a consumer's lock file. */
export interface Provenance {
  /** A quick test of whether any of a file's translations may be recorded. */
  knows(file: BundleFile): boolean;
  /** The meaning that a ground had when its texts were made, or `undefined` if it has never been recorded. */
  madeFrom(file: BundleFile, ground: Ground<Entry>): string | undefined;
}

/** A ground, with the meaning that its texts are on record as made from. */
export interface Stamp {
  ground: Ground<Entry>;
  meaning: string;
}

/** A record as the commands that write keep it up to date. */
export interface TextRecord extends Provenance {
  readonly file: string;
  /** The bytes that it was read from, if there is such a file. */
  readonly bytes: Uint8Array | undefined;
  /** The meaning that each key of a bundle had when its files in one locale were last recorded, by the key's id. */
  sourceKeysOf(baseName: string, files: BundleFile[]): ReadonlyMap<string, string>;
  /** Replaces what it has about a file. `isSparse` says that the file is meant to have only some of the keys. */
  put(translation: Translation, stamps: Stamp[], sources: Sources, isSparse?: boolean): void;
  /** Records some texts of a file, and leaves the others as they are. */
  add(translation: Translation, stamps: Stamp[]): void;
  /** The file with its content, unless there is nothing to record and no file. */
  toFiles(): Map<string, string>;
}

/** The source text that a file itself has beside a translation, as a PO file may. No record needs to repeat it. */
export const sourceTextInFile = ({ tag, texts }: Ground<Entry>): string | undefined =>
  tag === undefined ? texts[0]!.madeFrom : undefined;

export function meaningInFile(ground: Ground<Entry>): string | undefined {
  const text = sourceTextInFile(ground);
  return text === undefined ? undefined : meaningOf(text);
}

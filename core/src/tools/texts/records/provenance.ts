import type { Ground } from '../../../node/packages/grounds.js';
import { meaningOf } from '../../../node/packages/meaning.js';
import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import type { Sources } from '../../project/source-text.js';
import type { KeyPlace } from '../file-links.js';

/** What tells stale translations from current ones: a pack's record, or a consumer's lock file. */
export interface Provenance {
  /** A quick test of whether any of a file's translations may be recorded. */
  knows(file: BundleFile): boolean;
  /** The meaning that a ground had when its texts were made, or `undefined` if it has never been recorded. */
  madeFrom(file: BundleFile, ground: Ground<Entry>, sources: Sources): string | undefined;
  /** The source text that a key had when it had some meaning, if that has been kept. */
  sourceTextWith?(meaning: string, place: KeyPlace, sources: Sources): unknown;
}

export type Bundle = Pick<BundleFile, 'name' | 'locale'>;

/** A bundle's source as it was when one locale's files were last recorded. */
export interface EarlierBundle {
  /** The rough meaning of each key, by the key's id. */
  meanings: ReadonlyMap<string, string>;
  /** The exact text of each key, where that has been kept. */
  texts: ReadonlyMap<string, unknown>;
}

/** A rename that an earlier `sync` has followed, with the text that the key had. */
export interface RecordedRename {
  from: KeyPlace;
  to: KeyPlace;
  text: unknown;
}

/** A ground, with the meaning that its texts are on record as made from. */
export interface Stamp {
  ground: Ground<Entry>;
  meaning: string;
  /** The texts are only the room for a translation, or what its author is to start from. */
  isToDo?: boolean;
  /** The file marks the texts as fuzzy. */
  isHeld?: boolean;
  /** A person has said that the texts are not right for the source as it is now, whatever was said before. */
  isDoubted?: boolean;
  /** The source text with that meaning, if it is not the present one. */
  sourceText?: string | undefined;
}

/** A record as the commands that write keep it up to date. */
export interface TextRecord extends Provenance {
  /** The bytes that each of its files had, or `undefined` where there was no such file. */
  readonly read: ReadonlyMap<string, Uint8Array | undefined>;
  earlierSourceOf(baseName: string, files: BundleFile[]): EarlierBundle;
  recordedRenames(): RecordedRename[];
  /** Records all the texts of a file. `isSparse` says that the file is meant to have only some of the keys. */
  put(translation: Translation, stamps: Stamp[], sources: Sources, isSparse?: boolean): void;
  /** Records the source, once every file has been put. */
  putSources(sources: Sources): void;
  /** Records some texts of a file, and leaves the others as they are. */
  add(translation: Translation, stamps: Stamp[]): void;
  /** Its files with their contents. */
  toFiles(): Map<string, string>;
}

/** The source text that a file itself has beside a translation, as a PO file may. */
export const sourceTextInFile = ({ tag, texts }: Ground<Entry>): string | undefined =>
  tag === undefined ? texts[0]!.madeFrom : undefined;

/** Stands for the source of a text that waits for a person, where no other source text is known. */
export const UNCONFIRMED = 'fuzzy';

export function meaningInFile(ground: Ground<Entry>): string | undefined {
  const text = sourceTextInFile(ground);
  if (text === undefined) return undefined;
  const meaning = meaningOf(text);
  return ground.texts[0]!.isHeldBack && meaning === meaningOf(ground.source) ? UNCONFIRMED : meaning;
}

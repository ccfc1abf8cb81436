import { type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import type { FileContent } from '../../node/disk/files.js';
import { UsageFailure } from '../output/failure.js';
import type { Progress } from '../output/progress.js';
import { changedAmong } from '../output/written-files.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOf } from '../project/contents.js';
import { readBack } from '../texts/write/read-back.js';
import type { FileChange } from './file.js';

export interface SyncOptions {
  consumer?: string;
  /** Keys whose translations are right for the source text as it is now. `true` is all of them. */
  accept?: string[] | true;
  /** Also remove the translations of keys that the source lacks. */
  prune?: boolean;
}

export interface SyncResult {
  name: string;
  /** The files that lacked keys. `added` is false for one that could not be edited. */
  files: { file: string; keys: string[]; added: boolean }[];
  /** The translations that have moved to the new name of their key. */
  moved: { file: string; from: string; to: string }[];
  /** How many translations were accepted, and how many are still stale. */
  accepted: number;
  stale: number;
  /** Keys that need a person, since a file cannot have them as the source now has them. */
  unfit: { file: string; key: string; reason: string }[];
  /** With `prune`: the keys whose translations were removed. */
  removed?: { file: string; keys: string[] }[];
}

/** The test of whether a key is accepted. It fails if `--accept` names a key that none of some files translates. */
export function acceptedAmong(
  files: BundleFile[],
  owner: string,
  accept: SyncOptions['accept'] = [],
): (key: string) => boolean {
  if (accept === true) return () => true;
  const named = new Set(accept);
  const translated = new Set(named.size ? files.flatMap(entriesOf).map(({ key }) => key) : []);
  const unknown = accept.find((key) => !translated.has(key));
  if (unknown !== undefined) throw new UsageFailure(`${owner} has no translation with the key ${unknown}.`);
  return (key) => named.has(key);
}

/** Writes the edited files and the record that goes with them, and sums up what has happened. */
export function applyChanges(
  name: string,
  changes: FileChange[],
  record: { file: string; bytes: Uint8Array | undefined },
  recordFiles: Files,
  progress: Progress,
): SyncResult {
  const edits = changes.flatMap(({ edit }) => edit ?? []);
  edits.forEach(readBack);
  const read = new Map([...edits.map(({ file, before }) => [file, before] as const), [record.file, record.bytes]]);
  const files = edits.map(({ file, after }): [string, FileContent] => [file, after]);
  writeAtomically(progress('Writing', [...files, ...changedAmong(recordFiles)]), read);
  return {
    name,
    files: changes
      .filter(({ keys }) => keys.length)
      .map(({ file, keys, edit }) => ({ file, keys, added: edit !== undefined })),
    moved: changes.flatMap(({ file, renames }) => Array.from(renames, ([from, to]) => ({ file, from, to }))),
    accepted: changes.flatMap(({ accepted }) => accepted).length,
    stale: changes.reduce((sum, { stale }) => sum + stale, 0),
    unfit: changes.flatMap(({ file, unfit }) => unfit.map((each) => ({ file, ...each }))),
  };
}

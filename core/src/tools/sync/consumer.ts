import type { Files } from '../../node/disk/atomic-write.js';
import { readFile } from '../../node/disk/files.js';
import { meaningOf } from '../../node/packages/source-record.js';
import { decodeFile } from '../../portable/formats/read.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { UsageFailure } from '../output/failure.js';
import type { Progress } from '../output/progress.js';
import { decodingOf, entriesOf, requireReadable } from '../project/contents.js';
import type { Project } from '../project/project.js';
import { Originals } from '../texts/originals.js';
import { LockFile, type Translation, translationsOf } from '../texts/records/lock-file.js';
import { findRenames, withRenames } from '../texts/renames.js';
import { encodingOfFile, reEncode } from '../texts/write/re-encode.js';
import { editorOf } from '../texts/write/writers.js';
import type { FileChange } from './file.js';
import { acceptedAmong, applyChanges, type SyncOptions, type SyncResult } from './result.js';

/**
 * Brings a consumer's lock file up to date, and moves the translations of renamed keys. It makes no room for new keys,
 * since a translation platform does that, and would take an empty entry for a translation.
 */
export function syncConsumer(project: Project, options: SyncOptions, progress: Progress): SyncResult {
  const consumer = project.application;
  const translations = translationsOf(project, consumer);
  requireReadable(translations.flatMap(({ file, source }) => [file, source]));
  const lock = new LockFile(consumer);
  if (!translations.length && !lock.bytes)
    throw new UsageFailure(
      `${consumer.name} is not a pack, and has no translations of its own. Name the folder of a pack.`,
    );
  const isAccepted = acceptedAmong(
    translations.map(({ file }) => file),
    consumer.name,
    options.accept,
  );
  const changes = new Map(
    Array.from(progress('Reading', translations), (each) => [each.file, changeOf(each, lock, isAccepted)]),
  );
  const text = lock.toText(translations, { renamesIn: (file) => changes.get(file)!.renames, isAccepted });
  const lockFiles: Files = new Map([[lock.file, text]]);
  return applyChanges(consumer.name, [...changes.values()], lock, lockFiles, progress);
}

/** The keys of a translation that the source has renamed since the lock file was written. */
export const renamesSinceLock = ({ file, source }: Translation, lock: LockFile): Map<string, string> =>
  findRenames(file, source, new Set(entriesOf(file).map(({ key }) => key)), lock.sourceKeysOf(source));

function changeOf(translation: Translation, lock: LockFile, isAccepted: (key: string) => boolean): FileChange {
  const { file, source } = translation;
  const { format } = file;
  const stale = lock.staleIn(file, source).map(({ key }) => key);
  const accepted = stale.filter(isAccepted);
  const renames = renamesSinceLock(translation, lock);
  // A translation that was stale under its old key is still stale under the new one.
  const staleRenamed = entriesOf(file).filter((entry) => {
    const now = renames.get(entry.key);
    if (now === undefined || isAccepted(now)) return false;
    const then = lock.madeFrom(file, entry);
    return then !== undefined && then !== meaningOf(Originals.of(source).entryFor(now)!.value);
  });
  const change = {
    file: file.file,
    keys: [],
    accepted,
    stale: stale.length - accepted.length + staleRenamed.length,
    renames: new Map(),
    unfit: [],
  };
  if (!renames.size && !accepted.length) return change;

  const bytes = readFile(file.file);
  const before = decodeFile(format, bytes, decodingOf(file));
  let after = before;
  if (isTextFormat(format)) {
    const { record } = editorOf(format);
    after = withRenames(before, { ...file, format }, source, renames);
    if (record?.isIn(after))
      after = record.update(after, (key) => Originals.of(source).entryFor(key)?.value, new Set(accepted));
  }
  const content = after === before ? undefined : reEncode(bytes, before, after, encodingOfFile(file, bytes));
  if (content && isTextFormat(format))
    return {
      ...change,
      renames,
      edit: { file: file.file, format, decoding: decodingOf(file), before: bytes, after: content, moved: renames },
    };
  return {
    ...change,
    unfit: Array.from(renames, ([key, to]) => ({
      key,
      reason: `the source now calls it ${to}, and this file cannot be edited`,
    })),
  };
}

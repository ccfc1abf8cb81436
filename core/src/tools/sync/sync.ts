import { deferSignals } from '../../node/disk/atomic-write.js';
import { isUpToDate } from '../../node/disk/files.js';
import { inTransaction, settled } from '../../node/disk/transaction.js';
import type { Ground } from '../../node/packages/grounds.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { guessesIn, notesOn } from '../project/brandings.js';
import type { Translation } from '../project/bundle-file.js';
import { entriesOf } from '../project/contents.js';
import { Originals } from '../texts/originals.js';
import { LockFile } from '../texts/records/lock-file.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { filesReadFor, openWorkspace, requireWholeWorkspace, type Workspace } from '../texts/workspace.js';
import { Drafts } from '../texts/write/drafts.js';
import { type FileOutcome, syncFile } from './file.js';
import { fullTranslations } from './full-translations.js';
import { followRenames, reportOfMoves } from './renames.js';
import type { SyncResult } from './result.js';

export interface SyncOptions {
  consumer?: string;
  /** Keys whose translations are right for the source text as it is now. `true` is all of them. */
  accept?: string[] | true;
  /** Also remove the translations that no call reaches. */
  prune?: boolean;
}

/**
 * Brings a pack, or a consumer's own translations, up to date with the source text. All of it is one plan, made from the
 * files as they were read. If one of them has been saved since, nothing is written.
 */
export async function syncFolder(folder: string, options: SyncOptions, progress = silently): Promise<SyncResult> {
  await settled(folder);
  const workspace = openWorkspace(folder, options.consumer);
  const { package: pack, record, sources, group } = workspace;
  requireSomethingToSync(workspace, options);
  if (record instanceof PackRecord) for (const each of workspace.translations) record.upgrade(each);

  const drafts = new Drafts();
  // The translation of a renamed key must move before anything is taken for obsolete.
  const { moves, unmoved, ...after } = followRenames(workspace, drafts);
  const isAccepted = acceptedAmong(after.translations, pack.name, options.accept);
  const full = fullTranslations(workspace, after.translations);
  const outcomes = Array.from(progress('Reading', [...new Set([...after.translations, ...full])]), (translation) => {
    const draft = drafts.of({ ...translation, file: after.realFileOf(translation.file) });
    const wantsAll = full.has(translation);
    return syncFile(translation, draft, {
      ...after,
      unmoved,
      record,
      isAccepted,
      wantsAll,
      prunes: Boolean(options.prune),
    });
  });

  for (const { translation, stamps } of outcomes)
    record.put(translation, stamps, group.sources, isOverride(translation.file.index));
  if (record instanceof LockFile) {
    record.putSources(sources.values());
    record.keepOnly(
      after.translations.map(({ file }) => file),
      sources.values(),
    );
  }
  const files = new Map<string, string | Uint8Array>([
    ...drafts.finish(progress),
    ...[...record.toFiles()].filter(([file, text]) => !isUpToDate(file, text)),
  ]);
  if (files.size) {
    await inTransaction(pack.directory, (commit) => {
      deferSignals();
      commit(files, new Map([...drafts.read(), ...filesReadFor(workspace)]));
    });
  }

  const sum = (count: (outcome: FileOutcome) => number): number =>
    outcomes.reduce((total, each) => total + count(each), 0);
  return {
    name: pack.name,
    files: outcomes.flatMap(({ file, rooms }) => (rooms.keys.length ? { file, ...rooms } : [])),
    ...reportOfMoves(moves),
    accepted: sum(({ accepted }) => accepted),
    stale: sum(({ stale }) => stale),
    unfit: outcomes.flatMap(({ unfit }) => unfit),
    removed: options.prune
      ? outcomes.flatMap(({ file, removed }) => (removed.length ? { file, keys: removed } : []))
      : undefined,
    notes: notesOn(guessesIn(group.files, group.sources)),
  };
}

function requireSomethingToSync(workspace: Workspace, { prune }: SyncOptions): void {
  const { package: pack, translations, record } = workspace;
  if (record instanceof LockFile && !translations.length && !record.bytes)
    throw new UsageFailure(
      `${pack.name} is not a pack, and has no translations of its own. Name the folder of a pack.`,
    );
  requireWholeWorkspace(workspace);
  const empty = prune ? translations.find(({ source }) => !entriesOf(source).length)?.source : undefined;
  if (empty) throw new Failure(`Nothing was removed, because ${shown(empty.file)} has no keys at all.`);
}

/** The test of whether `--accept` names a ground's message, or one of its texts. It fails for a key that nothing translates. */
function acceptedAmong(
  translations: Translation[],
  owner: string,
  accept: SyncOptions['accept'] = [],
): (ground: Ground) => boolean {
  if (accept === true) return () => true;
  const named = new Set(accept);
  const namesIn = ({ file, source }: Translation): string[] =>
    entriesOf(file).flatMap(({ key }) => [key, Originals.of(source).messageOf(key)]);
  const translated = new Set(named.size ? translations.flatMap(namesIn) : []);
  const unknown = accept.find((key) => !translated.has(key));
  if (unknown !== undefined) throw new UsageFailure(`${owner} has no translation with the key ${unknown}.`);
  return ({ message, texts }) => named.has(message) || texts.some(({ key }) => named.has(key));
}

import { deferSignals } from '../../node/disk/atomic-write.js';
import { isUpToDate } from '../../node/disk/file-content.js';
import { inTransaction, settled } from '../../node/disk/transaction.js';
import { isOverride } from '../../node/packages/text-rules.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { guessesIn, notesOn } from '../project/brandings.js';
import { entriesOf } from '../project/contents.js';
import { LockFile } from '../texts/records/lock-file.js';
import { LOSS, settleLoss } from '../texts/records/lost-lock.js';
import { PackRecord } from '../texts/records/pack-record.js';
import {
  filesReadFor,
  openWorkspace,
  requireFiles,
  requireWholeWorkspace,
  type Workspace,
} from '../texts/workspace.js';
import { Drafts } from '../texts/write/drafts.js';
import { acceptedAmong, type AcceptOptions } from './accept.js';
import { syncFile } from './file.js';
import { fullTranslations } from './full-translations.js';
import { followRenames, reportOfMoves } from './renames.js';
import type { SyncResult } from './result.js';

export interface SyncOptions extends AcceptOptions {
  consumer?: string;
  /** Also remove the translations that no call reaches. */
  prune?: boolean;
  /** Write nothing. */
  dryRun?: boolean;
}

/**
 * Brings a pack, or a consumer's own translations, up to date with the source text. All of it is one plan, made from the
 * files as they were read. If one of them has been saved since, nothing is written.
 */
export async function syncFolder(folder: string, options: SyncOptions, progress = silently): Promise<SyncResult> {
  await settled(folder);
  const workspace = openWorkspace(folder, options.consumer);
  const { package: pack, record, group } = workspace;
  requireFiles(workspace);
  requireSomethingToSync(workspace, options);
  if (record instanceof PackRecord) for (const each of workspace.translations) record.upgrade(each);

  const drafts = new Drafts();
  // The translation of a renamed key must move before anything is taken for obsolete.
  const { moves, unmoved, ...after } = followRenames(workspace, drafts);
  const isAccepted = acceptedAmong(after.translations, pack.name, options);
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
  record.putSources(group.sources);
  if (record instanceof LockFile) settleLoss(workspace, record, options.accept === true && !options.locale);
  const files = new Map<string, string | Uint8Array>([
    ...drafts.finish(progress),
    ...[...record.toFiles()].filter(([file, text]) => !isUpToDate(file, text)),
  ]);
  if (files.size && !options.dryRun) {
    await inTransaction(pack.directory, (commit) => {
      deferSignals();
      commit(files, new Map([...drafts.read(), ...filesReadFor(workspace)]));
    });
  }

  return {
    name: pack.name,
    files: outcomes.flatMap(({ file, rooms }) => (rooms.keys.length ? { file, ...rooms } : [])),
    ...reportOfMoves(moves),
    accepted: outcomes.flatMap(({ file, accepted }) => (accepted.length ? { file, keys: accepted } : [])),
    stale: outcomes.reduce((total, { stale }) => total + stale, 0),
    unfit: outcomes.flatMap(({ unfit }) => unfit),
    removed: options.prune
      ? outcomes.flatMap(({ file, removed }) => (removed.length ? { file, keys: removed } : []))
      : undefined,
    notes: [
      ...notesOn(guessesIn(group.files, group.sources)),
      ...(record instanceof LockFile && record.isLost ? [LOSS] : []),
    ],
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

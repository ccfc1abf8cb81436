// Writes the moves of renamed keys into the drafts of their files.
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import { shown } from '../output/wording.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { draftsIn, entriesOf, rulesOf } from '../project/contents.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { type AfterMoves, afterMoves } from '../texts/renames/after-moves.js';
import type { KeyRenames } from '../texts/renames/key-renames.js';
import { findMoves, type Move } from '../texts/renames/moves.js';
import type { Workspace } from '../texts/workspace.js';
import type { Drafts } from '../texts/write/drafts.js';
import type { FileDraft } from '../texts/write/file-draft.js';
import type { SyncResult } from './result.js';

export interface Followed extends AfterMoves {
  moves: Move[];
  /** Why each entry that should have moved has not. */
  unmoved: Map<Entry, string>;
  /** The same for each file's fuzzy entries, by their keys. */
  unfinished: Map<BundleFile, string[]>;
}

export function followRenames(workspace: Workspace, drafts: Drafts): Followed {
  // A pack's record has the keys that are still to do too.
  function keysIn(translation: Translation): Iterable<string> {
    const withRooms = workspace.record instanceof PackRecord ? drafts.of(translation)?.keys() : undefined;
    return withRooms ?? [...entriesOf(translation.file), ...draftsIn(translation.file)].map(({ key }) => key);
  }
  const pending = findMoves(workspace, keysIn);

  const draftFor = ({ to, from }: Move): FileDraft | undefined => drafts.of(to, rulesOf(from.file)?.pluralRule);
  const writable = new Map<FileDraft, boolean>();
  const isWritable = (draft: FileDraft | undefined): boolean =>
    Boolean(draft && remembered(writable, draft, () => draft.isWritable));
  const unmoved = new Map<Entry, string>();
  const moves = pending.moves.filter((move) => {
    const { from, to, entry, moved } = move;
    const fits = from === to || draftFor(move)?.holds(moved.key, moved.value);
    if (isWritable(draftFor(move)) && isWritable(drafts.of(from)) && fits) return true;
    const change = isRelinkOnly(move)
      ? 'it links to a key that the source has renamed'
      : `the source now calls it ${moved.key}`;
    unmoved.set(
      entry,
      `${change}, and ${from === to ? 'this file cannot be edited' : `it cannot move to ${shown(to.file.file)}`}`,
    );
    return false;
  });

  const isInPlace = ({ from, to, isCopy }: Move): boolean => from === to && !isCopy;
  for (const [from, own] of groupBy(moves, (move) => move.from)) {
    const draft = drafts.of(from)!;
    draft.move(
      new Map(
        own.flatMap((move) => (isInPlace(move) && !isRelinkOnly(move) ? [[move.entry.key, move.moved.key]] : [])),
      ),
    );
    draft.remove(new Set(own.flatMap(({ to, entry, isCopy }) => (to === from || isCopy ? [] : entry.key))));
  }
  const rewritten = moves.filter((move) => !isInPlace(move) || move.moved.value !== move.entry.value);
  for (const own of groupBy(rewritten, ({ to }) => to).values()) draftFor(own[0]!)!.set(own.map(({ moved }) => moved));
  const unfinished = new Map(
    workspace.translations.map((each) => [
      each.file,
      moveUnfinished(each, pending.renames.get(String(each.file.locale)), drafts),
    ]),
  );
  const { record } = workspace;
  const provenance = record instanceof PackRecord ? record.withCorrections() : record;
  return { ...afterMoves(workspace, { ...pending, moves }, provenance), moves, unmoved, unfinished };
}

/** A fuzzy entry is somebody's work too. Gives the keys of those that cannot follow their rename, and so must stay. */
function moveUnfinished(translation: Translation, renames: KeyRenames | undefined, drafts: Drafts): string[] {
  const { file, source } = translation;
  const renamed = (renames ? draftsIn(file) : []).flatMap(({ key }) => {
    const to = renames!.newPlaceOf({ baseName: source.name, key });
    return to ? { key, to } : [];
  });
  if (!renamed.length) return [];
  const draft = drafts.of(translation)!;
  const taken = draft.keys();
  const free = renamed.filter(({ to }) => to.baseName === source.name && !taken.has(to.key));
  draft.move(new Map(free.map(({ key, to }) => [key, to.key])));
  return renamed.flatMap((each) => (free.includes(each) ? [] : each.key));
}

const isRelinkOnly = ({ oldMessage }: Move): boolean => oldMessage === undefined;

export function reportOfMoves(moves: Move[]): Pick<SyncResult, 'moved' | 'relinked'> {
  return {
    moved: moves
      .filter((move) => !isRelinkOnly(move))
      .map(({ from, to, entry, moved }) => ({
        file: from.file.file,
        from: entry.key,
        to: moved.key,
        ...(to !== from && { toFile: to.file.file }),
      })),
    relinked: moves.filter(isRelinkOnly).map(({ from, entry }) => ({ file: from.file.file, key: entry.key })),
  };
}

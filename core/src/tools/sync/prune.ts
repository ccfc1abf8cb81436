import { tableOf } from '../../portable/formats/format.js';
import { startsWithLocale } from '../detect/left-out.js';
import { type Guess, hasJavaNames } from '../project/brandings.js';
import type { BundleFile, Translation } from '../project/bundle-file.js';
import { draftsIn, entriesOf, withEntries } from '../project/contents.js';
import { Originals } from '../texts/originals.js';
import type { FileDraft } from '../texts/write/file-draft.js';
import type { Followed } from './renames.js';
import type { Unfit } from './result.js';

export interface Pruned {
  /** The keys whose texts were removed. An empty text is only the room for a translation, and is not among them. */
  removed: string[];
  /** Every key that the file no longer has. */
  gone: Set<string>;
  unfit: Omit<Unfit, 'file'>[];
}

export const NOTHING_PRUNED: Pruned = { removed: [], gone: new Set(), unfit: [] };

const MAY_BE_A_BUNDLE = 'the source seems to have no such key, but it stays until the manifest has "brandings"';

/** Removes the translations that no call reaches, and with them the empty room for any other such key. */
export function prune(
  { file, source }: Translation,
  draft: FileDraft | undefined,
  { survey, unmoved, unfinished }: Pick<Followed, 'survey' | 'unmoved' | 'unfinished'>,
): Pruned {
  const entries = entriesOf(file);
  const kept = new Set([...entries.map(({ key }) => key), ...((draft && unfinished.get(draft.file)) ?? [])]);
  const fuzzy = tableOf(draft ? draftsIn(draft.file) : []);
  // A name such as `$schema` or `@@locale` is about the file.
  const rooms = [...(draft?.keys() ?? [])]
    .filter((key) => !kept.has(key) && !/^[@$]/.test(key) && !Originals.of(source).belongingOf(key))
    .map((key) => ({ key, value: fuzzy.get(key) ?? '', line: 1 }));
  const withRooms = rooms.length ? withEntries(file, [...entries, ...rooms], file) : file;
  const obsolete = survey.obsoleteIn(withRooms).filter((entry) => !unmoved.has(entry));

  const keys = new Set(obsolete.map(({ key }) => key));
  const guess = survey.doubtAbout(file);
  const doubt = guess !== undefined && mayHideRename(guess, kept) ? MAY_BE_A_BUNDLE : doubtAboutTopKey(keys, file);
  const staying = keys.size && !doubt && draft?.isWritable ? draft.remove(keys) : keys;
  const counted = [...new Set(obsolete.flatMap(({ key, value }) => (value === '' ? [] : key)))];
  const reason = doubt ?? 'the source has no such key, and it could not be removed';
  return {
    removed: counted.filter((key) => !staying.has(key)),
    gone: new Set([...keys].filter((key) => !staying.has(key))),
    unfit: counted.flatMap((key) => (staying.has(key) ? { key, reason } : [])),
  };
}

/** A top key that is the file's locale makes every text under it look obsolete. */
const doubtAboutTopKey = (obsolete: Set<string>, file: BundleFile): string | undefined =>
  [...obsolete].some((key) => startsWithLocale(key, file))
    ? "the source has no such key, but it stays, since the file's locale is read as a part of its keys"
    : undefined;

/**
 * A bundle that is wrongly taken for a branding has no record of its keys, so a renamed one would look obsolete. Among
 * Java's names, that can be only where the file lacks a key of the branding's own.
 */
function mayHideRename({ file, family }: Guess, translated: Set<string>): boolean {
  const isOwn = (key: string): boolean => !Originals.of(family).entries.has(key);
  return !hasJavaNames(file) || entriesOf(file).some(({ key }) => isOwn(key) && !translated.has(key));
}

// Turns a batch of changes into the new bytes of some files, or says why it cannot be applied. It writes nothing.
import { isDeepStrictEqual } from 'node:util';
import { isUpToDate } from '../../../node/disk/file-content.js';
import { serves } from '../../../node/packages/data-provider.js';
import { groupBy, once } from '../../../portable/base/values.js';
import { decode, markedEncoding } from '../../../portable/formats/decode.js';
import { type Entry, tableOf } from '../../../portable/formats/format.js';
import { replaceInJson } from '../../../portable/formats/json/edit.js';
import { Locale } from '../../../portable/locale/locale.js';
import { brandSuffixes } from '../../../portable/locale/suffixes.js';
import { Failure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { bytesOf, draftsIn, withBytes } from '../../project/contents.js';
import { localesOf } from '../../project/locales.js';
import { asText } from '../boxes/box.js';
import { faultsAfter, placeChange, type Placed, refused, stampsAfter } from '../judge.js';
import { Originals } from '../originals.js';
import { wordingOf } from '../row.js';
import type { PastChange, Refusal, TextChange } from '../store.js';
import type { Survey } from '../survey.js';
import { filesReadFor, newTranslation, type Workspace } from '../workspace.js';
import { Drafts } from '../write/drafts.js';
import { FileDraft } from '../write/file-draft.js';
import { reEncode } from '../write/re-encode.js';

export type Plan =
  | {
      changes: PastChange[];
      files: Map<string, string | Uint8Array>;
      read: Map<string, Uint8Array | undefined>;
      refusals?: undefined;
    }
  | { refusals: Refusal[] };

export function planChanges(workspace: Workspace, survey: Survey, changes: TextChange[]): Plan {
  const drafts = new Drafts();
  const find = translationFinder(workspace);
  const outcomes = changes.map((change) => place(change, find, survey, drafts));
  const unplaced = outcomes.filter((each) => 'reason' in each);
  if (unplaced.length) return { refusals: unplaced };

  const byFile = groupBy(
    outcomes.filter((each) => 'translation' in each),
    ({ translation }) => translation,
  );
  const past = [...byFile].flatMap(([translation, placed]) => withPast(placed, drafts.of(translation)!, survey));
  const edited = new Map<BundleFile, BundleFile>();
  const files = new Map<string, string | Uint8Array>();
  for (const [translation, placed] of byFile) {
    const { file } = translation;
    try {
      const bytes = edit(drafts.of(translation)!, placed);
      if (bytes) files.set(file.file, bytes);
      edited.set(file, bytes ? withBytes(file, bytes) : file);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      return { refusals: unwritableAmong(placed, translation, error) };
    }
  }

  const faults = faultsAfter(survey, byFile, edited);
  if (faults.length) return { refusals: faults };

  const { record } = workspace;
  for (const [{ file, source }, placed] of byFile) {
    const stamps = stampsAfter(placed, { file: edited.get(file)!, source }, survey.sources);
    if (stamps.length) record.add({ file, source }, stamps);
  }
  const started = [...edited.keys()].filter((file) => !bytesOf(file) && files.has(file.file));
  const others = [...record.toFiles(), ...manifestWithLocales(workspace, started)];
  for (const [file, content] of others) if (!isUpToDate(file, content)) files.set(file, content);
  return { changes: past, files, read: new Map([...filesReadFor(workspace), ...drafts.read()]) };
}

/** The changes to one file, each with how its message stands before it. */
function withPast(placed: Placed[], draft: FileDraft, survey: Survey): PastChange[] {
  const rooms = once(() => draft.keys());
  const unfinished = once(() => tableOf(draftsIn(draft.file)));
  return placed.map(({ change, translation: { file, source }, old, entries }) => {
    const standing = survey.standingOf(file, change.key);
    const [earlier, another] = (standing?.state === 'stale' && survey.earlierSourceOf(standing)) || [];
    const originals = Originals.of(source);
    return {
      ...change,
      source: wordingOf(change.key, originals.messages.has(change.key) ? originals.entriesOf(change.key) : []),
      wasStale: standing?.state === 'stale' ? { madeFrom: another ? undefined : asText(earlier?.value) } : undefined,
      hadRoom: (!old.length && entries.some(({ key }) => rooms().has(key))) || undefined,
      draft: old.length ? undefined : unfinished().get(change.key),
    };
  });
}

/** Finds by halving which of some changes a file cannot take, since a writer tells only that one of them fails. */
function unwritableAmong(placed: Placed[], translation: Translation, error: Failure): Refusal[] {
  const middle = placed.length >> 1;
  const halves = middle ? [placed.slice(0, middle), placed.slice(middle)] : [];
  const found = halves.flatMap((half) => {
    try {
      edit(FileDraft.of(translation)!, half);
      return [];
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      return unwritableAmong(half, translation, thrown);
    }
  });
  return found.length ? found : placed.map(({ change }) => refused(change, 'unwritable', error.message));
}

/** Gives the function that finds the file for a change. It starts an empty one where there is none, the same for each change. */
function translationFinder(workspace: Workspace): (change: TextChange) => Translation | Refusal {
  const idOf = ({ name, locale }: Pick<BundleFile, 'name' | 'locale'>): string => `${name} ${locale}`;
  const known = new Map(workspace.translations.toReversed().map((each) => [idOf(each.file), each]));
  return (change) => {
    const source = workspace.sources.get(change.baseName);
    if (!source) return refused(change, 'unknown', `There is no bundle ${change.baseName} to translate`);
    const bundle = { name: source.name + brandSuffixes(change.branding)[0], locale: Locale.parse(change.locale) };
    const found = known.get(idOf(bundle)) ?? newTranslation(workspace, source, bundle.name, bundle.locale);
    if (!found)
      return refused(
        change,
        'unwritable',
        `${workspace.package.name} has no place for a translation into ${bundle.locale}`,
      );
    known.set(idOf(bundle), found);
    return found;
  };
}

function place(
  change: TextChange,
  find: (change: TextChange) => Translation | Refusal,
  survey: Survey,
  drafts: Drafts,
): Placed | Refusal {
  const translation = find(change);
  if ('reason' in translation) return translation;
  const placed = placeChange(change, translation, survey);
  if ('reason' in placed) return placed;

  const { file } = translation;
  const draft = drafts.of(translation);
  if (!draft)
    return refused(change, 'unwritable', `${shown(file.file)} is a module, which only a programmer can change`);
  const unfit = placed.entries.find(({ key, value }) => !draft.holds(key, value === '' ? ' ' : value));
  if (unfit)
    return refused(change, 'unwritable', `The format ${file.format.name} cannot hold the text of ${unfit.key}`);
  return placed;
}

/** The new bytes of a file, or `undefined` if they are the old ones. */
function edit(draft: FileDraft, placed: Placed[]): Uint8Array | undefined {
  const kept = new Set(placed.flatMap(({ entries }) => entries.map(({ key }) => key)));
  const old = new Map(placed.flatMap((each) => each.old.map(({ key, value }) => [key, value])));
  draft.set(
    placed.flatMap(({ entries, change: { stale } }) =>
      entries.flatMap((entry) =>
        isDeepStrictEqual(old.get(entry.key), entry.value)
          ? []
          : { ...entry, madeFrom: draft.hasSourceTexts ? stale?.madeFrom : undefined },
      ),
    ),
  );
  const gone = (some: Placed[]): Entry[] => some.flatMap((each) => each.old.filter(({ key }) => !kept.has(key)));
  draft.blank(gone(placed.filter(({ change }) => change.leavesRoom)));
  const [staying] = draft.remove(
    new Set(gone(placed.filter(({ change }) => !change.leavesRoom)).map(({ key }) => key)),
  );
  if (staying !== undefined)
    throw new Failure(`Other entries of ${shown(draft.file.file)} depend on ${staying}, so it cannot be removed.`);
  const unfinished = placed.filter(({ change }) => !change.wording && change.leavesDraft !== undefined);
  if (draft.writer.markAsDrafts)
    draft.setDrafts(unfinished.map(({ change }) => ({ key: change.key, value: change.leavesDraft })));
  const held = new Set(placed.flatMap(({ entries, change }) => (change.stale ? entries.map(({ key }) => key) : [])));
  draft.recordSourceTexts((key) => (held.has(key) ? 'held' : kept.has(key) ? 'current' : undefined));
  return draft.finish();
}

/** A pack that lists its locales serves a new file only once its locale is among them. */
function manifestWithLocales({ package: pack, manifests }: Workspace, started: BundleFile[]): [string, Uint8Array][] {
  const unlisted = started.filter(({ index, locale }) => !serves(index.layout, locale));
  if (!unlisted.length) return [];
  const bytes = manifests.get(pack.file)!;
  const before = decode(bytes);
  const { provides } = (JSON.parse(before) as { localepack: { provides: { locales: string[] }[] } }).localepack;
  for (const [provision, files] of groupBy(unlisted, ({ index }) => index.provision!))
    provides[pack.manifest.provides.indexOf(provision)]!.locales.push(...localesOf(files).map(String));
  const after = replaceInJson(before, ['localepack', 'provides'], provides);
  return [[pack.file, reEncode(bytes, before, after, markedEncoding(bytes) ?? 'utf-8')!]];
}

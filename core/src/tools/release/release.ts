import { type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { settled } from '../../node/disk/transaction.js';
import { markedEncoding } from '../../portable/formats/decode.js';
import { addToJson, replaceInJson } from '../../portable/formats/json/edit.js';
import { silently } from '../output/progress.js';
import { count, shown } from '../output/wording.js';
import { changedAmong } from '../output/written-files.js';
import { notesOn } from '../project/brandings.js';
import { entriesOf } from '../project/contents.js';
import { publishedAmong } from '../project/publishing.js';
import { sourceOf } from '../project/source-text.js';
import type { Coverage } from '../texts/coverage.js';
import type { LockFile } from '../texts/records/lock-file.js';
import { LOSS } from '../texts/records/lost-lock.js';
import { stampsOf } from '../texts/records/stamps.js';
import type { AfterMoves } from '../texts/renames/after-moves.js';
import type { PendingMoves } from '../texts/renames/moves.js';
import { filesReadFor, type Workspace } from '../texts/workspace.js';
import { reEncode } from '../texts/write/re-encode.js';
import { planFolder, writeFolder } from './folder.js';
import { packOfAll, type Release, type ReleasedPack } from './packages.js';
import { planRelease, type ReleaseOptions } from './plan.js';
import type { LeftOut } from './texts.js';

export interface ReleaseResult {
  /** The package that depends on every language comes last. */
  packs: ReleasedPack[];
  leftOut: LeftOut[];
  /** The locales that are in no pack, because they are below `minCoverage`. */
  belowMinimum: Coverage[];
  /** What the maintainer has still to see to. */
  warnings: string[];
}

/** Writes a pack for each language that a consumer has beside its source text, and one that depends on them all. */
export async function releasePacks(
  folder: string,
  options: ReleaseOptions,
  progress = silently,
): Promise<ReleaseResult> {
  await settled(folder);
  const { release, workspace, bytes, text, pending, after, languages, tooThin, bundles, localized, isPrivate, doubts } =
    planRelease(folder, options, progress);
  const { project, package: consumer, inventory, record: lock } = workspace;
  const translations = after.translations.filter(({ file }) => file.locale.language !== '');
  const packs = [...languages, packOfAll(release, languages)];
  const plan = planFolder(release.out, packs);
  const output: Files = new Map(packs.flatMap((pack) => [...pack.files]));

  const listed = withPacks(text, lock.packs, languages);
  lock.packs = languages.map(({ name }) => name);
  recordUnlessMoving(workspace, pending, after);
  for (const [file, content] of lock.toFiles()) output.set(file, content);
  output.set(consumer.file, reEncode(bytes!, text, listed, markedEncoding(bytes!) ?? 'utf-8')!);
  writeFolder(plan, () => writeAtomically(progress('Writing', changedAmong(output)), filesReadFor(workspace)));

  const shipped = [...translations.map(({ file }) => file.file), ...packs.flatMap((pack) => [...pack.files.keys()])];
  const orphans = inventory.files
    .filter(
      (file) =>
        !sourceOf(file.name, workspace.sources) &&
        entriesOf(file).length > pending.moves.filter(({ from }) => from.file === file).length,
    )
    .map(({ file, name }) => ({ file, reason: `there is no source text for ${name}` }));
  const withheld = localized.flatMap(({ name, file }) =>
    isPrivate(name) ? { file, reason: 'its branding is not in --brandings' } : [],
  );
  const unusable = [...inventory.strays, ...inventory.unread, ...orphans, ...withheld].map(
    ({ file, reason }) => `${shown(file)} is in no pack: ${reason}`,
  );
  return {
    packs,
    leftOut: bundles.flatMap(({ leftOut }) => leftOut),
    belowMinimum: tooThin,
    warnings: [
      ...(lock.isLost ? [LOSS] : []),
      ...unusable,
      ...notesOn(project.guessesOf(consumer)),
      ...doubts,
      ...(await warningsOf(release, shipped)),
    ],
  };
}

/** The files keep the old names of renamed keys for now, so the lock file does too, and a later `sync` can still move them. */
function recordUnlessMoving(
  { record, translations, sources }: Workspace<LockFile>,
  { moves }: PendingMoves,
  { provenance }: AfterMoves,
): void {
  const moving = new Set(moves.flatMap(({ from, to }) => [from, to]));
  const unsettled = new Set(Array.from(moving, ({ source }) => source.name));
  for (const each of translations) if (!moving.has(each)) record.put(each, stampsOf(each, sources, provenance));
  record.putSources(sources, { skipped: unsettled });
}

/** The text of the consumer's package.json with the released packs in `packs`. Other people's entries stay. */
function withPacks(text: string, earlier: string[], released: ReleasedPack[]): string {
  const written = (JSON.parse(text) as { localepack: { packs?: Record<string, unknown> } }).localepack.packs;
  const now = new Map(released.map(({ name, locales }) => [name, locales.map(String)]));
  const kept = Object.entries(written ?? {}).filter(([name]) => now.has(name) || !earlier.includes(name));
  const packs = { ...Object.fromEntries(kept), ...Object.fromEntries(now) };
  if (JSON.stringify(packs) === JSON.stringify(written)) return text;
  return written
    ? replaceInJson(text, ['localepack', 'packs'], packs)
    : addToJson(text, [{ path: ['localepack', 'packs'], value: packs }]);
}

async function warningsOf({ consumer, json }: Release, translations: string[]): Promise<string[]> {
  const [first, ...others] = await publishedAmong(consumer, translations);
  const more = others.length ? ` and ${count(others.length, 'other file')}` : '';
  return [
    ...(first
      ? [
          `The tarball of ${consumer.name} would have the translations too: ${shown(first)}${more}. List only the source text in "files" in its package.json.`,
        ]
      : []),
    ...(json.license ? [] : [`${consumer.name} has no "license" in its package.json, so its packs have none.`]),
  ];
}

import { bytesIfAny, destinationOf, type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { settled } from '../../node/disk/transaction.js';
import { usesService } from '../../node/packages/providers.js';
import { groupBy } from '../../portable/base/values.js';
import { markedEncoding } from '../../portable/formats/decode.js';
import { addToJson, replaceInJson } from '../../portable/formats/json/edit.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { count, shown } from '../output/wording.js';
import { changedAmong } from '../output/written-files.js';
import { notesOn } from '../project/brandings.js';
import { entriesOf, requireReadable } from '../project/contents.js';
import { Project } from '../project/project.js';
import { publishedAmong } from '../project/publishing.js';
import { sourceOf } from '../project/source-text.js';
import type { LockFile } from '../texts/records/lock-file.js';
import { LOSS, settleLoss } from '../texts/records/lost-lock.js';
import { stampsOf } from '../texts/records/stamps.js';
import { afterMoves, type AfterMoves } from '../texts/renames/after-moves.js';
import { findMoves, type PendingMoves } from '../texts/renames/moves.js';
import { filesReadFor, type Workspace, workspaceOfConsumer } from '../texts/workspace.js';
import { reEncode } from '../texts/write/re-encode.js';
import { privacyOf } from './brandings.js';
import { planFolder, writeFolder } from './folder.js';
import { languagePack, packOfAll, type Release, type ReleasedPack } from './packages.js';
import { type LeftOut, releasedBundle, releasedLocalizedFiles } from './texts.js';

export interface ReleaseOptions {
  out: string;
  /** Default: the consumer's version. */
  packVersion?: string;
  /** The brandings whose translations go into the packs. */
  brandings?: string[];
  /** Refuse if stale translations cannot be told from current ones. */
  strict?: boolean;
}

export interface ReleaseResult {
  /** The package that depends on every language comes last. */
  packs: ReleasedPack[];
  leftOut: LeftOut[];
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
  const bytes = bytesIfAny(path.join(folder, 'package.json'));
  const project = new Project(folder);
  const consumer = project.application;
  const text = readPackageText(consumer.directory) ?? '{}';
  const release = describeRelease(project, JSON.parse(text) as Record<string, unknown>, options);
  const workspace = workspaceOfConsumer(project, bytes);
  const { inventory, record: lock } = workspace;
  // A file that does not parse would take its language out of the release.
  requireReadable([...inventory.files, ...workspace.sources.values()]);

  settleLoss(workspace, lock);
  if (lock.isLost && options.strict) throw new Failure(`Nothing was written, because ${LOSS}`);

  const pending = findMoves(workspace);
  const after = afterMoves(workspace, pending, lock);
  const translations = after.translations.filter(({ file }) => file.locale.language !== '');
  const localized = releasedLocalizedFiles(inventory);
  const { isPrivate, warnings: doubts } = privacyOf(
    workspace,
    localized.map(({ name }) => name),
    options.brandings,
  );
  const bundles = Array.from(progress('Reading', translations), (each) =>
    releasedBundle(each, after.survey, isPrivate(each.file.name)),
  );
  const files = [
    ...bundles.flatMap(({ released }) => released ?? []),
    ...localized.filter(({ name }) => !isPrivate(name)),
  ];
  if (!files.length)
    throw new Failure(
      `${consumer.name} has no current translation in ${consumer.manifest.resources}, so there is nothing to release.`,
    );
  if (translations.some(({ file }) => !file.index.reading.extensions.includes('json')))
    throw new Failure('Packs are released as JSON, which the control\'s getFormats leaves out. Add "json" to it.');

  const byLanguage = [...groupBy(files, ({ locale }) => locale.language)].sort(([a], [b]) => (a < b ? -1 : 1));
  const scope = { survey: after.survey, sources: release.sources, files: translations.map(({ file }) => file) };
  const languages = byLanguage.map(([language, own]) => languagePack(release, language, own, scope));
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

function describeRelease(
  project: Project,
  json: Record<string, unknown>,
  { out, packVersion }: ReleaseOptions,
): Release {
  const consumer = project.application;
  const { uses, resources } = consumer.manifest;
  if (!uses.length)
    throw new UsageFailure(
      `${consumer.name} has no "uses" under "localepack" in its package.json, so it takes no packs. Run: localepack init`,
    );
  if (typeof json.name !== 'string')
    throw new UsageFailure('The packs are named after the package, so its package.json needs a "name".');
  const version = packVersion ?? consumer.version;
  if (!version)
    throw new UsageFailure(`${consumer.name} has no "version" in its package.json. Add one, or pass --pack-version.`);
  const folder = destinationOf(path.resolve(out));
  if (isInside(destinationOf(path.join(consumer.directory, resources)), folder))
    throw new UsageFailure(
      `The packs would be in the resources folder, and be read as bundles. Choose another place with --out.`,
    );
  const sources = new Map(
    [...project.sourceFiles(consumer)].filter(([name]) => usesService(consumer, serviceOf(name))),
  );
  return { consumer, json, version, out: folder, sources };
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

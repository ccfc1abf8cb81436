// Works out the pack of each language. It writes nothing.
import { bytesIfAny, destinationOf } from '../../node/disk/atomic-write.js';
import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { groupBy } from '../../portable/base/values.js';
import type { Locale } from '../../portable/locale/locale.js';
import { candidateLocales, type Parents } from '../../portable/locale/search-order.js';
import { serviceOf } from '../../portable/naming/base-names.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { requireReadable } from '../project/contents.js';
import { lineageOf, localesOf } from '../project/locales.js';
import { Project } from '../project/project.js';
import { type Coverage, measure, type Scope } from '../texts/coverage.js';
import type { LockFile } from '../texts/records/lock-file.js';
import { LOSS, settleLoss } from '../texts/records/lost-lock.js';
import { afterMoves, type AfterMoves } from '../texts/renames/after-moves.js';
import { findMoves, type PendingMoves } from '../texts/renames/moves.js';
import { type Workspace, workspaceOfConsumer } from '../texts/workspace.js';
import { privacyOf } from './brandings.js';
import { languagePack, type Release, type ReleasedPack } from './packages.js';
import { releasedBundle, releasedLocalizedFiles } from './texts.js';

export interface ReleaseOptions {
  out: string;
  /** Default: the consumer's version. */
  packVersion?: string;
  /** The brandings whose translations go into the packs. */
  brandings?: string[];
  /** Leave out the locales that have less than this percentage of the texts, counting those of their parents. */
  minCoverage?: number;
  /** Refuse if stale translations cannot be told from current ones. */
  strict?: boolean;
  /** Plan only the pack of this language, such as `pt`. */
  language?: string;
}

export interface ReleasePlan {
  release: Release;
  workspace: Workspace<LockFile>;
  /** The consumer's package.json, as it was read. */
  bytes: Uint8Array | undefined;
  text: string;
  pending: PendingMoves;
  after: AfterMoves;
  languages: ReleasedPack[];
  /** The locales that `minCoverage` has left out. */
  tooThin: Coverage[];
  bundles: ReturnType<typeof releasedBundle>[];
  localized: ReturnType<typeof releasedLocalizedFiles>;
  isPrivate(name: string): boolean;
  /** The warnings about brandings that were guessed. */
  doubts: string[];
}

export function planRelease(folder: string, options: ReleaseOptions, progress = silently): ReleasePlan {
  const bytes = bytesIfAny(path.join(folder, 'package.json'));
  const project = new Project(folder);
  const consumer = project.application;
  const text = readPackageText(consumer.directory) ?? '{}';
  const release = describeRelease(project, JSON.parse(text) as Record<string, unknown>, options);
  const workspace = workspaceOfConsumer(project, bytes);
  const { inventory, record: lock } = workspace;
  const isWanted = ({ locale }: { locale: Locale }): boolean =>
    locale.language !== '' && locale.language === (options.language ?? locale.language);
  // A file that does not parse would take its language out of the release.
  requireReadable([
    ...inventory.files.filter((file) => !options.language || isWanted(file)),
    ...workspace.sources.values(),
  ]);

  settleLoss(workspace, lock);
  if (lock.isLost && options.strict) throw new Failure(`Nothing was written, because ${LOSS}`);

  const pending = findMoves(workspace);
  const after = afterMoves(workspace, pending, lock);
  const translations = after.translations.filter(({ file }) => isWanted(file));
  const localized = releasedLocalizedFiles(inventory).filter(isWanted);
  const { isPrivate, warnings: doubts } = privacyOf(
    workspace,
    localized.map(({ name }) => name),
    options.brandings,
  );
  const bundles = Array.from(progress('Reading', translations), (each) =>
    releasedBundle(each, after.survey, isPrivate(each.file.name)),
  );
  const all = [
    ...bundles.flatMap(({ released }) => released ?? []),
    ...localized.filter(({ name }) => !isPrivate(name)),
  ];
  if (!all.length)
    throw new Failure(
      `${consumer.name} has no current translation in ${consumer.manifest.resources}, so there is nothing to release.`,
    );
  if (translations.some(({ file }) => !file.index.reading.extensions.includes('json')))
    throw new Failure('Packs are released as JSON, which the control\'s getFormats leaves out. Add "json" to it.');

  const scope = { survey: after.survey, sources: release.sources, files: translations.map(({ file }) => file) };
  const tooThin = thinAmong(localesOf(all), scope, options.minCoverage ?? 0, consumer);
  const isReleased = ({ locale }: { locale: Locale }): boolean => !tooThin.some((each) => each.locale === `${locale}`);
  const files = all.filter(isReleased);
  if (!files.length)
    throw new Failure(
      `No locale of ${consumer.name} has ${options.minCoverage}% of the texts, so there is nothing to release.`,
    );
  const byLanguage = [...groupBy(files, ({ locale }) => locale.language)].sort(([a], [b]) => (a < b ? -1 : 1));
  const languages = byLanguage.map(([language, own]) => languagePack(release, language, own, scope));
  return {
    release,
    workspace,
    bytes,
    text,
    pending,
    after,
    languages,
    tooThin,
    bundles: bundles.filter((_, position) => isReleased(translations[position]!.file)),
    localized,
    isPrivate,
    doubts,
  };
}

/** The locales that are below a minimum. One that a fuller locale falls back to stays, since that one counts its texts. */
function thinAmong(locales: Locale[], scope: Scope, minimum: number, { manifest }: Package): Coverage[] {
  if (!minimum) return [];
  const figures = locales.map((locale) => ({ locale, coverage: measure(locale, [scope]).coverage }));
  const needed = figures.flatMap(({ locale, coverage }) =>
    coverage.percent >= minimum ? [...lineageOf(locale), ...declaredParentsOf(locale, manifest.parents)] : [],
  );
  return figures.flatMap(({ locale, coverage }) => (needed.some((each) => each.equals(locale)) ? [] : coverage));
}

const declaredParentsOf = (locale: Locale, parents: Parents): Locale[] =>
  candidateLocales(locale, parents).filter((each) => !candidateLocales(locale).some((usual) => usual.equals(each)));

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

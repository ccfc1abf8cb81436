import { fs } from '../../node/disk/node.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import type { TextFormat } from '../../portable/formats/format.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import { UsageFailure } from '../output/failure.js';
import { type Progress, silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { projectAround, sourcesFor } from '../project/consumers.js';
import { requireReadable } from '../project/contents.js';
import { isConsumer, Project } from '../project/project.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { lineageOf, localesOf } from '../texts/coverage.js';
import { type Translation, translationsOf } from '../texts/records/lock-file.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { editorOf, formatFor, newFilePath } from '../texts/write/writers.js';
import { syncConsumer } from './consumer.js';
import { type FileChange, startFile, updateFile } from './file.js';
import { prune } from './prune.js';
import { acceptedAmong, applyChanges, type SyncOptions, type SyncResult } from './result.js';

/** Brings a pack, or a consumer's own translations, up to date with the source text. */
export function syncFolder(folder: string, options: SyncOptions, progress = silently): SyncResult {
  // The translation of a renamed key must move before anything is taken for obsolete.
  const result = syncOnce(folder, options, progress);
  if (!options.prune) return result;
  const { removed, unfit } = prune(translationsIn(folder, options), progress);
  // This takes the removed translations out of the record too.
  if (removed.length) syncOnce(folder, { consumer: options.consumer }, progress);
  return { ...result, removed, unfit: [...result.unfit, ...unfit] };
}

/** The files of a pack or a consumer that `syncOnce` has accepted, as they are now. */
function translationsIn(folder: string, { consumer }: SyncOptions): Translation[] {
  const pack = readPackage(folder);
  if (!pack.manifest.provides.length) {
    const project = new Project(folder);
    return translationsOf(project, project.application);
  }
  const project = projectAround(pack, consumer)!;
  const sources = sourcesFor(pack, project);
  return project.inventory(pack, sources.keys()).files.flatMap((file) => {
    const source = sourceOf(file.name, sources);
    return source && source.file !== file.file ? { file, source } : [];
  });
}

function syncOnce(folder: string, options: SyncOptions, progress: Progress): SyncResult {
  const pack = readPackage(folder);
  if (pack.error) throw pack.error;
  if (pack.manifest.provides.length) return syncPack(pack, options, progress);
  if (isConsumer(pack) && !options.consumer) return syncConsumer(new Project(folder), options, progress);
  throw new UsageFailure(`${shown(folder)} is not a pack: its package.json has no "provides" under "localepack".`);
}

/** Makes room for a pack's missing keys, keeps all that is there, and records what each translation was made from. */
function syncPack(pack: Package, options: SyncOptions, progress: Progress): SyncResult {
  const project = projectAround(pack, options.consumer);
  if (!project)
    throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);

  const sources = sourcesFor(pack, project);
  requireReadable(sources.values());
  const { files, indexes } = project.inventory(pack, sources.keys());
  const record = PackRecord.of(pack);
  const isAccepted = acceptedAmong(files, pack.name, options.accept);

  const full = new Map(pack.manifest.provides.map((provision) => [provision, fullLocales(provision, files)]));

  const updated = Array.from(progress('Reading', files), (file) => {
    const source = sourceOf(file.name, sources);
    if (!source || source.file === file.file) return [];
    const wantsAll =
      sources.has(file.name) && full.get(file.index.provision!)!.some((locale) => locale.equals(file.locale));
    return updateFile(file, source, { record, wantsAll, isAccepted });
  }).flat();
  const started = [...full].flatMap(([provision, locales]) =>
    startFiles(indexes.get(provision)!, locales, files, sources, record),
  );
  const changes = [...new Map([...updated, ...started].map((change) => [change.file, change])).values()];

  return applyChanges(pack.name, changes, record, record.toFiles(), progress);
}

/** The locales that a provision is a full translation into. An override is meant to be sparse, and so is `fr-CA` beside `fr`. */
function fullLocales({ priority, locales }: Provision, files: BundleFile[]): Locale[] {
  const all = priority > 0 ? [] : (locales ?? localesOf(files)).filter((locale) => !isRoot(locale));
  const refines = (locale: Locale): boolean =>
    lineageOf(locale).some((each) => `${locale}`.startsWith(`${each}-`) && all.some((other) => other.equals(each)));
  return all.filter((locale) => !refines(locale));
}

/** A translator who keeps a whole pack in a format that records its source texts, such as PO, gets new files in it too. */
function ownFormatOf(files: BundleFile[]): TextFormat | undefined {
  const [format, ...others] = new Set(files.map((file) => file.format));
  return format && !others.length && isTextFormat(format) && editorOf(format).record ? format : undefined;
}

/** Starts a file for each family that a provision lacks in one of some locales. */
function startFiles(
  index: PackageIndex,
  locales: Locale[],
  files: BundleFile[],
  sources: Sources,
  record: PackRecord,
): FileChange[] {
  const { provision, layout } = index;
  // Only a provider's code knows where its new files go.
  if (provision!.with) return [];
  const existing = new Set(files.map(({ name, locale }) => toBundleName(name, locale)));
  const ownFormat = ownFormatOf(files);
  return [...sources].flatMap(([name, source]) =>
    locales.flatMap((locale) => {
      const isThere = existing.has(toBundleName(name, locale)) || index.find({ baseName: name, brand: '', locale });
      const isSourceLanguage = layout.spellsLocale && locale.equals(layout.rootLocale);
      if (!covers(provision!.service, serviceOf(name)) || isThere || isSourceLanguage || !layout.pathOf(name, locale))
        return [];
      const format = ownFormat ?? formatFor(source);
      const file = newFilePath(index.folder.path, layout, { name, locale }, format, source);
      return fs.existsSync(file) ? [] : startFile({ index, file, format, name, locale }, source, record);
    }),
  );
}

import { writeAtomically } from '../../node/disk/atomic-write.js';
import type { FileContent } from '../../node/disk/files.js';
import { fs } from '../../node/disk/node.js';
import type { Provision } from '../../node/packages/manifest.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { readPackage } from '../../node/packages/package.js';
import type { TextFormat } from '../../portable/formats/format.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf, toBundleName } from '../../portable/naming/base-names.js';
import type { BundleFile } from '../project/bundle-file.js';
import { projectAround, sourcesFor } from '../project/consumers.js';
import { entriesOf, requireReadable } from '../project/contents.js';
import { lineageOf, localesOf } from '../project/coverage.js';
import { UsageFailure } from '../project/failure.js';
import { silently } from '../project/progress.js';
import { SourceRecord } from '../../node/packages/source-record.js';
import { sourceOf, type Sources } from '../project/source-text.js';
import { shown } from '../project/wording.js';
import { editorOf, formatFor, newFilePath } from './editors.js';
import { readBack } from './read-back.js';
import { type FileChange, startFile, updateFile } from './sync-file.js';

export interface SyncOptions {
  consumer?: string;
  /** Keys whose translations are right for the source text as it is now. `true` is all of them. */
  accept?: string[] | true;
}

export interface SyncedPack {
  name: string;
  /** The files that lacked keys. `added` is false for one that could not be edited. */
  files: { file: string; keys: string[]; added: boolean }[];
  /** How many translations were accepted, and how many are still stale. */
  accepted: number;
  stale: number;
  /** Keys that need a person, since a file cannot have them as the source now has them. */
  unfit: { file: string; key: string; reason: string }[];
}

/** Makes room for a pack's missing keys, keeps all that is there, and records what each translation was made from. */
export function syncPack(folder: string, options: SyncOptions, progress = silently): SyncedPack {
  const pack = readPackage(folder);
  if (pack.error) throw pack.error;
  if (!pack.manifest.provides.length)
    throw new UsageFailure(`${shown(folder)} is not a pack: its package.json has no "provides" under "localepack".`);
  const project = projectAround(pack, options.consumer);
  if (!project)
    throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);

  const sources = sourcesFor(pack, project);
  requireReadable(sources.values());
  const { files, indexes } = project.inventory(pack, sources.keys());
  const record = SourceRecord.of(pack);
  const { accept = [] } = options;
  const named = new Set(accept === true ? [] : accept);
  const translatedKeys = new Set(named.size ? files.flatMap(entriesOf).map(({ key }) => key) : []);
  const unknown = [...named].find((key) => !translatedKeys.has(key));
  if (unknown !== undefined) throw new UsageFailure(`${pack.name} has no translation with the key ${unknown}.`);

  const full = new Map(pack.manifest.provides.map((provision) => [provision, fullLocales(provision, files)]));
  const isAccepted = (key: string): boolean => accept === true || named.has(key);
  const updated = files.flatMap((file) => {
    const source = sourceOf(file.name, sources);
    if (!source || source.file === file.file) return [];
    const wantsAll =
      sources.has(file.name) && full.get(file.index.provision!)!.some((locale) => locale.equals(file.locale));
    return updateFile(file, source, { record, wantsAll, isAccepted });
  });
  const started = [...full].flatMap(([provision, locales]) =>
    startFiles(indexes.get(provision)!, locales, files, sources, record),
  );
  const changes = [...new Map([...updated, ...started].map((change) => [change.file, change])).values()];

  const edits = changes.flatMap(({ edit }) => edit ?? []);
  edits.forEach(readBack);
  const read = new Map([...edits.map(({ file, before }) => [file, before] as const), [record.file, record.bytes]]);
  writeAtomically(
    progress('Writing', [...edits.map(({ file, after }): [string, FileContent] => [file, after]), ...record.toFiles()]),
    read,
  );
  return {
    name: pack.name,
    files: changes
      .filter(({ keys }) => keys.length)
      .map(({ file, keys, edit }) => ({ file, keys, added: edit !== undefined })),
    accepted: changes.flatMap(({ accepted }) => accepted).length,
    stale: changes.reduce((sum, { stale }) => sum + stale, 0),
    unfit: changes.flatMap(({ file, unfit }) => unfit.map((each) => ({ file, ...each }))),
  };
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
  record: SourceRecord,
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

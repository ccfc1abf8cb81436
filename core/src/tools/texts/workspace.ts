import { bytesIfAny } from '../../node/disk/atomic-write.js';
import { fs, path } from '../../node/disk/node.js';
import { serves } from '../../node/packages/data-provider.js';
import type { PackageIndex } from '../../node/packages/package-index.js';
import { isConsumer, type Package, readPackage } from '../../node/packages/package.js';
import { isOverride } from '../../node/packages/text-rules.js';
import type { TextFormat } from '../../portable/formats/format.js';
import { json } from '../../portable/formats/json/format.js';
import { isTextFormat } from '../../portable/formats/table.js';
import type { Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { type BundleFile, isInSourceLanguage, type Translation } from '../project/bundle-file.js';
import { groupAround, projectAround, sourcesFor } from '../project/consumers.js';
import { bytesIfRead, forgetEntries, requireReadable, withEntries } from '../project/contents.js';
import type { Inventory } from '../project/inventory.js';
import type { Project } from '../project/project.js';
import { projectIn } from '../project/shipped.js';
import { type Group, sourceOf, type Sources } from '../project/source-text.js';
import { LockFile } from './records/lock-file.js';
import type { PackRecord } from './records/pack-record.js';
import type { TextRecord } from './records/provenance.js';
import { recordOfPack } from './records/record-of.js';
import { formatFor, newFilePath, writerOf } from './write/writers.js';

/** The translations of one package, with all that it takes to judge and change them. */
export interface Workspace<Kind extends TextRecord = PackRecord | LockFile> {
  project: Project;
  /** A pack, or a consumer with translations of its own. */
  package: Package;
  inventory: Inventory;
  /** The source files that the package translates. */
  sources: Sources;
  translations: Translation[];
  /** All the text of its consumers, which links may lead to and come from. */
  group: Group;
  record: Kind;
  /** The bytes of the manifests that it was opened by. */
  manifests: Map<string, Uint8Array | undefined>;
}

/**
 * Opens the translations of a pack or of a consumer.
 * @param consumer For a pack: the folder or the name of the package that it translates, if that is not found by itself.
 */
export function openWorkspace(folder: string, consumer?: string): Workspace {
  const manifest = bytesIfAny(path.join(folder, 'package.json'));
  const pack = readPackage(folder);
  if (pack.error) throw pack.error;
  if (!pack.manifest.provides.length) {
    const project = consumer ? undefined : projectIn(folder);
    if (project && (isConsumer(pack) || project.builtIn)) return workspaceOfConsumer(project, manifest);
    throw new UsageFailure(
      `${shown(folder)} is not a pack: its package.json has no "provides" under "localepack".${isConsumer(pack) ? '' : ' To set up a project, run: localepack init'}`,
    );
  }
  const project = projectAround(pack, consumer);
  if (!project)
    throw new UsageFailure(`The package that ${pack.name} translates was not found. Name it with --consumer.`);
  const manifests = new Map([
    ...project.consumers.map(({ file }) => [file, bytesIfAny(file)] as const),
    [pack.file, manifest],
  ]);
  const sources = sourcesFor(pack, project);
  const group = groupAround(pack, sources, project);
  const inventory = project.inventory(pack);
  const translations = translationsAmong(inventory.files, sources);
  return {
    project,
    package: pack,
    inventory,
    sources,
    translations,
    group,
    record: recordOfPack(pack, true),
    manifests,
  };
}

/** @param manifest The bytes of the consumer's package.json, from before the project was read. */
export function workspaceOfConsumer(project: Project, manifest: Uint8Array | undefined): Workspace<LockFile> {
  const consumer = project.application;
  const inventory = project.inventory(consumer);
  const sources = project.sourceFiles(consumer);
  // A shipped product has most of its translations in packs.
  const own = consumer.builtIn ? project.filesFor(consumer).filter(({ index }) => !isOverride(index)) : inventory.files;
  // A file beside the source, in the same language, is no translation of it.
  const files = own.filter((file) => !(isInSourceLanguage(file) && sources.has(file.name)));
  return {
    project,
    package: consumer,
    inventory,
    sources,
    translations: translationsAmong(files, sources),
    group: { sources, files: project.filesFor(consumer) },
    record: new LockFile(consumer),
    manifests: new Map([[consumer.file, manifest]]),
  };
}

/**
 * A workspace after some of its translations or its record have been saved. All that is known of the other files stays.
 * It is `undefined` if anything else has changed, and the workspace must be opened anew.
 */
export function afterSaves(workspace: Workspace, changed: string[]): Workspace | undefined {
  const { translations, record, package: pack } = workspace;
  const saved = translations.flatMap(({ file }) => (changed.includes(file.file) ? file : []));
  const isKnown = (each: string): boolean => saved.some(({ file }) => file === each) || record.read.has(each);
  if (!changed.every((each) => isKnown(each) && fs.existsSync(each))) return undefined;
  forgetEntries(saved);
  return { ...workspace, record: record instanceof LockFile ? new LockFile(pack) : recordOfPack(pack, true) };
}

function translationsAmong(files: BundleFile[], sources: Sources): Translation[] {
  return files.flatMap((file) => {
    const source = sourceOf(file.name, sources);
    return source && source.file !== file.file ? { file, source } : [];
  });
}

/** Fails for a shipped product, whose text is in its build. */
export function requireFiles({ package: pack }: Workspace): void {
  if (pack.builtIn)
    throw new UsageFailure(
      `${pack.name} has only its build here, which cannot be changed. Name the folder of a pack, or start one: localepack create <locale>`,
    );
}

/** Fails if a source file or a translation cannot be read. A command that went on without it would lose its texts. */
export const requireWholeWorkspace = ({ sources, translations }: Workspace): void =>
  requireReadable([...sources.values(), ...translations.map(({ file }) => file)]);

/** Every file that has been read for a workspace, with its bytes. If one is saved meanwhile, a plan that rests on them is void. */
export function filesReadFor({ group, record, manifests }: Workspace): Map<string, Uint8Array | undefined> {
  const read = [...group.sources.values(), ...group.files].flatMap((file) => {
    const bytes = bytesIfRead(file);
    return bytes ? [[file.file, bytes] as const] : [];
  });
  return new Map([...manifests, ...read, ...record.read]);
}

/** A translator who keeps a whole pack in a format that records its source texts, such as PO, gets new files in it too. */
function ownFormatOf(files: BundleFile[]): TextFormat | undefined {
  const [format, ...others] = new Set(files.map((file) => file.format));
  return format && !others.length && isTextFormat(format) && writerOf(format).record ? format : undefined;
}

/**
 * An empty translation where a package would have one. It is `undefined` if there is no place for it.
 * @param name The source's base name, with the suffix of a branding if there is one.
 * @param preferred The index to put it under, if that provides the source's service.
 */
export function newTranslation(
  { inventory }: Workspace,
  source: BundleFile,
  name: string,
  locale: Locale,
  preferred?: PackageIndex,
): Translation | undefined {
  // Only a provider's code knows where its new files go.
  const provides = ({ provision }: PackageIndex): boolean =>
    !provision || (!provision.with && covers(provision.service, serviceOf(source.name)));
  const others = [...inventory.indexes.values()].filter(({ provision }) => !provision?.terms);
  const indexes = [...(preferred ? [preferred] : []), ...others].filter(provides);
  const index = indexes.find(({ layout }) => serves(layout, locale)) ?? indexes[0];
  if (!index) return undefined;
  const { layout, folder } = index;
  const isRootFile = layout.spellsLocale && locale.equals(layout.rootLocale);
  if (isRootFile || !layout.pathOf(name, locale)) return undefined;
  if (index.find({ baseName: source.name, brand: name.slice(source.name.length), locale })) return undefined;
  const format = index.package.manifest.keptByEditor ? json : (ownFormatOf(inventory.files) ?? formatFor(source));
  const file = newFilePath(folder.path, layout, { name, locale }, format, source);
  return fs.existsSync(file) ? undefined : { file: withEntries({ index, file, format, name, locale }, []), source };
}

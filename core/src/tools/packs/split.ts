import { isDeepStrictEqual } from 'node:util';
import type { Files } from '../../node/disk/atomic-write.js';
import { isInside } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { findPackageRoot } from '../../node/disk/package-root.js';
import type { Ground } from '../../node/packages/grounds.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { readPackage } from '../../node/packages/package.js';
import { readRecord, RECORD_FILE } from '../../node/packages/source-record.js';
import type { LocalepackError } from '../../portable/base/errors.js';
import { type Entry, tableOf } from '../../portable/formats/format.js';
import { isTemplateFile, TEXT_EXTENSIONS } from '../../portable/formats/table.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { templateFor } from '../../portable/naming/templates.js';
import { type Decisions, prefixOf, readFolder } from '../detect/detect.js';
import { UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import type { BundleFile } from '../project/bundle-file.js';
import { entriesOrNone, faultOf } from '../project/contents.js';
import type { Inventory } from '../project/inventory.js';
import { localesOf } from '../project/locales.js';
import { fieldsOf, unlessDefault } from '../project/manifest-fields.js';
import { sourceOf, type Sources, sourcesAmong } from '../project/source-text.js';
import { LockFile } from '../texts/records/lock-file.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { stampsOf } from '../texts/records/stamps.js';
import { provisionsFor, servicesFor } from './services.js';
import { type Placed, sortInput } from './split-input.js';
import { newPackageJson, writePackages } from './write-packages.js';

export interface SplitOptions extends Decisions {
  name: string;
  out: string;
  force?: boolean;
}

export interface SplitResult {
  packages: { name: string; directory: string; files: number; locales: Locale[] }[];
  /** What every package got. */
  copied: string[];
  /** Base names that have translations only. */
  withoutRoot: string[];
  unplaced: Inventory['strays'];
  /** Bundles that were placed, but do not parse. */
  broken: LocalepackError[];
}

interface Planned {
  name: string;
  description: string;
  files: Placed[];
  manifest: object;
}

/** Turns a folder of bundles into a consumer and one pack for each language. */
export function splitFolder(folder: string, options: SplitOptions, progress = silently): SplitResult {
  const out = path.resolve(options.out);
  const isInput = (file: string): boolean => !isEarlierOutput(file, folder, out, options.name);
  const { package: consumer, inventory } = readFolder(folder, { ...options, prefix: prefixOf(options.name), isInput });
  const { bundles, files, legal, unplaced } = sortInput(folder, inventory, isInput, consumer);
  if (!bundles.length)
    throw new UsageFailure(`${shown(folder)} has no bundles. They end in one of ${TEXT_EXTENSIONS.join(', ')}.`);

  const packages = plan(files, options.name, consumer.manifest).map((each) => ({
    ...each,
    directory: path.join(out, each.name),
  }));
  const sources = sourcesAmong(bundles, consumer.manifest.rootLocale);
  const around = findPackageRoot(folder);
  const lock = around ? new LockFile(readPackage(around)) : undefined;
  const output = packages.map(({ directory, files, manifest, name, description }) => {
    const published = legal.map((file) => path.basename(file));
    const contents: Files = new Map([
      [path.join(directory, 'package.json'), newPackageJson(name, description, manifest, published)],
    ]);
    for (const file of legal) contents.set(path.join(directory, path.basename(file)), fs.readFileSync(file));
    for (const each of files)
      contents.set(path.join(directory, 'resources', pathInPackage(each, folder)), fs.readFileSync(each.file));
    const record = recordFor(
      name === options.name ? [] : files,
      sources,
      folder,
      path.join(directory, 'resources'),
      lock,
    );
    return { name, directory, files: new Map([...contents, ...record.toFiles()]) };
  });
  const inputs = [...legal, ...files.map(({ file }) => file), ...(around ? [path.join(around, 'package.json')] : [])];
  writePackages(output, inputs, options.force, progress);

  const rooted = new Set(files.filter(({ locale }) => isRoot(locale)).map((file) => file.name));
  return {
    packages: packages.map(({ name, directory, files }) => ({
      name,
      directory,
      files: files.length,
      locales: localesOf(files),
    })),
    copied: legal,
    withoutRoot: [...new Set(files.map((file) => file.name))].filter((each) => !rooted.has(each)),
    unplaced,
    broken: Array.from(progress('Reading', bundles), (file) => faultOf(file) ?? []).flat(),
  };
}

/** A file keeps its path. A template that only its translations tie to its family gets the root's, since they leave. */
function pathInPackage(placed: Placed | BundleFile, folder: string): string {
  const relative = path.relative(folder, placed.file);
  if (!('index' in placed) || !isTemplateFile(relative)) return relative;
  const { layout, consumer } = placed.index;
  const standsAlone = templateFor(placed.name, [relative.replaceAll(path.sep, '/')], layout, consumer.manifest.uses);
  return standsAlone ? relative : layout.pathOf(placed.name, Locale.ROOT) + path.extname(relative);
}

/** The record of a pack. A translation that an earlier run wrote keeps what it was made from. */
function recordFor(
  files: Placed[],
  sources: Sources,
  folder: string,
  resources: string,
  lock: LockFile | undefined,
): PackRecord {
  const owner = { name: path.basename(path.dirname(resources)), directory: path.dirname(resources) };
  const seen = new LockFile(owner);
  // The pack's first `sync` starts its lock file.
  const record = PackRecord.empty(resources, seen.bytes && seen);
  const earlier = new PackRecord(readRecord(path.join(resources, RECORD_FILE), owner.name));
  for (const file of files.filter((each): each is BundleFile => 'format' in each)) {
    const source = sourceOf(file.name, sources);
    if (!source || source === file || faultOf(source)) continue;
    const written = tableOf(entriesOrNone({ ...file, file: path.join(resources, path.relative(folder, file.file)) }));
    const isUnchanged = ({ key, value }: Entry): boolean => isDeepStrictEqual(written.get(key), value);
    const madeFrom = (_: BundleFile, ground: Ground<Entry>): string | undefined =>
      seen.madeFrom(file, ground, sources) ??
      (ground.texts.every(isUnchanged) ? earlier.madeFrom(file, ground, sources) : undefined) ??
      lock?.madeFrom(file, ground, sources);
    record.put({ file, source }, stampsOf({ file, source }, sources, { madeFrom }), sources);
  }
  record.putSources(sources);
  return record;
}

/** A package in the output folder is from an earlier run, and not more input. */
function isEarlierOutput(file: string, folder: string, out: string, name: string): boolean {
  const ours = new RegExp(`^${name.replaceAll('.', '\\.')}(-locale-[a-z]+)?(?=/)`);
  const made = ours.exec(path.relative(out, file).replaceAll(path.sep, '/'))?.[0];
  if (!made) return false;
  return fs.existsSync(path.join(out, made, 'package.json')) && !isInside(path.join(out, made), folder);
}

/** The consumer, then a pack for each language. */
function plan(files: Placed[], name: string, manifest: Manifest): Planned[] {
  const { syntax, empty, pluralForms, valueField, encoding } = fieldsOf(manifest);
  const baseNames = new Set(files.map((file) => file.name));
  const uses = manifest.uses.length && manifest.bundleName !== '{name}' ? manifest.uses : servicesFor(baseNames);
  const languages = [...new Set(files.map(({ locale }) => locale.language))].filter(Boolean).sort();
  const packs = languages.map((language) => {
    const own = files.filter(({ locale }) => locale.language === language);
    return {
      name: `${name}-locale-${language}`,
      description: `${Locale.of(language).displayName('en')} translation of ${name}`,
      files: own,
      manifest: {
        provides: provisionsFor(own, uses, baseNames, unlessDefault(manifest.bundleName)),
        syntax,
        empty,
        pluralForms,
        valueField,
        encoding,
      },
    };
  });
  const roots = files.filter(({ locale }) => isRoot(locale));
  return [
    { name, description: `The text of ${name}`, files: roots, manifest: { uses, ...fieldsOf(manifest) } },
    ...packs,
  ];
}

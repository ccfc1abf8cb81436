import { path } from '../../node/disk/node.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import { serves } from '../../node/packages/data-provider.js';
import type { Provision } from '../../node/packages/manifest.js';
import { PackageIndex } from '../../node/packages/package-index.js';
import type { Package } from '../../node/packages/package.js';
import { providesService, usesService } from '../../node/packages/providers.js';
import type { Control } from '../../node/spi/control.js';
import { formatIn } from '../../node/spi/resource.js';
import { groupBy } from '../../portable/base/values.js';
import { script } from '../../portable/formats/module/format.js';
import { formatOfFile, isTemplateFile, isTextFormat } from '../../portable/formats/table.js';
import { isLanguage } from '../../portable/locale/languages.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { localeSuffix } from '../../portable/locale/suffixes.js';
import {
  baseNameOf,
  baseNamesOf,
  covers,
  dottedStem,
  isBaseName,
  serviceOf,
  simpleNameOf,
  soleName,
} from '../../portable/naming/base-names.js';
import { type SplitName, splitNames } from '../../portable/naming/bundle-names.js';
import { coveredBaseName, localizedReading } from '../../portable/naming/read-paths.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOrNone } from './contents.js';
import { dataAmong } from './data-files.js';
import { isBundleFile } from './file-kinds.js';
import { sourceOf, sourcesAmong } from './source-text.js';
import { unreadFiles } from './unread.js';
import { usersOf } from './usage.js';

/** The files of a package's resources folder, by what they are. */
export interface Inventory {
  files: BundleFile[];
  /** Files that look like bundles, but that no search will find. */
  strays: Stray[];
  /** Files that are named as translations, but are in a format that localepack does not read. */
  unread: Stray[];
  /** Files that are no bundles. The unread ones are among them. */
  others: string[];
  /** The index of each provision. That of a consumer's own files is under `undefined`. */
  indexes: Map<Provision | undefined, PackageIndex>;
}

export interface Stray {
  file: string;
  reason: string;
}

/** Whose text a package's files are. */
export interface Context {
  /** The files are read as a consumer's own. */
  own?: boolean;
  /** The packages that the package may provide for. */
  consumers?: Package[];
  /** Base names that the package may have under a wildcard. */
  known?: Iterable<string>;
  /** The control that a loader of a consumer would have for a base name. */
  controlOf?(consumer: Package, baseName: string): Control;
}

/** An index as one base name sees it. */
type IndexFor = (index: PackageIndex, baseName: string) => PackageIndex;

/** Sorts the files of a package's resources folder. No provider runs. */
export function takeInventory(
  pack: Package,
  { own = false, consumers = [], known = [], controlOf }: Context,
): Inventory {
  const folder = new ResourceFolder(pack.directory, pack.manifest.resources, !own);
  const indexOf = (provision: Provision | undefined): PackageIndex =>
    new PackageIndex(
      { package: pack, provision, consumer: (provision && usersOf(provision, consumers)[0]) ?? pack },
      folder,
    );
  const indexes = [...pack.manifest.provides, ...(own ? [undefined] : [])].map(indexOf);
  const indexFor: IndexFor = (index, baseName) =>
    controlOf ? index.under(controlOf(index.consumer, baseName), baseName) : index;
  const inventory: Inventory = {
    files: [],
    strays: [],
    unread: [],
    others: [],
    indexes: new Map(indexes.map((index) => [index.provision, index])),
  };

  const knownNames = [...known];
  const targets = indexes.flatMap((index) => searchTargets(index, knownNames, indexFor));
  const searched = new Map(targets.flatMap(({ found }) => (found ? [[found.file, found] as const] : [])).reverse());
  const relatives = folder.files().toSorted();
  const isExpected = expectation(pack, relatives, indexes);
  const rest: string[] = [];
  for (const relative of relatives) {
    const file = path.join(folder.path, relative);
    if (searched.has(file)) inventory.files.push(searched.get(file)!);
    else if (isTemplateFile(relative)) inventory.others.push(file);
    else if (isSavedAsText(relative)) inventory.strays.push({ file, reason: 'its name ends in ".txt"' });
    else if ((pack.declared || formatOfFile(file) !== script) && isBundleFile(file, isExpected(relative)))
      rest.push(relative);
    else inventory.others.push(file);
  }

  // A file that no known name leads to is read from its path. It is a branding, another family, or a mistake.
  const readings = indexes.map((index) => ({ index, names: index.readNames(rest) }));
  const absent = targets.find(({ found }) => !found)?.expected;
  for (const relative of rest) {
    const file = path.join(folder.path, relative);
    const outcomes = readings.map(({ index, names }) => place(index, file, names.get(relative), indexFor));
    const placed = outcomes.find((outcome) => typeof outcome === 'object');
    if (placed) inventory.files.push(placed);
    // Only the provider's code knows what it does with the other files.
    else if (hasProvider(pack)) inventory.others.push(file);
    else
      inventory.strays.push({
        file,
        reason: outcomes.find((outcome) => typeof outcome === 'string') ?? whyUnfit(pack, file, absent),
      });
  }
  const data = dataAmong(
    inventory.files,
    inventory.strays.map(({ file }) => file),
    [...knownNames, ...baseNamesOf([...pack.manifest.uses, ...pack.manifest.provides.map(({ service }) => service)])],
    (file) => namesLocale(path.relative(folder.path, file).replaceAll(path.sep, '/'), indexes),
  );
  const texts = withoutData(inventory, data);
  const sorted = own ? withoutLookalikes(withTemplates(texts, indexFor)) : texts;
  return hasProvider(pack)
    ? sorted
    : { ...sorted, unread: unreadFiles(sorted.others, sorted.files, indexes, knownNames) };
}

function namesLocale(relative: string, indexes: PackageIndex[]): boolean {
  const stem = dottedStem(relative);
  return !isRoot(splitNames([stem]).get(stem)!.locale) || indexes.some(({ layout }) => localizedReading(layout, stem));
}

const withoutData = (inventory: Inventory, data: ReadonlySet<string>): Inventory => ({
  ...inventory,
  files: inventory.files.filter(({ file }) => !data.has(file)),
  strays: inventory.strays.filter(({ file }) => !data.has(file)),
  others: [...inventory.others, ...data],
});

const hasProvider = (pack: Package): boolean => pack.manifest.provides.some((provision) => provision.with);

/** Windows adds `.txt` to what Notepad saves, and hides it. */
const isSavedAsText = (file: string): boolean =>
  /\.txt$/i.test(file) && isTextFormat(formatOfFile(file.slice(0, -'.txt'.length)));

/** Why a file that no provision claims is not found. `absent` is a path that the manifest promises and that has no file. */
function whyUnfit({ manifest }: Package, file: string, absent: string | undefined): string {
  if (!manifest.provides.length) return `its path does not fit the layout ${manifest.bundleName}`;
  return absent
    ? `the search looks for ${absent}${path.extname(file)}`
    : 'its path fits no "service" and "bundleName" in package.json';
}

/** Finds each family's template among the other files. One that is left over while a family lacks its source is a stray. */
function withTemplates(inventory: Inventory, indexFor: IndexFor): Inventory {
  const plain = inventory.indexes.get(undefined)!;
  const unclaimed = new Set(inventory.others.filter(isTemplateFile));
  if (!unclaimed.size) return inventory;
  const files = [...inventory.files];
  const families = files.filter(({ index }) => !index.provision).map(({ name }) => name);
  for (const baseName of new Set([...families, ...plain.likelyBaseNames()])) {
    const index = indexFor(plain, baseName);
    const file = index.find({ baseName, brand: '', locale: Locale.ROOT })?.file;
    if (file && unclaimed.delete(file)) files.push(fileOf(index, file, baseName, Locale.ROOT));
  }
  const sources = sourcesAmong(files, plain.layout.rootLocale);
  const rootless = files.length
    ? families.find((name) => !sourceOf(name, sources))
    : soleName(plain.package.manifest.uses);
  const strays = Array.from(rootless ? unclaimed : [], (file) => ({
    file,
    reason: `it is not clear whose source text it is; for ${rootless}, name it ${simpleNameOf(rootless!)}${path.extname(file)}`,
  }));
  const isOther = (file: string): boolean => !isTemplateFile(file) || (!rootless && unclaimed.has(file));
  return { ...inventory, files, strays: [...inventory.strays, ...strays], others: inventory.others.filter(isOther) };
}

/** Takes out the files that only look like a rare language's. Their keys show that `aii.json` is one, and `app.json` not. */
function withoutLookalikes(inventory: Inventory): Inventory {
  const { files, strays } = inventory;
  const isDoubtful = ({ locale, index }: BundleFile): boolean =>
    !isRoot(locale) && index.layout.spellsLocale && !index.layout.locales && !isLanguage(locale.language);
  const certain = groupBy(
    files.filter((file) => !isDoubtful(file)),
    ({ name }) => name,
  );
  const lookalikes = files.filter((file) => {
    if (!isDoubtful(file)) return false;
    const siblings = certain.get(file.name) ?? [];
    const known = new Set(siblings.flatMap(entriesOrNone).map(({ key }) => key));
    const keys = entriesOrNone(file).map(({ key }) => key);
    return !siblings.length || keys.filter((key) => known.has(key)).length * 2 < keys.length;
  });
  const excluded = new Set(lookalikes);
  const data = new Set(lookalikes.flatMap(({ file, format }) => (format.isMostlyData ? file : [])));
  const sorted = {
    ...inventory,
    files: files.filter((file) => !excluded.has(file)),
    strays: [...strays, ...lookalikes.map(({ file, locale }) => ({ file, reason: `"${locale}" is no locale` }))],
  };
  return withoutData(sorted, data);
}

const fileOf = (index: PackageIndex, file: string, name: string, locale: Locale): BundleFile => ({
  index,
  file,
  format: formatIn(index.reading, path.extname(file).slice(1)),
  name,
  locale,
});

/**
 * Where the real search looks for each known name and locale, and what it finds there. That is needed for a data-only
 * pack, and for own files whose names or formats a control changes. Other own files are read from their paths.
 */
function searchTargets(
  plain: PackageIndex,
  known: string[],
  indexFor: IndexFor,
): { expected: string; found?: BundleFile }[] {
  const { provision, layout } = plain;
  if (provision?.with) return [];
  const listed = layout.locales;
  return namesToSearch(plain, known).flatMap((baseName) => {
    const index = indexFor(plain, baseName);
    const isControlled = index !== plain;
    if (!provision && !isControlled) return [];
    const locales = listed ?? [
      ...(layout.spellsLocale || isControlled ? [Locale.ROOT] : []),
      ...index.possibleLocales(),
    ];
    return locales.flatMap((locale) => {
      const file = index.find({ baseName, brand: '', locale })?.file;
      if (!file && !listed) return [];
      return {
        expected: layout.pathOf(baseName, locale),
        found: file ? fileOf(index, file, baseName, locale) : undefined,
      };
    });
  });
}

function namesToSearch(index: PackageIndex, known: string[]): string[] {
  const { provision } = index;
  if (!provision) return usesService(index.consumer, CONTROL_SERVICE) ? index.likelyBaseNames() : [];
  const exact = baseNameOf(provision.service);
  return exact ? [exact] : known.filter((name) => covers(provision.service, serviceOf(name)));
}

/** Gives the test of whether a file's name marks it as a bundle: it has a locale or translations, or its service is named. */
function expectation(
  { manifest }: Package,
  relatives: string[],
  indexes: PackageIndex[],
): (relative: string) => boolean {
  const split = splitNames(relatives.map(dottedStem));
  const translated = [...split.values()].filter(({ locale }) => !isRoot(locale)).map(({ baseName }) => baseName);
  const marked = new Set([...translated, ...baseNamesOf(manifest.uses)]);
  const hasLocale = (relative: string): boolean =>
    indexes.some(({ layout }) => localizedReading(layout, dottedStem(relative)));
  return (relative) => marked.has(split.get(dottedStem(relative))!.baseName) || hasLocale(relative);
}

/** The file as a bundle of an index, or why the search would not find it. It is `undefined` for another index's file. */
function place(
  plain: PackageIndex,
  file: string,
  split: SplitName | undefined,
  indexFor: IndexFor,
): BundleFile | string | undefined {
  const { package: pack, provision, layout } = plain;
  const baseName = split && coveredBaseName(provision, split.baseName);
  if (!split || !baseName) return undefined;
  const { baseName: name, doubt } = split;
  if (doubt) return doubt;
  if (!isBaseName(name) || name !== name.trim())
    return `${JSON.stringify(name)} cannot be a base name; rename the file`;

  const index = indexFor(plain, baseName);
  const fileFor = (locale: Locale): string | undefined =>
    index.find({ baseName, brand: name.slice(baseName.length), locale })?.file;
  const servesAsRoot = layout.spellsLocale && split.locale.equals(layout.rootLocale) && fileFor(Locale.ROOT) === file;
  const locale = servesAsRoot ? Locale.ROOT : split.locale;
  const found = fileOf(index, file, name, locale);
  if (!serves(layout, locale)) {
    const [meant] = isRoot(split.locale) ? layout.locales! : [];
    return meant
      ? `its name lacks the locale, ${localeSuffix(meant)}`
      : `"${split.locale}" is not among the "locales" in package.json`;
  }
  if (provision?.with) return found;
  if (provision && found.format === script) return 'a data-only pack cannot have a module';
  const service = serviceOf(baseName);
  if (!provision && usesService(pack, service) && providesService(pack, service)) {
    return `the package provides ${service} itself, so only "provides" counts`;
  }
  const winner = fileFor(locale);
  if (winner) return winner === file ? found : `${path.basename(winner)} is for the same locale and hides it`;
  const isRead = found.format.extensions.some((extension) => index.reading.extensions.includes(extension));
  if (!isRead) return `the control's getFormats leaves out ${found.format.name}`;
  return `the search looks for ${layout.pathOf(name, locale)}${path.extname(file)}`;
}

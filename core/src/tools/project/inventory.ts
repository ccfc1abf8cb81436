import { path } from '../../node/disk/node.js';
import { ResourceFolder } from '../../node/disk/resource-folder.js';
import { serves } from '../../node/packages/data-provider.js';
import type { Provision } from '../../node/packages/manifest.js';
import { bundleFolderOf, type Dialect, dialectOf } from '../../node/packages/package-index.js';
import type { Package } from '../../node/packages/package.js';
import { providesService, usesService } from '../../node/packages/providers.js';
import type { BundleFolder } from '../../node/spi/bundle-folder.js';
import { script } from '../../portable/formats/module/format.js';
import { formatOfFile, isTextFormat } from '../../portable/formats/table.js';
import { isLanguage } from '../../portable/locale/languages.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { localeSuffix } from '../../portable/locale/suffixes.js';
import { baseNameOf, covers, dottedStem, serviceOf } from '../../portable/naming/base-names.js';
import { type SplitName, splitNames } from '../../portable/naming/bundle-names.js';
import { localeInPath } from '../../portable/naming/layout.js';
import type { BundleFile } from './bundle-file.js';
import { entriesOrNone } from './contents.js';
import { isBundleFile } from './file-kinds.js';
import { coveredBaseName, readNames } from '../../portable/naming/read-paths.js';
import { usersOf } from './usage.js';

export interface Inventory {
  files: BundleFile[];
  /** Files that look like bundles, but that no search will find. */
  strays: { file: string; reason: string }[];
  /** Files that are no bundles. */
  others: string[];
}

/** Whose text a package's files are. */
export interface Context {
  /** They are read as a consumer's own. */
  own?: boolean;
  /** The packages that it may provide for. */
  consumers?: Package[];
  /** Base names that it may have under a wildcard. */
  known?: Iterable<string>;
}

/** One way in which the search reads a package's folder. */
export interface Reader {
  package: Package;
  provision: Provision | undefined;
  dialect: Dialect;
  folder: BundleFolder;
}

export function readerOf(
  pack: Package,
  provision: Provision | undefined,
  consumers: Package[],
  folder?: ResourceFolder,
): Reader {
  const consumer = (provision && usersOf(provision, consumers)[0]) ?? pack;
  const resources = folder ?? new ResourceFolder(pack.directory, pack.manifest.resources, true);
  const files = bundleFolderOf({ package: pack, provision, consumer }, resources);
  // A pack whose consumer is unknown stands in for it, but has no source text.
  if (provision && !pack.manifest.uses.length) files.reading.own = false;
  return { package: pack, provision, dialect: dialectOf(pack, consumer), folder: files };
}

/** Sorts the files of a package's resources folder. No code runs. */
export function takeInventory(pack: Package, { own = false, consumers = [], known = [] }: Context): Inventory {
  const { provides } = pack.manifest;
  const folder = new ResourceFolder(pack.directory, pack.manifest.resources, !own);
  const readers = [...provides, ...(own ? [undefined] : [])].map((each) => readerOf(pack, each, consumers, folder));
  const inventory: Inventory = { files: [], strays: [], others: [] };
  const knownNames = [...known];
  const targets = readers.flatMap((reader) => searchTargets(reader, knownNames));
  const searched = new Map(targets.flatMap(({ found }) => (found ? [[found.file, found] as const] : [])).reverse());

  const relatives = folder.files().toSorted();
  const isExpected = expectation(pack, relatives, readers);
  const rest: string[] = [];
  for (const relative of relatives) {
    const file = path.join(folder.path, relative);
    if (searched.has(file)) inventory.files.push(searched.get(file)!);
    else if (/\.txt$/i.test(relative) && isTextFormat(formatOfFile(relative.slice(0, -'.txt'.length))))
      inventory.strays.push({ file, reason: 'its name ends in ".txt"' });
    else if ((pack.declared || formatOfFile(file) !== script) && isBundleFile(file, isExpected(relative)))
      rest.push(relative);
    else inventory.others.push(file);
  }

  // What no known name leads to is read from its path: a branding, another family, or a mistake.
  const readings = readers.map((reader) => ({
    reader,
    names: readNames(rest, pack, reader.provision, reader.folder.layout),
  }));
  const absent = targets.find(({ found }) => !found)?.expected;
  for (const relative of rest) {
    const file = path.join(folder.path, relative);
    const outcomes = readings.map(({ reader, names }) => place(reader, file, names.get(relative)));
    const placed = outcomes.find((outcome) => typeof outcome === 'object');
    if (placed) inventory.files.push(placed);
    // Only the provider's code knows what it does with the rest.
    else if (provides.some((provision) => provision.with)) inventory.others.push(file);
    else {
      const unfit = absent
        ? `the search looks for ${absent}${path.extname(file)}`
        : 'its path fits no "service" and "bundleName" in package.json';
      const reason = provides.length ? unfit : `its path does not fit the layout ${pack.manifest.bundleName}`;
      inventory.strays.push({ file, reason: outcomes.find((outcome) => typeof outcome === 'string') ?? reason });
    }
  }
  return own ? withoutLookalikes(inventory) : inventory;
}

/** `aii.json` is Assyrian and `app.json` is not Apma, which only their keys can tell. */
function withoutLookalikes({ files, strays, others }: Inventory): Inventory {
  const isDoubtful = ({ locale, folder }: BundleFile): boolean =>
    !isRoot(locale) && folder.layout.spellsLocale && !folder.layout.locales && !isLanguage(locale.language);
  const lookalikes = files.filter((file) => {
    if (!isDoubtful(file)) return false;
    const siblings = files.filter((other) => other.name === file.name && !isDoubtful(other));
    const known = new Set(siblings.flatMap(entriesOrNone).map(({ key }) => key));
    const keys = entriesOrNone(file).map(({ key }) => key);
    return !siblings.length || keys.filter((key) => known.has(key)).length * 2 < keys.length;
  });
  return {
    files: files.filter((file) => !lookalikes.includes(file)),
    strays: [...strays, ...lookalikes.map(({ file, locale }) => ({ file, reason: `"${locale}" is no locale` }))],
    others,
  };
}

const fileOf = (reader: Reader, file: string, name: string, locale: Locale): BundleFile => ({
  ...reader,
  file,
  format: formatOfFile(file),
  name,
  locale,
});

/** Where the real search looks for each known name and locale of a data-only pack, and what it finds there. */
function searchTargets(reader: Reader, known: string[]): { expected: string; found?: BundleFile }[] {
  const { provision, folder } = reader;
  if (!provision || provision.with) return [];
  const exact = baseNameOf(provision.service);
  const names = exact ? [exact] : known.filter((name) => covers(provision.service, serviceOf(name)));
  const listed = folder.layout.locales;
  const locales = listed ?? [...(folder.layout.spellsLocale ? [Locale.ROOT] : []), ...folder.possibleLocales()];
  return names.flatMap((name) =>
    locales.flatMap((locale) => {
      const file = folder.find(name, locale)?.file;
      if (!file && !listed) return [];
      return {
        expected: folder.layout.pathOf(name, locale),
        found: file ? fileOf(reader, file, name, locale) : undefined,
      };
    }),
  );
}

/** Whether a file's name marks it as a bundle. */
function expectation({ manifest }: Package, relatives: string[], readers: Reader[]): (relative: string) => boolean {
  const split = splitNames(relatives.map(dottedStem));
  const translated = [...split.values()].filter(({ locale }) => !isRoot(locale)).map(({ baseName }) => baseName);
  const marked = new Set([...translated, ...manifest.uses.map(baseNameOf)]);
  const hasLocale = (relative: string): boolean =>
    readers.some(({ folder }) =>
      folder.layout.read(dottedStem(relative)).some(({ locale }) => locale && localeInPath(locale)),
    );
  return (relative) => marked.has(split.get(dottedStem(relative))!.baseName) || hasLocale(relative);
}

/** The file as a bundle of a provision, or why the search would not find it. Nothing, if it is not that provision's. */
function place(reader: Reader, file: string, split: SplitName | undefined): BundleFile | string | undefined {
  const { package: pack, provision, folder } = reader;
  const { layout } = folder;
  const baseName = split && coveredBaseName(provision, split.baseName);
  if (!split || !baseName) return undefined;
  const { baseName: name, doubt } = split;
  if (doubt) return doubt;
  const servesAsRoot =
    layout.spellsLocale && split.locale.equals(layout.rootLocale) && folder.find(name, Locale.ROOT)?.file === file;
  const locale = servesAsRoot ? Locale.ROOT : split.locale;
  const found = fileOf(reader, file, name, locale);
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

  const winner = name === baseName || layout.spellsName ? folder.find(name, locale)?.file : undefined;
  if (winner) return winner === file ? found : `${path.basename(winner)} is for the same locale and hides it`;
  return `the search looks for ${layout.pathOf(name, locale)}${path.extname(file)}`;
}

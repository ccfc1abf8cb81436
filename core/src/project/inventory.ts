import { path } from '../disk/node.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import { FolderSource } from '../loader/sources.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';
import { baseNameOf, covers, dottedStem, segmentsOf, serviceOf } from '../lookup/names.js';
import { serves } from '../packages/data-provider.js';
import type { Provision } from '../packages/manifest.js';
import type { Package } from '../packages/package.js';
import { providesService, usesService } from '../packages/providers.js';
import { formatOfFile, isBundleFile } from './file-kinds.js';
import { type SplitName, splitNames } from './file-names.js';
import { coveredBaseName, readNames } from './layouts.js';

/** A bundle's file, and where the search meets it. */
export interface BundleFile {
  package: Package;
  /** How the package provides it. The consumer's own files have none. */
  provision?: Provision;
  file: string;
  format: string;
  /** With the suffix of its branding, if it has one. */
  name: string;
  locale: Locale;
}

export interface Inventory {
  files: BundleFile[];
  /** Files that look like bundles, but that no search will find. */
  strays: { file: string; reason: string }[];
  /** Files that are no bundles. */
  others: string[];
}

/**
 * Sorts the files of a package's resources folder. With `own`, they are read as a consumer's own. `known` are base names
 * that it may have under a wildcard. No code runs.
 */
export function takeInventory(pack: Package, own: boolean, known: Iterable<string> = []): Inventory {
  const { provides } = pack.manifest;
  const folder = new ResourceFolder(pack.directory, pack.manifest.resources, !own);
  const inventory: Inventory = { files: [], strays: [], others: [] };
  const targets = searchTargets(pack, folder, [...known]);
  const searched = new Map(targets.flatMap(({ found }) => (found ? [[found.file, found] as const] : [])).reverse());

  const relatives = folder.files().toSorted();
  const isExpected = expectation(pack, relatives);
  const rest: string[] = [];
  for (const relative of relatives) {
    const file = path.join(folder.path, relative);
    if (searched.has(file)) inventory.files.push(searched.get(file)!);
    else if (/\.(properties|json|xml)\.txt$/i.test(relative))
      inventory.strays.push({ file, reason: 'its name ends in ".txt"' });
    else if ((pack.declared || formatOfFile(file) !== 'module') && isBundleFile(file, isExpected(relative)))
      rest.push(relative);
    else inventory.others.push(file);
  }

  // What no known name leads to is read from its path: a branding, another family, or a mistake.
  const readers = [...provides, ...(own ? [undefined] : [])].map((provision) => ({
    provision,
    names: readNames(rest, provision),
  }));
  const absent = targets.find(({ found }) => !found)?.expected;
  for (const relative of rest) {
    const file = path.join(folder.path, relative);
    const outcomes = readers.map(({ provision, names }) => place(pack, provision, file, names.get(relative), folder));
    const placed = outcomes.find((outcome) => typeof outcome === 'object');
    if (placed) inventory.files.push(placed);
    // Only the provider's code knows what it does with the rest.
    else if (provides.some((provision) => provision.with)) inventory.others.push(file);
    else {
      const unfit = absent
        ? `the search looks for ${absent}${path.extname(file)}`
        : 'its path fits no "service" and "bundleName" in package.json';
      inventory.strays.push({ file, reason: outcomes.find((outcome) => typeof outcome === 'string') ?? unfit });
    }
  }
  return inventory;
}

/** Where the real search looks for each known name and locale of a data-only pack, and what it finds there. */
function searchTargets(
  pack: Package,
  folder: ResourceFolder,
  known: string[],
): { expected: string; found?: BundleFile }[] {
  return pack.manifest.provides.flatMap((provision) => {
    const exact = baseNameOf(provision.service);
    const names = provision.with
      ? []
      : exact
        ? [exact]
        : known.filter((name) => covers(provision.service, serviceOf(name)));
    return names.flatMap((name) => {
      const source = new FolderSource(name, folder, {}, { package: pack, provision });
      return (provision.locales ?? source.availableLocales(name)).map((locale) => {
        const resource = source.resource(name, locale);
        const found = resource && {
          package: pack,
          provision,
          file: resource.file,
          format: resource.format,
          name,
          locale,
        };
        return { expected: pathOf(source, name, locale), found };
      });
    });
  });
}

const pathOf = (source: FolderSource, name: string, locale: Locale): string =>
  segmentsOf(source.bundleName(name, locale) ?? '').join('/');

/** Whether a file's name marks it as a bundle. */
function expectation({ manifest }: Package, relatives: string[]): (relative: string) => boolean {
  const split = splitNames(relatives.map(dottedStem));
  const translated = [...split.values()].filter(({ locale }) => !isRoot(locale)).map(({ baseName }) => baseName);
  const marked = new Set([...translated, ...manifest.uses.map(baseNameOf)]);
  return (relative) => marked.has(split.get(dottedStem(relative))!.baseName);
}

/** The file as a bundle of a provision, or why the search would not find it. Nothing, if it is not that provision's. */
function place(
  pack: Package,
  provision: Provision | undefined,
  file: string,
  split: SplitName | undefined,
  folder: ResourceFolder,
): BundleFile | string | undefined {
  const baseName = split && coveredBaseName(provision, split.baseName);
  if (!split || !baseName) return undefined;
  const { baseName: name, locale, doubt } = split;
  const found = { package: pack, provision, file, format: formatOfFile(file), name, locale };
  if (doubt) return doubt;
  if (provision && !serves(provision, locale)) {
    const [meant] = isRoot(locale) ? provision.locales! : [];
    return meant
      ? `its name lacks the locale, ${localeSuffix(meant)}`
      : `"${locale}" is not among the "locales" in package.json`;
  }
  if (provision?.with) return found;
  if (provision && found.format === 'module') return 'a data-only pack cannot have a module';
  const service = serviceOf(baseName);
  if (!provision && usesService(pack, service) && providesService(pack, service)) {
    return `the package provides ${service} itself, so only "provides" counts`;
  }

  const source = new FolderSource(baseName, folder, {}, { package: pack, provision });
  const winner = source.resource(name, locale)?.file;
  if (winner) return winner === file ? found : `${path.basename(winner)} is for the same locale and hides it`;
  return `the search looks for ${pathOf(source, name, locale)}${path.extname(file)}`;
}

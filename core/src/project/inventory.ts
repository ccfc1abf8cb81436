import * as path from 'node:path';
import { formatOf, FORMATS } from '../formats/read.js';
import { isRoot, Locale, tryParseLocale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';
import { FolderSource } from '../loader/sources.js';
import { serves } from '../packages/data-provider.js';
import type { Provision } from '../packages/manifest.js';
import type { Package } from '../packages/package.js';
import { readFile } from '../spi/disk/files.js';
import { ResourceFolder } from '../spi/disk/resource-folder.js';
import { baseNameOf, covers, serviceOf } from '../spi/names.js';
import { type SplitName, splitNames } from './file-names.js';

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

const NOT_A_BUNDLE = /(^|\/)(package(-lock)?|[tj]sconfig(\.\w+)?)\.json$/;

/** A name, then the base names that it could be a branding of: `a_b_c`, `a_b`, `a`. */
export function withoutBrandings(name: string): string[] {
  const shorter = name.replace(/(?<=[^.])_[^_.]*$/, '');
  return shorter === name ? [name] : [name, ...withoutBrandings(shorter)];
}

/** Sorts the files of a package's resources folder. With `own`, they are read as a consumer's own. No code runs. */
export function takeInventory(pack: Package, own: boolean): Inventory {
  const folder = new ResourceFolder(pack.directory, pack.manifest.resources, !own);
  const inventory: Inventory = { files: [], strays: [], others: [] };
  const candidates: string[] = [];
  for (const relative of folder.files().sort()) {
    const file = path.join(folder.path, relative);
    if (/\.(properties|json|xml)\.txt$/i.test(relative))
      inventory.strays.push({ file, reason: 'its name ends in ".txt"' });
    else if (isBundle(relative, file, pack.declared)) candidates.push(relative);
    else inventory.others.push(file);
  }

  const provisions = [...pack.manifest.provides, ...(own ? [undefined] : [])];
  const readers = provisions.map((provision) => ({ provision, names: readNames(candidates, provision) }));
  for (const relative of candidates) {
    const file = path.join(folder.path, relative);
    const format = formatOf(path.extname(relative).slice(1));
    let reason = 'its path fits no "service" and "bundleName" in package.json';
    const placed = readers.some(({ provision, names }) => {
      const split = names.get(relative);
      const baseName = split && coveredBaseName(provision, split.baseName);
      if (!split || !baseName) return false;
      const found: BundleFile = { package: pack, provision, file, format, name: split.baseName, locale: split.locale };
      const obstacle = split.doubt ?? obstacleTo(found, baseName, folder);
      if (obstacle) reason = obstacle;
      else inventory.files.push(found);
      return !obstacle;
    });
    // Only the provider's code knows what it does with the rest.
    if (!placed && pack.manifest.provides.some((provision) => provision.with)) inventory.others.push(file);
    else if (!placed) inventory.strays.push({ file, reason });
  }
  return inventory;
}

/** The files that hold a consumer's source text, by base name: the root's, or else those named for its language. */
export function sourceFilesIn({ files }: Inventory): Map<string, BundleFile> {
  const named = files.filter((file) => file.locale.equals(file.package.manifest.rootLocale));
  return new Map([...named, ...files.filter((file) => isRoot(file.locale))].map((file) => [file.name, file]));
}

function isBundle(relative: string, file: string, modules: boolean): boolean {
  const format = formatOf(path.extname(relative).slice(1));
  if (!(FORMATS as readonly string[]).includes(format) || NOT_A_BUNDLE.test(relative)) return false;
  if (format !== 'xml') return modules || format !== 'module';
  try {
    // A Java resources folder has other XML too. Dropping zeros is enough to see the root element of UTF-16.
    const text = Buffer.from(readFile(file))
      .toString('latin1')
      .replaceAll('\0', '')
      .replace(/<!--[^]*?-->/g, '');
    return (/<([a-z][\w:.-]*)/i.exec(text)?.[1] ?? 'properties') === 'properties';
  } catch {
    // Whoever reads it as a bundle reports why it cannot be read.
    return true;
  }
}

/** Reads paths backwards through a provision's template. For a code provider, the two usual layouts are tried. */
function readNames(paths: string[], provision: Provision | undefined): Map<string, SplitName> {
  const exact = provision && baseNameOf(provision.service);
  const templates = provision?.with ? ['{language}.{name}', '{name}'] : [provision?.bundleName ?? '{name}'];
  const patterns = templates.map(templatePattern);

  const names = new Map<string, string>();
  for (const relative of paths) {
    const dotted = relative.replace(/\.[^.]*$/, '').replaceAll('/', '.');
    const parts = patterns
      .map((pattern) => pattern.exec(dotted)?.groups)
      .find((groups) => groups && (!provision?.with || coveredBaseName(provision, groups.name!)));
    const base = parts && (parts.baseName ?? exact);
    const locale = tryParseLocale(`${parts?.language ?? ''}_${parts?.country ?? ''}`) ?? Locale.ROOT;
    const name = parts?.name ?? (base && base + localeSuffix(locale));
    if (name) names.set(relative, name);
    // The root has no language, and so no folder for one: `com` in `com/example/Messages` is not a language.
    if (
      parts?.name &&
      parts.language &&
      (!parts.name.includes('_') || !coveredBaseName(provision, parts.name)) &&
      coveredBaseName(provision, dotted)
    ) {
      names.set(relative, dotted);
    }
  }
  const split = splitNames([...names.values(), ...(exact ? [exact] : [])]);
  const listed = (name: string): SplitName | undefined => {
    const locale = provision?.locales?.find((each) => !isRoot(each) && name === exact + localeSuffix(each));
    return locale && { baseName: exact!, locale };
  };
  return new Map(Array.from(names, ([relative, name]) => [relative, listed(name) ?? split.get(name)!]));
}

/** The base name under which a provision serves a name, which may have suffixes. */
const coveredBaseName = (provision: Provision | undefined, name: string): string | undefined =>
  withoutBrandings(name).find((each) => !provision || covers(provision.service, serviceOf(each)));

function templatePattern(template: string): RegExp {
  const seen = new Set<string>();
  const source = template.replace(
    /([_-]?)\{(\w+)\}([./]?)|[^]/g,
    (text, before: string, field: string | undefined, after: string) => {
      if (!field) return text === '/' ? '\\.' : text.replace(/\W/, '\\$&');
      const shape = { language: '[a-z]{2,3}', country: '[A-Za-z]{2}|\\d{3}' }[field];
      const group = `(?${seen.has(field) ? ':' : `<${field}>`}${shape ?? '.+'})`;
      seen.add(field);
      const dot = after ? '\\.' : '';
      return !shape ? before + group + dot : before ? `(?:${before}${group})?${dot}` : `(?:${group}${dot})?`;
    },
  );
  return new RegExp(`^${source}$`);
}

/** Asks the real search for the file, and says what is in the way if it finds none or another. */
function obstacleTo(
  { package: pack, provision, file, format, name, locale }: BundleFile,
  baseName: string,
  folder: ResourceFolder,
): string | undefined {
  if (provision && !serves(provision, locale)) return `"${locale}" is not among the "locales" in package.json`;
  if (provision?.with) return undefined;
  if (provision && format === 'module') return 'a data-only pack cannot have a module';
  const source = new FolderSource(baseName, folder, {}, { package: pack, provision });
  const winner = source.resource(name, locale)?.file;
  if (winner) return winner === file ? undefined : `${path.basename(winner)} is for the same locale and hides it`;
  return `the search looks for ${source.bundleName(name, locale)?.replace(/^\./, '').replaceAll('.', '/')}${path.extname(file)}`;
}

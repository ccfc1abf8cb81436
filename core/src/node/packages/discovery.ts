import { environmentVariable } from '../../portable/base/environment.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { exists, realPath } from '../disk/files.js';
import { canExpand, expandGlobs } from '../disk/globs.js';
import { path } from '../disk/node.js';
import { readPackageText } from '../disk/package-root.js';
import type { Roots } from './application.js';
import { knownPackFinder, knownPacksOf } from './known-packs.js';
import { type Package, readPackage } from './package.js';
import { dependencyFinder, type Installed, installedAt } from './resolve.js';
import { placesAmongSiblings } from './stores.js';

/** The packages that may supply a consumer's text. */
export interface Installation {
  consumer: Package;
  application: Package;
  /** The consumer, the application, and every package reached from them that has a valid manifest. */
  packages: Package[];
  /** The errors that explain why other packages were left out. */
  problems: LocalepackError[];
  /** The folders in which the packages were found, before links are followed. */
  foundAt: Set<string>;
  /** The real folders of the packages that are in `LOCALEPACK_PATH`, or that match a `plugins` pattern. */
  plugged: Set<string>;
}

/** The `plugins` and the known packs of a bundled program, whose own package.json may not have been shipped. */
export interface MorePlaces {
  plugins?: string[];
  packs?: string[];
}

/**
 * Follows declared dependencies, `plugins`, `packs` and `LOCALEPACK_PATH`. It never scans node_modules.
 * A package whose package.json has become broken keeps the version that it has in `previous`.
 */
export function discover(
  roots: Roots,
  previous?: Installation,
  { plugins = [], packs = [] }: MorePlaces = {},
): Installation {
  const problems: LocalepackError[] = [];
  const read = (directory: string, text?: string): Package => {
    const pack = readPackage(directory, text);
    if (!pack.error) return pack;
    problems.push(pack.error);
    return previous?.packages.find((each) => each.directory === directory) ?? pack;
  };
  const foundAt = new Set<string>();
  const plugged = new Set<string>();
  // The consumer and the application never lose their package.json for good. So if one that had a manifest is missing,
  // it is read as empty, which makes it an error.
  const readRoot = (directory: string): Package => {
    const wasDeclared = previous?.packages.some((each) => each.directory === directory && each.declared);
    return read(directory, readPackageText(directory) ?? (wasDeclared ? '' : '{}'));
  };
  const consumer = readRoot(roots.consumer);
  if (consumer.error) throw consumer.error;
  const application = roots.application === roots.consumer ? consumer : readRoot(roots.application);
  if (roots.applicationIsUnknown && consumer.manifest.uses.length) {
    const reason =
      "The project that installed it was not found, so none of its packs are used; run the program in that project's folder";
    problems.push(new LocalepackError('UNKNOWN_APPLICATION', reason, { package: consumer.name }));
  }
  const packages = [...new Set([application, consumer])];
  const seen = new Set(packages.flatMap(({ name, directory }) => [name, directory]));

  function visit(find: () => Installed | undefined, isPlugged = false): void {
    try {
      const found = find();
      // Most dependencies have nothing to do with localepack, and are not even parsed.
      if (!found || !(mayBePack(found.text) || previous?.foundAt.has(found.directory))) return;
      foundAt.add(found.directory);
      const directory = realPath(found.directory);
      if (isPlugged) plugged.add(directory);
      if (seen.has(directory)) return;
      seen.add(directory);
      const next = read(directory, found.text);
      if (next.error || !next.declared || seen.has(next.name)) return;
      seen.add(next.name);
      packages.push(next);
    } catch (error) {
      problems.push(located(error, 'UNREADABLE_FILE', {}));
    }
  }
  const visitFolder = (directory: string): void => visit(() => installedAt(directory), true);
  function visitPlugins(pack: Package): void {
    if (!pack.manifest.plugins.length) return;
    const unread = pack.manifest.plugins.find((pattern) => !canExpand(pattern));
    if (unread) problems.push(unreadPattern(unread, pack));
    for (const folder of pluginFolders(pack)) visitFolder(folder);
  }

  for (const folder of searchPath()) for (const each of packagesIn(folder)) visitFolder(each);
  visitPlugins({ ...consumer, manifest: { ...consumer.manifest, plugins } });
  // The list grows as it is read, which makes the search breadth first.
  for (const from of packages) {
    const find = dependencyFinder(from.directory);
    for (const name of followedDependencies(from, { consumer, application })) visit(() => find(name));
    visitPlugins(from);
    const known = [...knownPacksOf(from), ...(from === consumer ? packs : [])].filter((name) => !seen.has(name));
    const findKnown = known.length ? knownPackFinder(from, application) : undefined;
    for (const name of known) visit(() => findKnown!(name));
  }
  return { consumer, application, packages, problems, foundAt, plugged };
}

const unreadPattern = (pattern: string, { name, file }: Package): LocalepackError =>
  new LocalepackError(
    'INVALID_MANIFEST',
    `Its "plugins" are not used, because this program was bundled without the code that reads "${pattern}"; use no syntax but one "*" in each name`,
    { package: name, file },
  );

/** Whether a package.json is worth parsing. One that is empty or cut short may belong to a pack, so it counts. */
const mayBePack = (text: string): boolean => text.includes('"localepack"') || !text.trimEnd().endsWith('}');

/**
 * The dependencies that discovery follows: all kinds for the consumer and the application, and only the runtime ones
 * for any other package.
 */
export const followedDependencies = (
  pack: Package,
  { consumer, application }: Pick<Installation, 'consumer' | 'application'>,
): string[] => (pack === consumer || pack === application ? pack.allDependencies : pack.runtimeDependencies);

/**
 * Whether a package's symbolic links must stay inside its resources folder. Only the consumer and the application may
 * link out of theirs.
 */
export const isConfined = (pack: Package, { consumer, application }: Installation): boolean =>
  pack !== consumer && pack !== application;

export const searchPath = (): string[] =>
  (environmentVariable('LOCALEPACK_PATH') ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.resolve(folder));

/** A folder in `LOCALEPACK_PATH` is a package, or else holds packages. */
export const packagesIn = (folder: string): string[] =>
  exists(path.join(folder, 'package.json')) ? [folder] : expandGlobs(['*', '@*/*'], folder);

/** The folders that a package's `plugins` start from, each with the globs that apply there. */
export function pluginGlobs(pack: Package): { from: string; patterns: string[] }[] {
  const { plugins } = pack.manifest;
  const outward = plugins.filter((pattern) => /^!?\.\./.test(pattern));
  const places = outward.length ? placesAmongSiblings(pack) : [];
  return [{ from: pack.directory, patterns: plugins }, ...places.map((from) => ({ from, patterns: outward }))];
}

export const pluginFolders = (pack: Package): string[] =>
  pluginGlobs(pack).flatMap(({ from, patterns }) => expandGlobs(patterns, from));

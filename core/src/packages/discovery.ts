import * as fs from 'node:fs';
import * as path from 'node:path';
import { glob } from '../base/dependencies.js';
import { type LocalepackError, located } from '../base/errors.js';
import { realPath } from '../spi/disk/files.js';
import { readPackageText } from '../spi/disk/package-root.js';
import type { Roots } from './application.js';
import { type Package, readPackage } from './package.js';
import { dependencyFinder, type Installed } from './resolve.js';

/** The packages that may supply a consumer's text. */
export interface Installation {
  consumer: Package;
  application: Package;
  /** Those two, and every package reached from them that has a sound manifest. */
  packages: Package[];
  /** Why others were left out. */
  problems: LocalepackError[];
}

/**
 * Follows declared dependencies, `plugins` and `LOCALEPACK_PATH`. It never scans node_modules.
 * A package.json that has become broken keeps its version in `previous`.
 */
export function discover(roots: Roots, previous?: Installation): Installation {
  const problems: LocalepackError[] = [];
  const read = (directory: string, text?: string): Package => {
    const pack = readPackage(directory, text);
    if (!pack.error) return pack;
    problems.push(pack.error);
    return previous?.packages.find((each) => each.directory === directory) ?? pack;
  };
  const consumer = read(roots.consumer);
  if (consumer.error) throw consumer.error;
  const application = roots.application === roots.consumer ? consumer : read(roots.application);
  const packages = [...new Set([application, consumer])];
  const seen = new Set(packages.flatMap(({ name, directory }) => [name, directory]));

  function visit(find: () => Installed | undefined): void {
    try {
      const found = find();
      // Most dependencies have nothing to do with localepack, and are not even parsed.
      if (!found?.text.includes('"localepack"')) return;
      const directory = realPath(found.directory);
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
  const visitFolder = (directory: string): void => visit(() => ({ directory, text: readPackageText(directory) ?? '' }));

  for (const folder of searchPath()) for (const each of packagesIn(folder)) visitFolder(each);
  // The list grows as it is read, which makes the search breadth first.
  for (const from of packages) {
    const find = dependencyFinder(from.directory);
    for (const name of followedDependencies(from, { consumer, application })) visit(() => find(name));
    for (const folder of pluginFolders(from)) visitFolder(folder);
  }
  return { consumer, application, packages, problems };
}

/** Dependencies of any kind for the two packages that discovery starts from, and runtime ones onward. */
export const followedDependencies = (
  pack: Package,
  { consumer, application }: Pick<Installation, 'consumer' | 'application'>,
): string[] => (pack === consumer || pack === application ? pack.allDependencies : pack.runtimeDependencies);

export const searchPath = (): string[] =>
  (process.env.LOCALEPACK_PATH ?? '')
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.resolve(folder));

/** A folder in `LOCALEPACK_PATH` is a package, or else holds packages. */
export const packagesIn = (folder: string): string[] =>
  fs.existsSync(path.join(folder, 'package.json')) ? [folder] : expandGlobs(['*', '@*/*'], folder);

export const pluginFolders = ({ manifest, directory }: Package): string[] => expandGlobs(manifest.plugins, directory);

/** With no patterns, glob is not even loaded. */
export const expandGlobs = (patterns: string[], cwd: string): string[] =>
  patterns.length ? glob().globSync(patterns, { cwd, absolute: true, windowsPathsNoEscape: true }).sort() : [];

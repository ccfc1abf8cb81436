// What an operator may have got wrong in `LOCALEPACK_PATH`. A loader passes over all of it in silence.
import { exists, realPath, statOf } from '../../node/disk/files.js';
import { expandGlobs } from '../../node/disk/globs.js';
import { path } from '../../node/disk/node.js';
import { packagesIn, searchPath } from '../../node/packages/discovery.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { closest } from '../../node/packages/spelling.js';
import { groupBy } from '../../portable/base/values.js';
import { compareVersions } from '../output/versions.js';
import { shown } from '../output/wording.js';
import type { Project } from './project.js';

export interface Mistake {
  file: string;
  /** What is wrong, and the cure. */
  message: string;
}

const ARCHIVE = /\.(tgz|tar\.gz)$/i;

export function mistakesInSearchPath(project: Project): Mistake[] {
  const folders = [...new Set(searchPath())];
  return [...folders.flatMap(mistakesIn), ...copiesAmong(folders.flatMap(packsIn), project)];
}

export function mistakesIn(folder: string): Mistake[] {
  const stats = statOf(folder);
  if (!stats)
    return [
      { file: folder, message: `LOCALEPACK_PATH names ${shown(folder)}, which is not there. ${hintFor(folder)}` },
    ];
  if (!stats.isDirectory()) {
    const cure = ARCHIVE.test(folder)
      ? `Run: localepack add ${shown(folder)} --into <folder>, and name that folder`
      : 'Name a folder';
    return [{ file: folder, message: `LOCALEPACK_PATH names ${shown(folder)}, which is a file. ${cure}` }];
  }
  return packagesIn(folder).flatMap((file) => {
    const message = whyNoPack(file, folder);
    return message ? { file, message } : [];
  });
}

function hintFor(folder: string): string {
  let [missing, parent] = [folder, path.dirname(folder)];
  while (!exists(parent) && parent !== missing) [missing, parent] = [parent, path.dirname(parent)];
  const names = expandGlobs(['*/'], parent).map((each) => path.basename(each));
  const meant = closest(path.basename(missing), names);
  return meant
    ? `Did you mean ${shown(path.join(parent, meant, path.relative(missing, folder)))}?`
    : 'Correct the name, or make the folder';
}

function whyNoPack(entry: string, folder: string): string | undefined {
  if (ARCHIVE.test(entry) && statOf(entry)?.isFile())
    return `${shown(entry)} is not used, because it is still packed. Run: localepack add ${shown(entry)} --into ${shown(folder)}, and remove the file`;
  if (path.basename(entry).startsWith('@') || exists(path.join(entry, 'package.json'))) return undefined;
  const [inner] = packsIn(entry);
  if (!inner) return undefined;
  return path.basename(entry) === 'node_modules'
    ? `The packs in ${shown(entry)} are not used. Put that folder itself in LOCALEPACK_PATH`
    : `${shown(inner.directory)} is not used, because it lies too deep. Move it into ${shown(folder)}`;
}

const packsIn = (folder: string): Package[] =>
  packagesIn(folder)
    .filter((each) => statOf(path.join(each, 'package.json'))?.isFile())
    .map((each) => readPackage(realPath(each)))
    .filter(({ declared }) => declared);

/** Of several packs with one name, the first that is found serves, whatever its version. */
function copiesAmong(packs: Package[], project: Project): Mistake[] {
  const titleOf = ({ directory, version }: Package): string => `${version ?? 'no version'} in ${shown(directory)}`;
  const distinct = [...new Map(packs.map((pack) => [pack.directory, pack])).values()];
  return [...groupBy(distinct, ({ name }) => name)].flatMap(([name, copies]) => {
    if (copies.length < 2) return [];
    const serving = copies.find(({ directory }) => project.packages.some((each) => each.directory === directory));
    const isInPlace = ({ directory }: Package): number => Number(directory.endsWith(path.normalize(name)));
    const [newest] = copies.toSorted(
      (a, b) => compareVersions(b.version ?? '', a.version ?? '') || isInPlace(b) - isInPlace(a),
    );
    const others = copies.filter((each) => each !== newest).map(({ directory }) => shown(directory));
    const message =
      `${name} is in LOCALEPACK_PATH ${copies.length} times: ${copies.map(titleOf).join(', ')}. ` +
      `Only ${titleOf(serving ?? copies[0]!)} is used. To keep the newest, remove ${others.join(' and ')}`;
    return { file: (serving ?? copies[0]!).file, message };
  });
}

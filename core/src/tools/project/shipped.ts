// A product that has been shipped has no source text on the disk, only the build of its page. The commands read that.
import { exists, isInside } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import { searchPath } from '../../node/packages/discovery.js';
import { hasResources, type Package, readPackage } from '../../node/packages/package.js';
import { UsageFailure } from '../output/failure.js';
import { shown } from '../output/wording.js';
import { buildFileIn, builtInOf, readWholeBuild, type StoredBuild } from './build-file.js';
import { Project } from './project.js';

/** `.output/public` is two folders down, and `apps/web/build/client` four. */
const DEEPEST = 4;
const MOST_FOLDERS = 2000;

/** A command that only looks around for a product passes over such a folder. */
export class SeveralBuilds extends UsageFailure {}

export const hasBuild = (folder: string): boolean => exists(buildFileIn(folder));

/** The project in a folder: its packages on the disk, or else the build that it was shipped with and the packs beside that. */
export function projectIn(folder: string): Project {
  const root = packageRootOf(folder);
  const hasOwnText = hasResources(readPackage(root));
  if (hasBuild(folder) && (!hasOwnText || path.resolve(folder) !== root)) return withBuild(root, buildIn(folder));
  const project = new Project(folder);
  if (hasOwnText) return project;

  const isOnDisk = (name: string): boolean =>
    project.consumers.some((each) => each.name === name && hasResources(each));
  // A product that npm has installed has its build in its own folder.
  const withoutText = project.consumers.flatMap((each) => (hasResources(each) ? [] : each.directory));
  const builds = [...new Set([root, ...withoutText].flatMap(outputsBelow))]
    .map((output) => ({ output, build: buildIn(output) }))
    .filter(({ build }) => build.packages.some(({ name, baseNames }) => baseNames.length && !isOnDisk(name)));
  const [first, ...others] = builds;
  if (!first) return project;
  if (others.every(({ build }) => build.id === first.build.id)) return withBuild(root, first.build);
  // A repository may have builds of its own libraries' pages, and its text is on the disk all the same.
  const isOwn = ({ directory }: Package): boolean => !searchPath().some((each) => isInside(each, directory));
  if (project.consumers.filter(isOwn).some(hasResources)) return project;
  throw new SeveralBuilds(
    `There are several builds here: ${builds.map(({ output }) => shown(output)).join(', ')}. Name one as the folder, or with --consumer.`,
  );
}

/** Whether a folder is a product that has only its build. */
export const isShipped = (folder: string): boolean =>
  !readPackage(packageRootOf(folder)).error && Boolean(projectIn(folder).builtIn);

const buildIn = (output: string): StoredBuild => readWholeBuild(buildFileIn(output), () => {});

const withBuild = (root: string, build: StoredBuild): Project => new Project(root, [], 'with packs', builtInOf(build));

/** The folders that a served page was built into, nearest first. Those of packages that have their own text do not count. */
function outputsBelow(root: string): string[] {
  const outputs: string[] = [];
  // The list grows as it is read.
  const queue = [{ folder: root, depth: 0 }];
  for (const { folder, depth } of queue) {
    if (hasBuild(folder)) outputs.push(folder);
    else if (depth < DEEPEST && queue.length < MOST_FOLDERS)
      queue.push(...foldersIn(folder).map((each) => ({ folder: each, depth: depth + 1 })));
  }
  return outputs;
}

function foldersIn(parent: string): string[] {
  try {
    return fs
      .readdirSync(parent, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !['node_modules', '.git', 'proc', 'sys'].includes(entry.name))
      .map(({ name }) => path.join(parent, name))
      .filter((folder) => !exists(path.join(folder, 'package.json')) || !hasResources(readPackage(folder)))
      .sort();
  } catch {
    // A folder that may not be listed has no build of this user's.
    return [];
  }
}

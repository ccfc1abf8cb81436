import { isInside, realPath } from '../disk/files.js';
import { expandGlobs } from '../disk/globs.js';
import { path } from '../disk/node.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import type { WatchedFolder } from '../disk/watcher.js';
import { followedDependencies, type Installation, packagesIn, pluginFolders, searchPath } from './discovery.js';
import type { Package } from './package.js';
import { dependencyFinder, moduleFolders } from './resolve.js';

/** Every folder in which a change could alter a bundle: resources, manifests, and the places where packs arrive. */
export function watchedFolders({ consumer, application, packages, problems }: Installation): WatchedFolder[] {
  const manifestIn = (folder: string): WatchedFolder => ({ path: folder, names: ['package.json'] });
  const folders = [
    ...packages.flatMap((pack) => ownFolders(pack, pack !== consumer)),
    ...packages.flatMap((pack) =>
      dependencyFolders(pack.directory, followedDependencies(pack, { consumer, application })),
    ),
    // A folder that is no pack yet may be in the middle of being copied.
    ...[...packages.flatMap(pluginFolders), ...searchPath().flatMap(packagesIn)].map(manifestIn),
    ...searchPath().map((folder) => ({ path: folder })),
    ...problems.flatMap(({ file }) => (file ? manifestIn(path.dirname(file)) : [])),
  ];
  return folders.filter((folder) => !folder.path.includes(`.zip${path.sep}`));
}

function ownFolders({ directory, manifest }: Package, confined: boolean): WatchedFolder[] {
  let resources: WatchedFolder[] = [];
  try {
    const folder = new ResourceFolder(directory, manifest.resources, confined);
    const linked = confined
      ? []
      : folder
          .files()
          .map((name) => realPath(path.join(folder.path, name)))
          .filter((file) => !isInside(folder.path, file));
    resources = [
      ...folder.folders().map((each) => ({ path: each })),
      ...linked.map((file) => ({ path: path.dirname(file), names: [path.basename(file)] })),
    ];
  } catch {
    // The look-up that needs this folder reports what is wrong with it.
  }
  const dropIns = manifest.plugins.map((pattern) => pattern.replace(/[^/\\]*[*?[{(].*/, ''));
  const modules = manifest.provides
    .flatMap((provision) => provision.with ?? [])
    .flatMap((module) => (path.extname(module) ? module : [`${module}.js`, `${module}/index.js`]));
  // For `plugins/*/*`, a pack may also arrive in each folder that `plugins/*` matches.
  const parents = manifest.plugins
    .map((pattern) => path.posix.dirname(pattern))
    .filter((pattern) => pattern.includes('*'));
  const groups = expandGlobs(parents, directory);
  return [
    ...['package.json', manifest.resources, ...dropIns, ...modules].flatMap((each) => pathTo(directory, each)),
    ...resources,
    ...[...groups, ...dropIns.map((each) => path.resolve(directory, each))].map((folder) => ({ path: folder })),
  ];
}

function dependencyFolders(directory: string, dependencies: string[]): WatchedFolder[] {
  if (!dependencies.length) return [];
  const find = dependencyFinder(directory);
  // The folder of a missing dependency may be there, and still be filling.
  const missing = dependencies.filter((name) => !find(name));
  const names = dependencies.map((name) => name.split('/'));
  const scopes = new Set(names.flatMap(([scope, name]) => (name ? scope! : [])));
  return [
    { path: directory, names: ['node_modules'] },
    ...moduleFolders(directory).flatMap((folder) => [
      // npm writes its lock file last.
      { path: folder, names: ['.package-lock.json', ...names.map(([first]) => first!)] },
      ...missing.map((name) => ({ path: path.join(folder, name) })),
      ...Array.from(scopes, (scope) => ({ path: path.join(folder, scope) })),
    ]),
  ];
}

/** Each step from a folder down to a path in it, so that the path is noticed when it appears or is replaced. */
function pathTo(directory: string, relative: string): WatchedFolder[] {
  const steps = path.normalize(relative).split(path.sep).filter(Boolean);
  return steps.map((step, index) => ({ path: path.join(directory, ...steps.slice(0, index)), names: [step] }));
}

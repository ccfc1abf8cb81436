import * as path from 'node:path';
import { ResourceFolder } from '../spi/disk/resource-folder.js';
import type { WatchedFolder } from '../spi/disk/watcher.js';
import { type Installation, packagesIn, pluginFolders, searchPath } from './discovery.js';
import type { Package } from './package.js';
import { moduleFolders } from './resolve.js';

/** Every folder in which a change could alter a bundle: resources, manifests, and the places where packs arrive. */
export function watchedFolders({ consumer, application, packages, problems }: Installation): WatchedFolder[] {
  const manifestIn = (folder: string): WatchedFolder => ({ path: folder, names: ['package.json'] });
  const folders = [
    ...packages.flatMap((pack) => ownFolders(pack, pack !== consumer)),
    ...[...new Set([application, consumer])].flatMap(dependencyFolders),
    // A folder that is no pack yet may be in the middle of being copied.
    ...[...packages.flatMap(pluginFolders), ...searchPath().flatMap(packagesIn)].map(manifestIn),
    ...searchPath().map((folder) => ({ path: folder })),
    ...problems.flatMap(({ file }) => (file ? manifestIn(path.dirname(file)) : [])),
  ];
  return folders.filter((folder) => !folder.path.includes(`.zip${path.sep}`));
}

function ownFolders({ directory, manifest }: Package, confined: boolean): WatchedFolder[] {
  let resources: string[] = [];
  try {
    resources = new ResourceFolder(directory, manifest.resources, confined).folders();
  } catch {
    // The look-up that needs this folder reports what is wrong with it.
  }
  const dropIns = manifest.plugins.map((pattern) => pattern.replace(/[^/\\]*[*?[{(].*/, ''));
  const modules = manifest.provides.flatMap((provision) => provision.with ?? []);
  return [
    ...['package.json', manifest.resources, ...dropIns, ...modules].flatMap((each) => pathTo(directory, each)),
    ...[...resources, ...dropIns.map((each) => path.resolve(directory, each))].map((folder) => ({ path: folder })),
  ];
}

function dependencyFolders({ directory, allDependencies }: Package): WatchedFolder[] {
  const names = allDependencies.map((name) => name.split('/'));
  const scopes = new Set(names.flatMap(([scope, name]) => (name ? scope! : [])));
  return [
    { path: directory, names: ['node_modules'] },
    ...moduleFolders(directory).flatMap((folder) => [
      // npm writes its lock file last.
      { path: folder, names: ['.package-lock.json', ...names.map(([first]) => first!)] },
      ...Array.from(scopes, (scope) => ({ path: path.join(folder, scope) })),
    ]),
  ];
}

/** Each step from a folder down to a path in it, so that the path is noticed when it appears or is replaced. */
function pathTo(directory: string, relative: string): WatchedFolder[] {
  const steps = path.normalize(relative).split(path.sep).filter(Boolean);
  return steps.map((step, index) => ({ path: path.join(directory, ...steps.slice(0, index)), names: [step] }));
}

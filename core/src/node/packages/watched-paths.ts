import { exists } from '../disk/files.js';
import { foldersSearched } from '../disk/globs.js';
import { path } from '../disk/node.js';
import { ResourceFolder } from '../disk/resource-folder.js';
import type { WatchedPaths } from '../disk/watcher.js';
import {
  followedDependencies,
  type Installation,
  isConfined,
  type MorePlaces,
  packagesIn,
  pluginFolders,
  pluginGlobs,
  searchPath,
} from './discovery.js';
import { knownPacksOf } from './known-packs.js';
import type { Package } from './package.js';
import { providerModulePaths } from './providers.js';
import { dependencyFinder, moduleFolders } from './resolve.js';
import { recordFileOf } from './source-record.js';

const EDITOR_FILE = /(~|\.sw[a-px]|\.tmp|\.log|[\\/]4913)$/;

const manifestIn = (folder: string): string => path.join(folder, 'package.json');

/** Every path at which a change could alter a bundle: resources, manifests, and the places where packs arrive. */
export function watchedPaths(installation: Installation, { plugins = [], packs = [] }: MorePlaces = {}): WatchedPaths {
  const { consumer } = installation;
  const parts = [
    pluginPaths({ ...consumer, manifest: { ...consumer.manifest, plugins } }),
    dependencyPaths(consumer, packs),
    ...installation.packages.flatMap((pack) => [
      ownPaths(pack, isConfined(pack, installation)),
      pluginPaths(pack),
      dependencyPaths(pack, [...followedDependencies(pack, installation), ...knownPacksOf(pack)]),
    ]),
    ...searchPath().map((folder) => ({
      files: [folder, ...packagesIn(folder)].map(manifestIn),
      folders: exists(manifestIn(folder)) ? [] : foldersSearched('@*/*', folder),
    })),
  ];
  // Nothing changes in Yarn's archives.
  const onDisk = (each: string): boolean => !each.includes(`.zip${path.sep}`);
  return {
    files: parts.flatMap(({ files }) => files).filter(onDisk),
    folders: parts.flatMap(({ folders }) => folders).filter(onDisk),
  };
}

function ownPaths(pack: Package, confined: boolean): WatchedPaths {
  const modules = pack.manifest.provides.flatMap((each) => (each.with ? providerModulePaths(pack, each.with) : []));
  const resources = new ResourceFolder(pack.directory, pack.manifest.resources, confined);
  const paths = { files: [pack.file, recordFileOf(pack), ...modules], folders: [resources.path] };
  try {
    const files = resources.files().map((name) => path.join(resources.path, name));
    return {
      files: [...paths.files, ...files.filter((file) => !EDITOR_FILE.test(file))],
      folders: resources.folders(),
    };
  } catch {
    // The lookup that needs this folder reports what is wrong with it.
    return paths;
  }
}

/** Every folder that `plugins` matches is watched, since one that is not a pack yet may still be being copied. */
const pluginPaths = (pack: Package): WatchedPaths => ({
  files: pluginFolders(pack).map(manifestIn),
  folders: pluginGlobs(pack).flatMap(({ from, patterns }) => patterns.flatMap((each) => foldersSearched(each, from))),
});

/** The package.json of each dependency, and the same path in every nearer node_modules that it could appear in. */
function dependencyPaths({ directory }: Package, names: string[]): WatchedPaths {
  const find = dependencyFinder(directory);
  const folders = names.length ? moduleFolders(directory) : [];
  const files = names.flatMap((name) => {
    const places = folders.map((folder) => path.join(folder, name));
    let found: string | undefined;
    try {
      found = find(name)?.directory;
    } catch {
      // Discovery reports a package.json that cannot be read.
    }
    return (found ? [...places.slice(0, Math.max(places.indexOf(found), 0)), found] : places).map(manifestIn);
  });
  // npm writes its lock file last, so a change to that file marks the end of an install.
  return {
    files: [...files, ...folders.slice(0, 1).map((folder) => path.join(folder, '.package-lock.json'))],
    folders: [],
  };
}

// The paths at which a change alters the text of an application or of its libraries.
import { path } from '../../node/disk/node.js';
import { packageRootOf } from '../../node/disk/package-root.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { discover } from '../../node/packages/discovery.js';
import { watchedPaths } from '../../node/packages/watched-paths.js';
import { Project } from './project.js';

/** The folders of the consumers, each of which may bring packs of its own. */
function consumerFolders(root: string, libraries: readonly string[] | undefined): string[] {
  try {
    return new Project(root, libraries, 'all').consumers.map(({ directory }) => directory);
  } catch {
    // Whoever watches reports a package.json that is broken, and runs again when that has changed.
    return [];
  }
}

/**
 * Some of the paths may not exist yet.
 * @param others The folders of consumers that no package.json leads to.
 */
export function watchedInProject(root: string, libraries?: readonly string[], others: string[] = []): WatchedPaths {
  const application = packageRootOf(root);
  const parts = [...new Set([root, ...others, ...consumerFolders(root, libraries)])].map((folder) => {
    try {
      return watchedPaths(discover({ consumer: packageRootOf(folder), application }));
    } catch {
      return { files: [path.join(application, 'package.json')], folders: [] };
    }
  });
  return {
    files: [...new Set(parts.flatMap(({ files }) => files))],
    folders: [...new Set(parts.flatMap(({ folders }) => folders))],
  };
}

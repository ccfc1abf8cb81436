import { realPath } from '../disk/files.js';
import { type Package, readPackage } from './package.js';
import { dependencyFinder, type Installed } from './resolve.js';

/**
 * Some packages and all that they depend on, at any depth. Discovery does not go so far: it stops at a package that has
 * no manifest, since a lookup starts from its own consumer.
 * @param application The one package whose development dependencies count too.
 */
export function withDependencies(starts: Package[], application?: Package): Package[] {
  const reached = new Map(starts.map((pack) => [pack.directory, pack]));
  const tried = new Set<string>();
  // The map grows as it is read.
  for (const from of reached.values()) {
    const find = dependencyFinder(from.directory);
    for (const name of from === application ? from.allDependencies : from.runtimeDependencies) {
      const found = unlessUnreadable(() => find(name));
      if (!found || tried.has(found.directory)) continue;
      // A development dependency with a command is a tool. Its own libraries are many, and not in the application.
      if (!from.runtimeDependencies.includes(name) && /"bin"\s*:/.test(found.text)) continue;
      tried.add(found.directory);
      const directory = realPath(found.directory);
      if (!reached.has(directory)) reached.set(directory, readPackage(directory, found.text));
    }
  }
  return [...reached.values()];
}

/** A package that cannot be read has no code in a bundle either. */
function unlessUnreadable(find: () => Installed | undefined): Installed | undefined {
  try {
    return find();
  } catch {
    return undefined;
  }
}

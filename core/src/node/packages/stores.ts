// pnpm and Bun keep a package's files in a store and link to them, so its real path says little about who installed it.
import { exists, realPath } from '../disk/files.js';
import { fs, path } from '../disk/node.js';
import type { Package } from './package.js';
import { entryScript } from './script.js';

/** Since version 11, pnpm gives each global install a project of its own: `global/v11/<hash>`. */
const PNPM_GLOBAL_PROJECT = /^(?<all>.*[\\/]global[\\/]v\d+)[\\/][^\\/]+[\\/]node_modules[\\/]/;

/** Whether a folder is in a store that all projects share: pnpm's `enableGlobalVirtualStore` or Bun's `globalStore`. */
export function isInSharedStore(directory: string): boolean {
  const parts = directory.split(path.sep);
  const store = parts.indexOf('links');
  return store >= 0 && store < parts.indexOf('node_modules') && !exists(path.join(ownerFolder(parts), 'package.json'));
}

const ownerFolder = (parts: string[]): string => parts.slice(0, parts.indexOf('node_modules')).join(path.sep);

export const isPnpmGlobal = (script: string): boolean => PNPM_GLOBAL_PROJECT.test(script);

/**
 * Returns the paths at which a package appears beside the packages that were installed with it, other than its real
 * folder. A `plugins` glob such as `../mytool-locale-*` has to start from those.
 */
export function placesAmongSiblings({ name, directory }: Package): string[] {
  const leadsHere = (link: string): boolean => link !== directory && exists(link) && realPath(link) === directory;
  const script = entryScript() ?? '';
  const inModules = path.join(path.sep, 'node_modules', name);
  const [virtualStore] = /^.*(?=[\\/]\.pnpm[\\/])/.exec(directory) ?? [];
  const links = [
    ...(script.includes(inModules) ? [script.slice(0, script.lastIndexOf(inModules)) + inModules] : []),
    ...(virtualStore ? [path.join(virtualStore, name), virtualStore + inModules] : []),
  ].filter(leadsHere);

  const globals = links.length ? PNPM_GLOBAL_PROJECT.exec(script)?.groups?.all : undefined;
  if (!globals) return links;
  // Each global install that is in use has a link here. A plain folder may be left over from an old one.
  const projects = fs.readdirSync(globals, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
  return [...links, ...projects.map((project) => path.join(globals, project.name, inModules))];
}

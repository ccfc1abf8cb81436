import { once } from '../../portable/base/values.js';
import { exists } from '../disk/files.js';
import { Module, path } from '../disk/node.js';
import { readPackageText } from '../disk/package-root.js';

interface PnpApi {
  resolveToUnqualified(request: string, issuer: string): string | null;
  getPackageInformation(locator: { name: null; reference: null }): { packageLocation: string };
}

export interface Installed {
  directory: string;
  /** The text of the package's package.json. */
  text: string;
}

const pnpOf = (directory: string): PnpApi | null | undefined =>
  process.versions.pnp
    ? (Module as unknown as { findPnpApi(from: string): PnpApi | null }).findPnpApi(directory + path.sep)
    : undefined;

/** The node_modules folders that a package's dependencies can be in, nearest first. They need not exist. */
export function moduleFolders(directory: string): string[] {
  const parent = path.dirname(directory);
  const own = path.basename(directory) === 'node_modules' ? [] : [path.join(directory, 'node_modules')];
  return parent === directory ? own : [...own, ...moduleFolders(parent)];
}

/** Finds a package's dependencies by name. It does not use `require.resolve`, since `exports` may hide package.json. */
export function dependencyFinder(from: string): (name: string) => Installed | undefined {
  const pnp = pnpOf(from);
  // A folder further up is checked only when it is needed, since Deno may prompt the user for permission each time.
  const folders = once(() => moduleFolders(from).map((folder) => ({ folder, isThere: once(() => exists(folder)) })));
  return (name) => {
    if (pnp) return installedAt(resolveWithPnp(pnp, name, from));
    for (const { folder, isThere } of folders()) {
      const found = isThere() && installedAt(folder + path.sep + name);
      if (found) return found;
    }
    return undefined;
  };
}

export function installedAt(directory: string | undefined): Installed | undefined {
  const text = directory && readPackageText(directory);
  return directory && text !== undefined ? { directory, text } : undefined;
}

function resolveWithPnp(pnp: PnpApi, name: string, from: string): string | undefined {
  try {
    const file = pnp.resolveToUnqualified(`${name}/package.json`, from + path.sep);
    return file ? path.dirname(file) : undefined;
  } catch {
    // The dependency is declared but not installed, as a library's devDependencies are.
    return undefined;
  }
}

/** The project that a package is installed in, if it is installed. A global package is its own project. */
export function installerOf(directory: string): string | undefined {
  const parts = directory.split(path.sep);
  const outermost = parts.indexOf('node_modules');
  if (outermost < 0) return undefined;
  const pnp = pnpOf(directory);
  if (pnp) return path.resolve(pnp.getPackageInformation({ name: null, reference: null }).packageLocation);
  const project = parts.slice(0, outermost).join(path.sep) || path.sep;
  if (exists(path.join(project, 'package.json'))) return project;
  const top = parts.slice(0, outermost + (parts[outermost + 1]?.startsWith('@') ? 3 : 2)).join(path.sep);
  return exists(path.join(top, 'package.json')) ? top : directory;
}

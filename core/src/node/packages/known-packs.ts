// The packs that a consumer lists in `packs`. They count as declared, wherever a package manager has put them.
import { closestLocales } from '../../portable/locale/closeness.js';
import type { Locale } from '../../portable/locale/locale.js';
import { exists } from '../disk/files.js';
import { path } from '../disk/node.js';
import type { Package } from './package.js';
import { dependencyFinder, type Installed, installedAt, moduleFolders } from './resolve.js';
import { placesAmongSiblings } from './stores.js';

/** The package that `release` makes to depend on every language. */
export const allPacksNameOf = (consumer: string): string => `${consumer}-locales`;

/** The names to look for. After a global install of the package with every language, the packs lie inside that one. */
export const knownPacksOf = ({ name, manifest }: Package): string[] =>
  manifest.packs.size ? [...manifest.packs.keys(), allPacksNameOf(name)] : [];

/** Finds a known pack from a consumer, or else from the application. Most are not installed, so a miss must be cheap. */
export function knownPackFinder(consumer: Package, application: Package): (name: string) => Installed | undefined {
  if (process.versions.pnp) return dependencyFinder(application.directory);
  // pnpm keeps a package apart from its siblings, and each of its links stands beside some of them.
  const steps = consumer.name.split('/').map(() => '..');
  const besideLinks = placesAmongSiblings(consumer).map((link) => path.join(link, ...steps));
  const folders = [
    ...new Set([...moduleFolders(application.directory), ...moduleFolders(consumer.directory), ...besideLinks]),
  ].filter(exists);
  return (name) => installedAt(folders.map((folder) => folder + path.sep + name).find(exists));
}

/** The known pack that would serve a user better than what is installed, or `undefined`. */
export function packToSuggest(
  { consumer, packages }: { consumer: Package; packages: Package[] },
  preferred: readonly Locale[],
  served: Locale[],
): string | undefined {
  const absent = [...consumer.manifest.packs].filter(([name]) => !packages.some((pack) => pack.name === name));
  const all = [...served, ...absent.flatMap(([, locales]) => locales)];
  const best = preferred.flatMap((locale) => closestLocales(locale, all))[0];
  if (!best || served.some((locale) => locale.equals(best))) return undefined;
  return absent.find(([, locales]) => locales.some((locale) => locale.equals(best)))?.[0];
}

import type { Locale } from '../locale/locale.js';
import { type Package, readPackage } from '../packages/package.js';

/** A folder of files, seen as a consumer whose resources it is. */
export function folderAsPackage(folder: string, options: { encoding?: string; rootLocale?: Locale }): Package {
  const pack = readPackage(folder, '{}');
  const { encoding, rootLocale = pack.manifest.rootLocale } = options;
  return { ...pack, manifest: { ...pack.manifest, resources: '.', encoding, rootLocale } };
}

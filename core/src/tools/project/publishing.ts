import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import type { Package } from '../../node/packages/package.js';
import { count } from '../output/wording.js';
import { packedAmong } from './packlist.js';

/** Those of some files that `npm publish` would put in a package's tarball. A private package has none. */
export async function publishedAmong(pack: Package, files: string[]): Promise<string[]> {
  const json = JSON.parse(readPackageText(pack.directory) ?? '{}') as Record<string, unknown>;
  if (json.private || !files.length) return [];
  // Dependencies hold none of the package's own files, so npm need not look for them.
  const manifest = {
    ...json,
    bundleDependencies: [],
    files: Array.isArray(json.files) ? json.files.map(String) : undefined,
  };
  return packedAmong(pack.directory, manifest, files);
}

/** Returns a note for the user if npm would leave some of a package's texts out of its tarball. */
export async function publishingNotes(pack: Package, files: string[]): Promise<string[]> {
  const json = JSON.parse(readPackageText(pack.directory) ?? '{}') as Record<string, unknown>;
  if (json.private) return [];
  const published = new Set(await publishedAmong(pack, files));
  const absent = files.filter((file) => !published.has(file));
  if (!absent.length) return [];
  const { resources } = pack.manifest;
  if (!published.size && Array.isArray(json.files))
    return [`Add "${resources}" to "files" in package.json, or the text will not be published.`];
  const first = path.relative(pack.directory, absent[0]!).replaceAll(path.sep, '/');
  const others = absent.length > 1 ? ` and ${count(absent.length - 1, 'other file')}` : '';
  return [
    `npm will not publish ${first}${others}. It goes by "files" in package.json, .npmignore and .gitignore, and leaves out links.`,
  ];
}

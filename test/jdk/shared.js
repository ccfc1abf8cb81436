// The checks in this folder need a JDK and the shared folder: SHARED=../shared npm run test:jdk
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

if (!process.env.SHARED) throw new Error('Set SHARED to the folder that has corpus/ and jdk/oracle.mjs');

export const oracle = await import(pathToFileURL(path.resolve(process.env.SHARED, 'jdk/oracle.mjs')));

/** A corpus's folder, and its files as `{ relative, baseName, tag }`. */
export function corpus(name) {
  const directory = path.resolve(process.env.SHARED, 'corpus', name);
  const files = readdirSync(directory, { recursive: true }).flatMap((relative) => {
    const [, base, suffix = 'und'] = /^([^_]+)(?:_(\w+))?\.properties$/.exec(relative) ?? [];
    return base ? { relative, baseName: base.replaceAll(path.sep, '.'), tag: suffix.replace('_', '-') } : [];
  });
  const distinct = (field) => [...new Set(files.map((file) => file[field]))];
  return { directory, files, baseNames: distinct('baseName'), tags: distinct('tag') };
}

// `npm run vendored` writes core/vendored.json, the list of the packages whose code is in core/dist.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import * as prettier from 'prettier';

const CORE = fileURLToPath(new URL('../core', import.meta.url));
export const LIST = path.join(CORE, 'vendored.json');

/** The start of the notice that core/build/licences.mjs writes for each package that it finds in a file. */
const NOTICE = /\/\*! (?<name>[@\w./-]+) (?<version>\d+\.\d+\.\d+[\w.+-]*)/g;

/** Each package and version in the build, with the files that have it. */
export function vendoredInBuild() {
  const found = new Map();
  const files = fs.readdirSync(path.join(CORE, 'dist'), { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  for (const file of files.map((name) => `dist/${name.replaceAll(path.sep, '/')}`).sort()) {
    for (const { groups } of fs.readFileSync(path.join(CORE, file), 'utf8').matchAll(NOTICE)) {
      const id = `${groups.name} ${groups.version}`;
      found.set(id, { ...groups, files: [...(found.get(id)?.files ?? []), file] });
    }
  }
  return [...found.keys()].sort().map((id) => found.get(id));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { ...(await prettier.resolveConfig(LIST)), filepath: LIST };
  fs.writeFileSync(LIST, await prettier.format(JSON.stringify(vendoredInBuild()), options));
}

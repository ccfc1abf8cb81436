// The output folder of `release`. A list in it says which files are the command's own, and no others are ever touched.
import { destinationOf, type Files } from '../../node/disk/atomic-write.js';
import { isInside, readFile, statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { located } from '../../portable/base/errors.js';
import { isStringArray } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { packageJson, refusal } from '../output/written-files.js';
import type { ReleasedPack } from './packages.js';

const LIST = '.localepack-release.json';

/** What it takes to make the folder hold exactly some packages. It fails if that would touch anyone else's files. */
export function planFolder(out: string, packs: ReleasedPack[]): { files: Files; leftOver: string[] } {
  const list = path.join(out, LIST);
  const earlier = earlierFiles(out, list);
  const folders = new Set(earlier.map((file) => path.join(out, path.relative(out, file).split(path.sep)[0]!)));
  for (const { directory } of packs) {
    const stats = fs.lstatSync(directory, { throwIfNoEntry: false });
    if (stats && (!folders.has(directory) || stats.isSymbolicLink()))
      throw refusal(directory, 'exists, and this command did not make it');
  }
  const files: Files = new Map(packs.flatMap((pack) => [...pack.files]));
  const leftOver = earlier.filter((file) => !files.has(file));
  const names = Array.from(files.keys(), (file) => path.relative(out, file).replaceAll(path.sep, '/'));
  return { files: new Map([[list, packageJson({ files: names.sort() })], ...files]), leftOver };
}

function earlierFiles(out: string, list: string): string[] {
  if (!fs.existsSync(list)) {
    const isFree =
      !fs.existsSync(out) || (statOf(out)!.isDirectory() && fs.readdirSync(out).every((name) => name.startsWith('.')));
    if (isFree) return [];
    throw refusal(out, 'is not empty, and this command did not make it');
  }
  try {
    const { files } = Object(parseJson(decode(readFile(list)), 'MALFORMED_FILE')) as { files?: unknown };
    if (!isStringArray(files)) throw new Error('Expected an object with "files"');
    // Neither an edited list nor a link may lead outside the folder.
    return files.map((name) => path.join(out, name)).filter((file) => isInside(out, destinationOf(path.dirname(file))));
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { file: list });
  }
}

/** Removes files, and each folder below `out` that is then empty. */
export function removeLeftOver(out: string, files: string[]): void {
  for (const file of files) {
    fs.rmSync(file, { force: true });
    for (
      let folder = path.dirname(file);
      folder !== out && fs.existsSync(folder) && !fs.readdirSync(folder).length;
      folder = path.dirname(folder)
    )
      fs.rmdirSync(folder);
  }
}

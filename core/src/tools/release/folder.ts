// The output folder of `release`. A list in it says which files are the command's own, and no others are ever touched.
import { destinationOf, removeTemporaryFiles, writeAtomically } from '../../node/disk/atomic-write.js';
import { isInside, readFile, statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { located } from '../../portable/base/errors.js';
import { isStringArray } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { changedAmong, packageJson, refusal } from '../output/written-files.js';
import type { ReleasedPack } from './packages.js';

const LIST = '.localepack-release.json';

export interface FolderPlan {
  out: string;
  /** The files of the packs. */
  files: string[];
  /** Those that an earlier release wrote, and this one does not. */
  leftOver: string[];
}

/** What it takes to make the folder hold exactly some packages. It fails if that would touch anyone else's files. */
export function planFolder(out: string, packs: ReleasedPack[]): FolderPlan {
  const list = path.join(out, LIST);
  const earlier = earlierFiles(out, list);
  const folders = new Set(earlier.map((file) => path.join(out, path.relative(out, file).split(path.sep)[0]!)));
  for (const { directory } of packs) {
    const stats = fs.lstatSync(directory, { throwIfNoEntry: false });
    if (stats && (!folders.has(directory) || stats.isSymbolicLink()))
      throw refusal(directory, 'exists, and this command did not make it');
  }
  const files = new Set(packs.flatMap((pack) => [...pack.files.keys()]));
  return { out, files: [...files], leftOver: earlier.filter((file) => !files.has(file)) };
}

/**
 * The list names each file before it is written, and until it is removed. So wherever a run is killed, the next one knows
 * the folder for its own.
 * @param write Writes the files of the packs.
 */
export function writeFolder({ out, files, leftOver }: FolderPlan, write: () => void): void {
  const list = path.join(out, LIST);
  function writeList(all: string[]): void {
    const names = all.map((file) => path.relative(out, file).replaceAll(path.sep, '/'));
    writeAtomically(changedAmong(new Map([[list, packageJson({ files: names.sort() })]])));
  }
  const isNew = !fs.existsSync(out);
  writeList([...files, ...leftOver]);
  // npm would pack a temporary file that a killed run has left.
  for (const folder of new Set([...files, ...leftOver].map((file) => path.dirname(file))))
    removeTemporaryFiles(folder, 'all');
  try {
    write();
  } catch (error) {
    if (isNew && fs.readdirSync(out).length === 1) fs.rmSync(out, { recursive: true });
    throw error;
  }
  removeLeftOver(out, leftOver);
  writeList(files);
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
function removeLeftOver(out: string, files: string[]): void {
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

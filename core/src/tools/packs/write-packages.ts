import { destinationOf, type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { isInside } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { Failure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { changedAmong, packageJson, refusal } from '../output/written-files.js';
import { readBack, type TextFileEdit } from '../texts/write/read-back.js';

export interface NewPackage {
  name: string;
  directory: string;
  files: Files;
  /** The files of texts that the command has written itself, and not copied. */
  edits?: TextFileEdit[];
  /** Files of the package that the new ones take the place of. */
  replaced?: string[];
}

/** Writes packages. With `force`, each may replace an earlier one of its name, but none may reach one of `inputs`. */
export function writePackages(packages: NewPackage[], inputs: string[], force = false, progress = silently): void {
  const read = new Set(inputs.map(destinationOf));
  const changed = packages.flatMap(({ name, directory, files, edits = [] }) => {
    const input = [...files.keys()].find((file) => read.has(destinationOf(file)));
    if (input) throw refusal(input, 'is an input of this command');

    const changes = changedAmong(files);
    const isPackage = fs.existsSync(path.join(directory, 'package.json'));
    if (isPackage && !isMadePackage(directory, name))
      throw refusal(directory, `is a package other than the ${name} that this command makes`);
    // A second run is a mistake even when it would write the same.
    if (isPackage && !force)
      throw new Failure(`${shown(directory)} exists already, so nothing was written. Use --force to overwrite.`);
    const isOurs = (file: string): boolean => isPackage && isInside(destinationOf(directory), destinationOf(file));
    const foreign = changes.find(([file]) => fs.existsSync(file) && !isOurs(file));
    if (foreign) throw refusal(foreign[0], 'exists, and this command did not make it');
    edits.forEach(readBack);
    return changes;
  });
  const before = packages.flatMap(({ edits = [] }) => edits.map((edit) => [edit.file, edit.before] as const));
  writeAtomically(progress('Writing', changed), new Map(before));
  for (const file of packages.flatMap(({ replaced = [] }) => replaced)) fs.rmSync(file, { force: true });
}

const CODE_FIELDS = /^(main|module|exports|bin|scripts|workspaces|\w*[dD]ependencies)$/;

/** Whether a package is as `newPackageJson` describes one: text, and no code. */
function isMadePackage(directory: string, name: string): boolean {
  const pack = readPackage(directory);
  if (pack.error || !pack.declared || pack.name !== name || pack.manifest.provides.some((each) => each.with))
    return false;
  const json = JSON.parse(readPackageText(directory)!) as Record<string, unknown>;
  return [json.keywords].flat().includes('localepack') && !Object.keys(json).some((field) => CODE_FIELDS.test(field));
}

/** The package.json of a package that holds only text. It publishes its resources and `others`. */
export const newPackageJson = (name: string, description: string, localepack: object, others: string[] = []): string =>
  packageJson({
    name,
    version: '1.0.0',
    description,
    keywords: ['localepack'],
    files: ['resources', ...others],
    localepack,
  });

/** The `stale` of a new translation pack. It is spelled out, since the pack may meet a release that has no such field. */
export const staleFieldFor = ({ manifest }: Package): 'skip' | undefined =>
  manifest.stale === 'serve' ? undefined : 'skip';

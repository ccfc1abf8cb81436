import { destinationOf, type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { type FileContent, isInside, isUpToDate, statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { DEFAULT_ROOT_LOCALE, readPackageText } from '../../node/disk/package-root.js';
import type { Manifest } from '../../node/packages/manifest.js';
import { readPackage } from '../../node/packages/package.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';
import { Failure } from './failure.js';
import { silently } from './progress.js';
import { shown } from './wording.js';

// What a command may replace. `--force` never reaches an input, or a file that is not the command's kind of output.

export const changedAmong = (files: Files): [string, FileContent][] =>
  [...files].filter(([file, content]) => !isUpToDate(file, content));

const refusal = (file: string, why: string): Failure =>
  new Failure(`${shown(file)} ${why}, so nothing was written. Choose another place with --out.`);

type IsEarlierOutput = (text: string, file: string) => boolean;

/** Writes generated code. It replaces only an empty file, or one whose text `isEarlierOutput` recognises. */
export const writeGenerated = (files: Files, isEarlierOutput: IsEarlierOutput): void =>
  writeChanged(changedAmong(files), isEarlierOutput);

/** Like `writeGenerated`, for files that are known to have changed. It saves generating them again for the comparison. */
export function writeChanged(changed: [string, FileContent][], isEarlierOutput: IsEarlierOutput): void {
  for (const [file] of changed.filter(([each]) => fs.existsSync(each))) {
    const text = statOf(file)?.isFile() ? fs.readFileSync(file, 'utf8') : undefined;
    if (text === undefined || (text && !isEarlierOutput(text, file)))
      throw refusal(file, 'exists, and this command did not generate it');
  }
  writeAtomically(changed);
}

export interface NewPackage {
  name: string;
  directory: string;
  files: Files;
}

/** Writes packages. With `force`, each may replace an earlier one of its name, but none may reach one of `inputs`. */
export function writePackages(packages: NewPackage[], inputs: string[], force = false, progress = silently): void {
  const read = new Set(inputs.map(destinationOf));
  const changed = packages.flatMap(({ name, directory, files }) => {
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
    return changes;
  });
  writeAtomically(progress('Writing', changed));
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

export const packageJson = (fields: Record<string, unknown>): string => `${JSON.stringify(fields, null, 2)}\n`;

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

/** A `bundleName` for a manifest, which need not spell out the default. */
export const unlessDefault = (template: string): string | undefined => (template === '{name}' ? undefined : template);

/** The fields that say how a consumer's files are read, less those that have their default. */
export const fieldsOf = ({
  bundleName,
  rootLocale,
  syntax,
  empty,
  encoding,
  parents,
}: Manifest): Record<string, unknown> => ({
  bundleName: unlessDefault(bundleName),
  rootLocale: String(rootLocale) === DEFAULT_ROOT_LOCALE ? undefined : rootLocale,
  syntax: syntax === DEFAULT_SYNTAX ? undefined : syntax,
  empty: empty === 'value' ? undefined : empty,
  encoding,
  parents: parents.size ? Object.fromEntries(parents) : undefined,
});

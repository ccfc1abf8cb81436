import { fs, path } from '../disk/node.js';
import { Failure } from '../project/failure.js';
import { silently } from '../project/progress.js';
import { count, shown } from '../project/wording.js';

export type Files = Map<string, string | Uint8Array>;

const isUpToDate = (file: string, content: string | Uint8Array): boolean =>
  fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content));

/** Writes all of the files, or none if that would overwrite one and `force` is not set. */
export function writeFiles(files: Files, force: boolean | undefined, progress = silently): void {
  const changed = [...files].filter(([file, content]) => !isUpToDate(file, content));
  const [first, ...others] = changed.map(([file]) => file).filter((file) => fs.existsSync(file));
  if (first && !force) {
    const which = others.length
      ? `${shown(first)} and ${count(others.length, 'more file')} exist`
      : `${shown(first)} exists`;
    throw new Failure(`${which} already, so nothing was written. Use --force to overwrite.`);
  }
  for (const [file, content] of progress('Writing', changed)) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}

/** For a command that makes a package: a second run is a mistake even when it would write the same. */
export function requireNew(directories: string[], force: boolean | undefined): void {
  const taken = directories.find((directory) => fs.existsSync(path.join(directory, 'package.json')));
  if (taken && !force)
    throw new Failure(`${shown(taken)} exists already, so nothing was written. Use --force to overwrite.`);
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

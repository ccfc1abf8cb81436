import { type Files, writeAtomically } from '../../node/disk/atomic-write.js';
import { statOf } from '../../node/disk/files.js';
import { type FileContent, isUpToDate } from '../../node/disk/file-content.js';
import { fs } from '../../node/disk/node.js';
import { Failure } from './failure.js';
import { silently } from './progress.js';
import { shown } from './wording.js';

// What a command may replace. `--force` never reaches an input, or a file that is not the command's kind of output.

export const changedAmong = (files: Files): [string, FileContent][] =>
  [...files].filter(([file, content]) => !isUpToDate(file, content));

export const refusal = (file: string, why: string): Failure =>
  new Failure(`${shown(file)} ${why}, so nothing was written. Choose another place with --out.`);

type IsEarlierOutput = (text: string, file: string) => boolean;

/** Writes generated code. It replaces only an empty file, or one whose text `isEarlierOutput` recognises. */
export const writeGenerated = (files: Files, isEarlierOutput: IsEarlierOutput): void =>
  writeChanged(changedAmong(files), isEarlierOutput);

/** Like `writeGenerated`, for files that are known to have changed. It saves generating them again for the comparison. */
export function writeChanged(
  changed: [string, FileContent][],
  isEarlierOutput: IsEarlierOutput,
  progress = silently,
): void {
  for (const [file] of changed.filter(([each]) => fs.existsSync(each))) {
    const text = statOf(file)?.isFile() ? fs.readFileSync(file, 'utf8') : undefined;
    if (text === undefined || (text && !isEarlierOutput(text, file)))
      throw refusal(file, 'exists, and this command did not generate it');
  }
  writeAtomically(progress('Writing', changed));
}

export const packageJson = (fields: Record<string, unknown>): string => `${JSON.stringify(fields, null, 2)}\n`;

import { readFile } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { once } from '../../portable/base/values.js';
import { script } from '../../portable/formats/module/format.js';
import { formatOfFile, isBuiltInFormat } from '../../portable/formats/table.js';
import { isGenerated } from '../output/generated.js';

/**
 * Tells bundles from the data, configuration and scripts that share their folder and their extensions, without running
 * any. `expected` says that the file's name already marks it as one: it has translations, or its service is named.
 */
export function isBundleFile(file: string, expected: boolean): boolean {
  const format = formatOfFile(file);
  if (!isBuiltInFormat(format.name)) return false;
  const ascii = once(() => asciiOf(file));
  if (format === script && isGenerated(ascii())) return false;
  return format.recognise?.({ name: path.basename(file), isExpected: expected, ascii }) ?? true;
}

/** Enough of a file's text to see its syntax, in any encoding. */
function asciiOf(file: string): string {
  try {
    return Buffer.from(readFile(file)).toString('latin1').replaceAll('\0', '');
  } catch {
    // Whoever reads it as a bundle reports why it cannot be read.
    return '';
  }
}

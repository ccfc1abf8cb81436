import { readFile } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { formatOf } from '../../portable/formats/read.js';
import { isGenerated } from './generated.js';

const NEVER = /^(package(-lock)?|[tj]sconfig(\.\w+)?)\.json$/;
const BUNDLE_MODULE = /ResourceBundle|(export\s+default|module\.exports\s*=)\s*\{/;

export const formatOfFile = (file: string): string => formatOf(path.extname(file).slice(1));

/**
 * Tells bundles from the data, configuration and scripts that share their folder and their extensions, without running
 * any. `expected` says that the file's name already marks it as one: it has translations, or its service is named.
 */
export function isBundleFile(file: string, expected: boolean): boolean {
  const format = formatOfFile(file);
  if (format === 'properties' || format === 'arb' || format === 'po') return true;
  if (format === 'xml')
    return (/<([a-z][\w:.-]*)/i.exec(asciiOf(file).replace(/<!--[^]*?-->/g, ''))?.[1] ?? 'properties') === 'properties';
  if (format === 'json') return !NEVER.test(path.basename(file)) && (expected || !/^[^{]*?\[/.test(asciiOf(file)));
  if (format !== 'module') return false;
  const text = asciiOf(file);
  return !isGenerated(text) && (expected || BUNDLE_MODULE.test(text));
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

// Reads a package's tarball that anyone may have made. It writes nothing, so a refusal leaves nothing behind.
import type { ReadEntry } from 'tar';
import { Failure } from '../output/failure.js';
import type { PackageFiles } from './tarball.js';

const MOST_FILES = 20_000;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/**
 * The files of a tarball, by their paths below its one top folder.
 * @param name What to call the file in a message.
 * @param limit The most bytes that it may unpack to.
 */
export function filesOfTarball(bytes: Uint8Array, name: string, limit: number): PackageFiles {
  const refuse = (reason: string): never => {
    throw new Failure(`${name} was not taken, because it ${reason}.`);
  };
  const files: PackageFiles = new Map();
  const places = new Set<string>();
  for (const { entry, chunks } of entriesOf(inflated(bytes, limit, refuse), refuse)) {
    const steps = entry.path.split('/').filter((step) => step && step !== '.');
    const shown = JSON.stringify(entry.path.slice(0, 200));
    if (/^\/|[\\:\p{Cc}]/u.test(entry.path) || steps.some((step) => /^[. ]+$/.test(step)))
      refuse(`has an entry that leads outside: ${shown}`);
    if (entry.type === 'Directory') continue;
    if (entry.type !== 'File' && entry.type !== 'OldFile') refuse(`has a link or a device: ${shown}`);
    const file = steps.slice(1).join('/');
    // macOS adds these to an archive, for what its own disks know about a file.
    if (steps.at(-1)!.startsWith('._')) continue;
    if (!file) refuse(`has ${shown} outside a folder, so it is no package. Make it with npm pack`);
    // On some disks, the second of two such entries would replace the one that was checked.
    if (places.size === places.add(file.normalize().toLowerCase()).size) refuse(`has ${shown} twice`);
    if (files.set(file, Buffer.concat(chunks)).size > MOST_FILES) refuse(`has more than ${MOST_FILES} files`);
  }
  return files.has('package.json') ? files : refuse('has no package.json');
}

function inflated(bytes: Uint8Array, limit: number, refuse: (reason: string) => never): Buffer {
  if (!isGzip(bytes)) refuse('is no .tgz file, as npm pack makes them');
  try {
    return process.getBuiltinModule('node:zlib').gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    return refuse(error instanceof RangeError ? `unpacks to more than ${limit / 2 ** 20} MB` : 'is damaged or cut off');
  }
}

function entriesOf(archive: Buffer, refuse: (reason: string) => never): { entry: ReadEntry; chunks: Buffer[] }[] {
  // The parser would unpack a second layer of compression, with no limit.
  if (isGzip(archive)) refuse('is compressed twice');
  const { Parser }: typeof import('tar') = require('tar');
  const found: { entry: ReadEntry; chunks: Buffer[] }[] = [];
  let isDamaged = false;
  const parser = new Parser({ strict: true, brotli: false, zstd: false });
  const keep = (entry: ReadEntry): void => {
    const chunks: Buffer[] = [];
    found.push({ entry, chunks });
    entry.on('data', (chunk: Buffer) => chunks.push(chunk)).resume();
  };
  parser
    .on('entry', keep)
    .on('ignoredEntry', keep)
    .on('error', () => (isDamaged = true));
  // Given all of it at once, the parser is done when this returns.
  parser.end(archive);
  const isWhole = ({ entry, chunks }: (typeof found)[number]): boolean =>
    chunks.reduce((size, chunk) => size + chunk.length, 0) === entry.size;
  return isDamaged || !found.every(isWhole) ? refuse('is damaged or cut off') : found;
}

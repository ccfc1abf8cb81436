// Writes a package as npm does, so that `npm install` takes the file.
import { fs, path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { packedAmong } from '../project/packlist.js';

/** The contents of a package's files, by their paths within it. */
export type PackageFiles = Map<string, string | Uint8Array>;

const BLOCK = 512;
/** npm gives every file this time, so that the same files make the same tarball. */
const TIME = new Date('1985-10-26T08:15:00Z');

export function tarballOf(files: PackageFiles): Uint8Array {
  const { Header, Pax }: typeof import('tar') = require('tar');
  const blocks = [...files].flatMap(([name, content]) => {
    const bytes = Buffer.from(content);
    const entry = `package/${name.replaceAll(path.sep, '/')}`;
    const header = new Header({ path: entry, type: 'File', mode: 0o644, size: bytes.length, mtime: TIME });
    const needsLongName = header.encode();
    const padding = Buffer.alloc(-bytes.length & (BLOCK - 1));
    return [...(needsLongName ? [new Pax({ path: entry }).encode()] : []), header.block!, bytes, padding];
  });
  return process.getBuiltinModule('node:zlib').gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}

/** The files of a package's folder that `npm pack` would take. No script of it runs. */
export async function filesToPack(directory: string): Promise<PackageFiles> {
  const json = JSON.parse(readPackageText(directory)!) as { files?: unknown };
  const manifest = {
    ...json,
    bundleDependencies: [],
    files: Array.isArray(json.files) ? json.files.map(String) : undefined,
  };
  const packed = await packedAmong(directory, manifest, filesBelow(directory));
  return new Map(packed.sort().map((file) => [path.relative(directory, file), fs.readFileSync(file)]));
}

const NEVER_PACKED = ['node_modules', '.git', '.localepack'];

const filesBelow = (folder: string): string[] =>
  fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return NEVER_PACKED.includes(entry.name) ? [] : filesBelow(file);
    return entry.isFile() ? file : [];
  });

import path from 'node:path';
import zlib from 'node:zlib';
import { Header } from 'tar';
import { folder, write } from './fixtures.js';

/** The bytes of a .tgz with exactly these entries, which need not be ones that npm would make. */
export function archive(entries) {
  const blocks = entries.flatMap(({ content = '', ...fields }) => {
    const bytes = Buffer.from(
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    const header = new Header({ type: 'File', mode: 0o644, mtime: new Date(0), size: bytes.length, ...fields });
    header.encode();
    return [header.block, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return zlib.gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/** The path of a new tarball with some files, by their paths in the package, and any other entries. */
export function tarballFile(files, others = []) {
  const entries = Object.entries(files).map(([name, content]) => ({ path: `package/${name}`, content }));
  return path.join(write(folder(), { 'pack.tgz': archive([...entries, ...others]) }), 'pack.tgz');
}

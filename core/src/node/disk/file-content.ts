import { statOf } from './files.js';
import { fs } from './node.js';

/** A file's content. Content that is too large to hold in memory is given as a function that yields its pieces. */
export type FileContent = string | Uint8Array | (() => Iterable<string>);

/** Whether a file already has this content. CRLF counts as LF, since Git may have checked a text file out with CRLF. */
export function isUpToDate(file: string, content: FileContent): boolean {
  if (!statOf(file)?.isFile()) return false;
  if (typeof content === 'function') return consistsOf(fs.readFileSync(file), content());
  const bytes = fs.readFileSync(file);
  return bytes.equals(Buffer.from(content)) || bytes.toString().replaceAll('\r\n', '\n') === content;
}

function consistsOf(bytes: Buffer, pieces: Iterable<string>): boolean {
  const lineEnd = bytes[bytes.indexOf('\n') - 1] === 0x0d ? '\r\n' : '\n';
  let at = 0;
  for (const piece of pieces) {
    const expected = Buffer.from(piece.replaceAll('\n', lineEnd));
    if (!expected.equals(bytes.subarray(at, (at += expected.length)))) return false;
  }
  return at === bytes.length;
}

import { isUtf8 } from 'node:buffer';
import { encodingName, markedEncoding } from '../../portable/formats/decode.js';
import { decodingFor } from '../../portable/formats/read.js';
import type { BundleFile } from '../project/bundle-file.js';
import { decodingOf } from '../project/contents.js';

/** The encoding that a file is read in. */
export function encodingOfFile(file: BundleFile, bytes: Uint8Array): string {
  const { encoding } = decodingFor(file.format, bytes, decodingOf(file));
  return markedEncoding(bytes) ?? encodingName(encoding ?? (isUtf8(bytes) ? 'utf-8' : 'latin1'))!;
}

/** An edited text in its file's encoding, with the other bytes as they were. It is `undefined` if that cannot be done. */
export function reEncode(bytes: Uint8Array, before: string, after: string, encoding: string): Uint8Array | undefined {
  if (encoding.startsWith('utf')) {
    const encode = (text: string): Buffer => {
      const encoded = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
      return encoding === 'utf-16be' ? encoded.swap16() : encoded;
    };
    // What is left over at the start is the byte-order mark.
    return Buffer.concat([bytes.subarray(0, bytes.length - encode(before).length), encode(after)]);
  }

  // There is no encoder for a legacy encoding, but each has ASCII, which can go in before an ASCII ending.
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const ending = after.slice(same);
  const isAscii = (text: string): boolean => Buffer.byteLength(text) === text.length;
  if (!isAscii(ending) || !isAscii(before.slice(same))) return undefined;
  return Buffer.concat([bytes.subarray(0, bytes.length - (before.length - same)), Buffer.from(ending)]);
}

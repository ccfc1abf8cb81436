// A server such as nginx sends `fr.json.gz` in place of `fr.json`, if it is there. So such a twin must change with its file.
import { brotliCompressSync, brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { bytesIfAny } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';

interface Codec {
  pack(text: string): Uint8Array;
  unpack(bytes: Uint8Array): Buffer;
}

/** By their endings. Node 20 cannot write Zstandard, so those twins are removed. */
const CODECS: Readonly<Record<string, Codec | undefined>> = {
  '.gz': { pack: gzipSync, unpack: gunzipSync },
  '.br': { pack: brotliCompressSync, unpack: brotliDecompressSync },
  '.zst': undefined,
};

/** The name of the file that another is a twin of, or else its own. */
export const withoutTwinEnding = (name: string): string =>
  path.extname(name) in CODECS ? name.slice(0, -path.extname(name).length) : name;

/** The new content of each twin that a file has and that differs from it. It is `undefined` for one that must go. */
export function outdatedTwinsOf(file: string, text: string, hasChanged: boolean): [string, Uint8Array | undefined][] {
  return Object.entries(CODECS).flatMap(([ending, codec]) => {
    const bytes = bytesIfAny(file + ending);
    const isRight = codec ? bytes && holds(bytes, codec, text) : !hasChanged;
    return bytes && !isRight ? [[file + ending, codec?.pack(text)]] : [];
  });
}

function holds(bytes: Uint8Array, { unpack }: Codec, text: string): boolean {
  try {
    return unpack(bytes).toString() === text;
  } catch {
    return false;
  }
}

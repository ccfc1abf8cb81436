import { isUtf8 } from 'node:buffer';
import { decode, encodingName, markedEncoding } from '../../../portable/formats/decode.js';
import { decodingFor } from '../../../portable/formats/read.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { decodingOf } from '../../project/contents.js';

/** The encoding that a file is read in. */
export function encodingOfFile(file: BundleFile, bytes: Uint8Array): string {
  const { encoding } = decodingFor(file.format, bytes, decodingOf(file));
  return markedEncoding(bytes) ?? encodingName(encoding ?? (isUtf8(bytes) ? 'utf-8' : 'latin1'))!;
}

/** An edited text in its file's encoding, or `undefined` if that encoding cannot be written. */
export function reEncode(bytes: Uint8Array, before: string, after: string, encoding: string): Uint8Array | undefined {
  if (encoding.startsWith('utf')) {
    const encode = (text: string): Buffer => {
      const encoded = Buffer.from(text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
      return encoding === 'utf-16be' ? encoded.swap16() : encoded;
    };
    // What is left over at the start is the byte-order mark.
    return Buffer.concat([bytes.subarray(0, bytes.length - encode(before).length), encode(after)]);
  }

  // Node has no encoder for a legacy encoding. The file shows the bytes of its own characters, and the decoder knows the rest.
  const inFile = bytesOfCharacters(bytes, before, encoding);
  const hasNew = [...after].some((character) => character >= '\x80' && !inFile.has(character));
  const known = hasNew ? new Map([...charactersOf(encoding), ...inFile]) : inFile;
  const encoded = Array.from(
    after,
    (character) => known.get(character) ?? (character < '\x80' ? [character.charCodeAt(0)] : undefined),
  );
  if (encoded.includes(undefined)) return undefined;
  const result = Uint8Array.from(encoded.flat() as number[]);
  // An encoding with shift states, such as ISO-2022-JP, cannot be put together a character at a time.
  return tryDecode(result, encoding) === after ? result : undefined;
}

function bytesOfCharacters(bytes: Uint8Array, text: string, encoding: string): Map<string, number[]> {
  if (bytes.length === text.length) return new Map(Array.from(bytes, (byte, index) => [text[index]!, [byte]]));
  const decoder = new TextDecoder(encoding);
  const known = new Map<string, number[]>();
  let start = 0;
  for (let end = 1; end <= bytes.length; end++) {
    const character = decoder.decode(bytes.subarray(end - 1, end), { stream: true });
    if (!character) continue;
    known.set(character, [...bytes.subarray(start, end)]);
    start = end;
  }
  return known;
}

/** The bytes of each character that a legacy encoding writes in one byte or two, other than ASCII. */
function charactersOf(encoding: string): Map<string, number[]> {
  const known = new Map<string, number[]>();
  function add(...bytes: number[]): boolean {
    const text = tryDecode(Uint8Array.from(bytes), encoding);
    if (text?.length === 1 && !known.has(text)) known.set(text, bytes);
    return text !== undefined;
  }
  for (let first = 0x80; first <= 0xff; first++)
    if (!add(first)) for (let second = 0x40; second <= 0xfe; second++) add(first, second);
  return known;
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decode(bytes, { encoding });
  } catch {
    return undefined;
  }
}

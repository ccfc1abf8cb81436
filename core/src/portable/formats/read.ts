import { once } from '../base/values.js';
import type { Table } from '../bundle/layer.js';
import { decode, type Decoding, encodingName } from './decode.js';
import type { Entry, Format, ReadOptions, TextFormat } from './format.js';

/** A PO file's header may follow a long licence. */
const HEAD_BYTES = 8192;

/**
 * Adds the encoding that a file declares to `decoding`. A declared Unicode encoding is ignored, because editors leave
 * that declaration in place whatever they save the file as.
 */
export function decodingFor<T extends Decoding>(format: Format, content: Uint8Array | string, decoding: T): T {
  const declared = format.reader?.declaredEncoding;
  if (typeof content === 'string' || !declared) return decoding;
  const label = declared(String.fromCharCode(...content.subarray(0, HEAD_BYTES)));
  return label && !encodingName(label)?.startsWith('utf') ? { ...decoding, encoding: label } : decoding;
}

export const decodeFile = (format: Format, content: Uint8Array | string, decoding: Decoding): string =>
  decode(content, decodingFor(format, content, decoding));

const readEntries = (format: TextFormat, content: Uint8Array | string, options: ReadOptions): Entry[] =>
  format.reader.entries(decodeFile(format, content, options), options);

/** Parses a file the quick way. The file is parsed again in full only if the line or the path of a key is asked for. */
export function readTable(format: TextFormat, content: Uint8Array | string, options: ReadOptions): Table {
  const table = format.reader.parse(decodeFile(format, content, options), options);
  const entries = once(() => new Map(readEntries(format, content, options).map((entry) => [entry.key, entry])));
  return {
    get: (key) => table.get(key),
    keys: () => table.keys(),
    madeFrom: table.madeFrom,
    rules: table.rules,
    untranslated: () => table.untranslated?.() ?? [],
    line: (key) => entries().get(key)?.line,
    path: (key) => (format.keepsNesting && key.includes('.') ? entries().get(key)?.path : undefined),
  };
}

import { once } from '../base/values.js';
import type { Table } from '../bundle/layer.js';
import { arb } from './arb/format.js';
import { decode, type Decoding, encodingName } from './decode.js';
import type { Entry, ReadOptions } from './format.js';
import { json } from './json/format.js';
import { po } from './po/format.js';
import { properties } from './properties/format.js';
import { xml } from './xml/format.js';

const TEXT_FORMATS = { properties, json, xml, arb, po };

export type TextFormatName = keyof typeof TEXT_FORMATS;

/** The built-in file formats. */
export type BundleFormat = 'module' | TextFormatName;

/** In the order that they are tried. */
export const FORMATS: readonly BundleFormat[] = ['module', 'properties', 'json', 'xml', 'arb', 'po'];

export const isTextFormat = (format: string): format is TextFormatName => Object.hasOwn(TEXT_FORMATS, format);

export const extensionsOf = (format: string): string[] => (format === 'module' ? ['js', 'mjs', 'cjs'] : [format]);

export const formatOf = (extension: string): string =>
  /^[mc]?js$/i.test(extension) ? 'module' : extension.toLowerCase();

/** A PO file's header may follow a long licence. */
const HEAD_BYTES = 8192;

/** With the encoding that the file declares. Editors leave a Unicode one in place whatever they save as, so that is ignored. */
export function decodingFor<T extends Decoding>(format: string, content: Uint8Array | string, decoding: T): T {
  const declared = isTextFormat(format) ? TEXT_FORMATS[format].declaredEncoding : undefined;
  if (typeof content === 'string' || !declared) return decoding;
  const label = declared(String.fromCharCode(...content.subarray(0, HEAD_BYTES)));
  return label && !encodingName(label)?.startsWith('utf') ? { ...decoding, encoding: label } : decoding;
}

export const decodeFile = (format: string, content: Uint8Array | string, decoding: Decoding): string =>
  decode(content, decodingFor(format, content, decoding));

export const readEntries = (format: TextFormatName, content: Uint8Array | string, options: ReadOptions): Entry[] =>
  TEXT_FORMATS[format].entries(decodeFile(format, content, options), options);

/** Lines and paths cost a second reading, which happens only when one is needed. */
export function readTable(format: TextFormatName, content: Uint8Array | string, options: ReadOptions): Table {
  const table = TEXT_FORMATS[format].parse(decodeFile(format, content, options), options);
  const entries = once(() => new Map(readEntries(format, content, options).map((entry) => [entry.key, entry])));
  return {
    get: (key) => table.get(key),
    keys: () => table.keys(),
    line: (key) => entries().get(key)?.line,
    path: (key) => (format === 'json' && key.includes('.') ? entries().get(key)?.path : undefined),
  };
}

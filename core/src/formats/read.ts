import type { Table } from '../bundle/layer.js';
import { decode, type Decoding } from './decode.js';
import type { Entry } from './format.js';
import { json } from './json.js';
import { properties } from './properties.js';
import { xml, xmlDecoding } from './xml.js';

const TEXT_FORMATS = { properties, json, xml };

export type TextFormatName = keyof typeof TEXT_FORMATS;

/** The built-in file formats. */
export type BundleFormat = 'module' | TextFormatName;

/** In the order that they are tried. */
export const FORMATS: readonly BundleFormat[] = ['module', 'properties', 'json', 'xml'];

export const isTextFormat = (format: string): format is TextFormatName => Object.hasOwn(TEXT_FORMATS, format);

export const extensionsOf = (format: string): string[] => (format === 'module' ? ['js', 'mjs', 'cjs'] : [format]);

export const formatOf = (extension: string): string =>
  /^[mc]?js$/i.test(extension) ? 'module' : extension.toLowerCase();

const decodeFile = (format: string, content: Uint8Array | string, decoding: Decoding): string =>
  decode(content, format === 'xml' ? xmlDecoding(content, decoding) : decoding);

export const readEntries = (format: TextFormatName, content: Uint8Array | string, decoding: Decoding): Entry[] =>
  TEXT_FORMATS[format].entries(decodeFile(format, content, decoding));

/** Line numbers cost a second reading, which happens only when an error needs one. */
export function readTable(format: TextFormatName, content: Uint8Array | string, decoding: Decoding): Table {
  const table = TEXT_FORMATS[format].parse(decodeFile(format, content, decoding));
  let lines: Map<string, number> | undefined;
  return {
    get: (key) => table.get(key),
    keys: () => table.keys(),
    line: (key) =>
      (lines ??= new Map(readEntries(format, content, decoding).map((entry) => [entry.key, entry.line]))).get(key),
  };
}

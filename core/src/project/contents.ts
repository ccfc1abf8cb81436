import { type LocalepackError, located } from '../base/errors.js';
import { readFile } from '../disk/files.js';
import type { Decoding } from '../formats/decode.js';
import type { Entry } from '../formats/format.js';
import { isTextFormat, readEntries } from '../formats/read.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { parseMessage } from '../message/parser.js';
import { allParts, type Part } from '../message/tree.js';
import { parser } from '../spi/resource.js';
import type { BundleFile } from './inventory.js';

const read = new WeakMap<BundleFile, Entry[]>();

/** The language that a file is written in. */
export const languageOf = (file: BundleFile): Locale =>
  isRoot(file.locale) ? file.package.manifest.rootLocale : file.locale;

export const decodingOf = (file: BundleFile): Decoding => ({
  encoding: file.package.manifest.encoding,
  locale: languageOf(file),
});

/** A file's entries with their lines, duplicates included. A module has no lines, so its entries are all on the first. */
export function entriesOf(file: BundleFile): Entry[] {
  try {
    if (!read.has(file)) read.set(file, parse(file));
    return read.get(file)!;
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { package: file.package.name, file: file.file });
  }
}

/** Why a file cannot be read, if it cannot. */
export function faultOf(file: BundleFile): LocalepackError | undefined {
  try {
    entriesOf(file);
    return undefined;
  } catch (error) {
    return error as LocalepackError;
  }
}

export function requireReadable(files: Iterable<BundleFile>): void {
  for (const file of files) entriesOf(file);
}

/** For callers that leave it to `check` to report a broken file. */
export function entriesOrNone(file: BundleFile): Entry[] {
  try {
    return entriesOf(file);
  } catch {
    return [];
  }
}

function parse(file: BundleFile): Entry[] {
  const bytes = readFile(file.file);
  if (isTextFormat(file.format)) return readEntries(file.format, bytes, decodingOf(file));
  const table = parser(file.file, file.format, file.locale, file.package.manifest)(bytes);
  return Array.from(table.keys(), (key) => ({ key, value: table.get(key), line: 1 }));
}

/** Every part of a pattern, or nothing if it does not parse. */
export function partsOf(pattern: string, jdk: boolean): Part[] | undefined {
  try {
    return allParts(parseMessage(pattern, jdk));
  } catch {
    return undefined;
  }
}

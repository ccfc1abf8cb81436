import { readFile } from '../../node/disk/files.js';
import { declaredRules, dropsEmptyTexts, mayBeUntranslated, mergedRules } from '../../node/packages/text-rules.js';
import { parser, readOptionsOf } from '../../node/spi/resource.js';
import { type LocalepackError, located } from '../../portable/base/errors.js';
import { once, remembered } from '../../portable/base/values.js';
import { withoutEmptyItems } from '../../portable/bundle/lists.js';
import { type Entry, type ReadOptions, tableOf } from '../../portable/formats/format.js';
import { decodeFile } from '../../portable/formats/read.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import type { TextRules, Texts } from '../../portable/message/syntax/syntax.js';
import type { BundleFile } from './bundle-file.js';

const read = new WeakMap<BundleFile, Entry[]>();

/** The language that a file is written in. */
export const languageOf = (file: BundleFile): Locale =>
  isRoot(file.locale) ? file.index.reading.rootLocale : file.locale;

export const decodingOf = (file: BundleFile): ReadOptions => readOptionsOf(file.locale, file.index.reading);

export const textOfFile = (file: BundleFile): string => decodeFile(file.format, readFile(file.file), decodingOf(file));

/** The entries that a file serves, with their lines, duplicates included. A module's entries are all on line 1. */
export const entriesOf = (file: BundleFile): Entry[] => read.get(file) ?? readWhole(file).entries;

/** A file at each stage of its reading. */
interface WholeFile {
  bytes: Uint8Array;
  /** It is empty for a format that has no reader. */
  text: string;
  entries: Entry[];
}

/** Reads a file once for a caller that needs more than its entries. */
export function openFile(file: BundleFile): WholeFile | { fault: LocalepackError } {
  try {
    return readWhole(file);
  } catch (error) {
    return { fault: error as LocalepackError };
  }
}

function readWhole(file: BundleFile): WholeFile {
  try {
    const bytes = readFile(file.file);
    const text = isTextFormat(file.format) ? decodeFile(file.format, bytes, decodingOf(file)) : '';
    const entries = remembered(read, file, () => {
      const all = parse(file, bytes, text);
      return dropsEmptyTexts(file.index, file.locale) ? withoutEmptyEntries(all) : all;
    });
    return { bytes, text, entries };
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { package: file.index.package.name, file: file.file });
  }
}

/** What a file and its manifest say about its texts. This throws if the file does not parse. */
export function rulesOf(file: BundleFile): TextRules | undefined {
  const own = file.format.hasRules
    ? parser(file.file, file.format, file.locale, file.index.reading)(readFile(file.file)).rules
    : undefined;
  return mergedRules(declaredRules(file.index, file.locale), own);
}

/** A file's texts as a syntax reads them. A translation is given its source file, whose placeholders apply to it. */
export function textsOfFile(file: BundleFile, source?: BundleFile): Texts {
  const values = tableOf(entriesOf(file));
  return {
    get: (key) => values.get(key),
    language: languageOf(file),
    rules: rulesOf(file),
    rulesBelow: once(() => (source ? [rulesOf(source)] : [])),
  };
}

/** Frees the entries of some files, which are read again if they are needed. */
export function forgetEntries(files: Iterable<BundleFile>): void {
  for (const file of files) read.delete(file);
}

/** Why a file cannot be read, or `undefined` if it can. */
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

/** The entries of a file, or none if it is broken. It is for callers that leave it to `check` to report that. */
export function entriesOrNone(file: BundleFile): Entry[] {
  try {
    return entriesOf(file);
  } catch {
    return [];
  }
}

/** Whether nothing in a file has been translated yet, so that it does not count as its locale's. */
export const isUntranslated = (file: BundleFile): boolean =>
  mayBeUntranslated(file.index, file.locale, file.format) && !faultOf(file) && !entriesOf(file).length;

function withoutEmptyEntries(entries: Entry[]): Entry[] {
  const kept: Entry[] = [];
  for (const entry of entries) {
    const value = withoutEmptyItems(entry.value);
    if (value !== undefined) kept.push(value === entry.value ? entry : { ...entry, value });
  }
  return kept;
}

function parse(file: BundleFile, bytes: Uint8Array, text: string): Entry[] {
  if (isTextFormat(file.format)) return file.format.reader.entries(text, decodingOf(file));
  const table = parser(file.file, file.format, file.locale, file.index.reading)(bytes);
  return Array.from(table.keys(), (key) => ({ key, value: table.get(key), line: 1 }));
}

/** What a value is, in words that fit after "is". */
export function kindOfValue(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'string' ? 'text' : `of type ${typeof value}`;
}

export const isTranslatable = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);

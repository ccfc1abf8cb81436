import { readFile } from '../../node/disk/files.js';
import { tableOfBuiltIn } from '../../node/layers/built-in-supplier.js';
import type { BuiltInLayer } from '../../node/packages/built-in-text.js';
import { declaredRules, dropsEmptyTexts, mayBeUntranslated, mergedRules } from '../../node/packages/text-rules.js';
import { parser, readOptionsOf } from '../../node/spi/resource.js';
import { type LocalepackError, located } from '../../portable/base/errors.js';
import { once } from '../../portable/base/values.js';
import { withoutEmptyItems } from '../../portable/bundle/lists.js';
import { type Entry, type ReadOptions, tableOf } from '../../portable/formats/format.js';
import { decodeFile } from '../../portable/formats/read.js';
import { isTextFormat } from '../../portable/formats/table.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import type { TextRules, Texts } from '../../portable/message/syntax/syntax.js';
import type { BundleFile } from './bundle-file.js';

/** A file as it was when it was read. All that a command works out rests on these bytes, and on no later ones. */
interface Contents {
  /** A file that is built in, or only imagined, has none. */
  bytes: Uint8Array | undefined;
  entries: Entry[];
  /** What the file itself says about its texts. */
  rules(): TextRules | undefined;
}

const read = new WeakMap<BundleFile, Contents>();

/** The language that a file is written in. */
export const languageOf = (file: BundleFile): Locale =>
  isRoot(file.locale) ? file.index.reading.rootLocale : file.locale;

export const decodingOf = (file: BundleFile): ReadOptions => ({
  ...readOptionsOf(file.locale, file.index.reading),
  withHeldBack: true,
});

/** The entries that a file serves or holds back as stale, with their lines, duplicates included. A module's entries are all on line 1. */
export const entriesOf = (file: BundleFile): Entry[] => contentsOf(file).entries;

export const bytesOf = (file: BundleFile): Uint8Array | undefined => contentsOf(file).bytes;

/** The bytes that a file had, if it has been read. */
export const bytesIfRead = (file: BundleFile): Uint8Array | undefined => read.get(file)?.bytes;

/** It is empty for a format that has no reader. */
export const textOfFile = (file: BundleFile): string => decoded(file, bytesOf(file));

const decoded = (file: BundleFile, bytes: Uint8Array | undefined): string =>
  bytes && isTextFormat(file.format) ? decodeFile(file.format, bytes, decodingOf(file)) : '';

const contentsOf = (file: BundleFile): Contents =>
  read.get(file) ?? (file.builtIn ? loadBuiltIn(file, file.builtIn) : load(file, () => readFile(file.file)));

function loadBuiltIn(file: BundleFile, layer: BuiltInLayer): Contents {
  const table = tableOfBuiltIn(layer);
  const entries = Array.from(table.keys(), (key) => ({
    key,
    value: table.get(key),
    line: 1,
    path: table.path?.(key)?.slice(),
  }));
  const contents = { bytes: undefined, entries, rules: () => layer.rules };
  read.set(file, contents);
  return contents;
}

function load(file: BundleFile, readBytes: () => Uint8Array): Contents {
  try {
    const bytes = readBytes();
    const all = parse(file, bytes);
    const rules = once(() =>
      file.format.hasRules ? parser(file.file, file.format, file.locale, file.index.reading)(bytes).rules : undefined,
    );
    const contents = { bytes, entries: servedAmong(all, file), rules };
    read.set(file, contents);
    return contents;
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { package: file.index.package.name, file: file.file });
  }
}

/** A file as it would be with other bytes. */
export function withBytes(file: BundleFile, bytes: Uint8Array): BundleFile {
  const changed = { ...file };
  load(changed, () => bytes);
  return changed;
}

/** A file as it would be with other entries. It need not exist. Their rules are those of the file `like`. */
export const withEntries = (file: BundleFile, entries: Entry[], like?: BundleFile): BundleFile =>
  withEntriesAndRules(file, entries, () => like && contentsOf(like).rules());

export function withEntriesAndRules(file: BundleFile, entries: Entry[], rules: Contents['rules']): BundleFile {
  const changed = { ...file };
  read.set(changed, { bytes: undefined, entries, rules });
  return changed;
}

/** What a file and its manifest say about its texts. This throws if the file does not parse. */
export const rulesOf = (file: BundleFile): TextRules | undefined =>
  mergedRules(declaredRules(file.index, file.locale), contentsOf(file).rules());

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

/** The translations in a file that are marked as unfinished, and so do not serve. */
export const draftsIn = (file: BundleFile): Entry[] =>
  (bytesOf(file) && file.format.reader?.drafts?.(textOfFile(file), decodingOf(file))) ?? [];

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

function servedAmong(entries: Entry[], file: BundleFile): Entry[] {
  if (!dropsEmptyTexts(file.index, file.locale)) return entries;
  const kept: Entry[] = [];
  for (const entry of entries) {
    const value = withoutEmptyItems(entry.value);
    if (value !== undefined) kept.push(value === entry.value ? entry : { ...entry, value });
  }
  return kept;
}

function parse(file: BundleFile, bytes: Uint8Array): Entry[] {
  if (isTextFormat(file.format)) return file.format.reader.entries(decoded(file, bytes), decodingOf(file));
  const table = parser(file.file, file.format, file.locale, file.index.reading)(bytes);
  return Array.from(table.keys(), (key) => ({ key, value: table.get(key), line: 1 }));
}

/** What a value is, in words that fit after "is". */
export function kindOfValue(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'string' ? 'text' : `of type ${typeof value}`;
}

import { applyEdits, type TextEdit } from '../base/edits.js';
import type { Locale } from '../locale/locale.js';
import type { Entry, Format, ReadOptions, Span } from './format.js';

/** What a file is written for. */
export interface Target {
  language: Locale;
  /** The format of the file that has the source text. */
  sourceFormat: Format;
  /** The name and version of the package that has the source text. */
  project: string;
  /** The `Plural-Forms` for a file that has none yet. */
  pluralRule: string;
  override: boolean;
  /** An empty text is read as one that is not translated. */
  emptyIsMissing: boolean;
  /** The file's encoding cannot hold every character, so only ASCII may be added. */
  ascii: boolean;
  /** An object that has this field is one message. */
  valueField?: string | undefined;
}

/** An entry of the source for a new file. With `filled`, the entry is not left to do, but has that value. */
export interface NewEntry extends Entry {
  filled?: unknown;
}

/** An entry of the source that a file lacks, with its neighbour among the keys that the file has. */
export interface Addition extends Entry {
  /** The nearest such key that comes earlier in the source. */
  after: string | undefined;
  /** If none comes earlier, the nearest that comes later. */
  before: string | undefined;
}

/** The entries of `wanted` that a file lacks, in order. */
export function additionsTo(present: ReadonlySet<string>, wanted: Entry[]): Addition[] {
  const before = wanted.find(({ key }) => present.has(key))?.key;
  let after: string | undefined;
  return wanted.flatMap((entry) => {
    if (!present.has(entry.key)) return { ...entry, after, before: after === undefined ? before : undefined };
    after = entry.key;
    return [];
  });
}

/** Where an addition goes among the spans of a file's keys. It is `undefined` if the file has no key of the source. */
export function offsetOf({ after, before }: Addition, spans: ReadonlyMap<string, Span>): number | undefined {
  if (after !== undefined) return spans.get(after)?.end;
  return before === undefined ? undefined : spans.get(before)?.start;
}

/** Matches half of a surrogate pair, which no Unicode encoding can hold. */
export const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** A text to set. The other fields are those of the source's entry, and say where and how a new key is written. */
export interface TextToSet extends Addition {
  filled: unknown;
}

/**
 * How the files of one format are changed. A writer leaves every byte that it is not asked to change. The room that it
 * makes for a translation does not serve until it is filled in.
 */
export interface Writer {
  /** Whether the format can hold an entry's key, and a value like the entry's. */
  holds(entry: Entry, target: Target): boolean;
  /** The text of a new file with room for some entries of the source. */
  create(entries: NewEntry[], target: Target): string;
  /** The keys that a file has room for, translated or not. */
  keysIn(text: string, options?: ReadOptions): Iterable<string>;
  /** The text of a file with room for more entries, each in the place that it has in the source. */
  extend(text: string, additions: Addition[], target: Target): string;
  /** The text of a file with new values for some keys. A key that is not there yet is added. */
  set(text: string, texts: TextToSet[], target: Target): string;
  /** The text of a file with some translations under other keys. The empty room for a new key, if any, is taken out. */
  move(text: string, renames: ReadonlyMap<string, Addition>, options?: ReadOptions): string;
  /** The text of a file without some entries. One that other entries depend on may stay, and so does a comment. */
  remove(text: string, keys: ReadonlySet<string>, options?: ReadOptions): string;
  /** The `Plural-Forms` that a file declares, whether or not it has a plural yet. */
  pluralRuleIn?(text: string): string | undefined;
  /** An entry that is still to do shows its source text, so that is the text which the translator works from. */
  showsSource: boolean;
  /** What the tools of this format put between a language and a region in a file's name. Default: `-`. */
  separator?: '_';
  /** The tools of this format need a text for every key, so a pack in it must read an empty text as missing. */
  needsEmptyTexts?: boolean;
  /** Marks the texts of some keys as unfinished. It is set if the format has such a mark. */
  markAsDrafts?(text: string, keys: ReadonlySet<string>): string;
  /** Set if a file can record the source text of each translation, and then needs no separate record. */
  record?: InlineRecord;
}

/** The source texts that a file keeps beside its translations. */
export interface InlineRecord {
  /** Whether a new file for this target has them. */
  isInNewFile(target: Target): boolean;
  /** Whether an existing file has them. */
  isIn(text: string): boolean;
  /** The source text that each key has in a file. */
  sourceTextsIn(text: string): Map<string, string>;
  /** Brings the source texts of some keys up to date. */
  update(text: string, changeOf: (key: string) => SourceChange | undefined): string;
}

export interface SourceChange {
  sourceText: unknown;
  /**
   * What the entry's translation is, if it has one. A stale one is `held`, if the file is to show the new source text and
   * mark the translation as unfinished. Otherwise it keeps the old source text, and so goes on serving.
   */
  translation: 'current' | 'held' | 'stale';
}

/** `Writer.move` for a format in which a key is a piece of text. `keyEdit` rewrites the key within an entry's span. */
export function renameInPlace(
  text: string,
  renames: ReadonlyMap<string, Addition>,
  spans: ReadonlyMap<string, Span>,
  keyEdit: (from: string, to: string) => TextEdit[],
): string {
  const edits = [...renames].flatMap(([from, { key }]) => {
    const room = spans.get(key);
    return [...keyEdit(from, key), ...(room ? [{ start: room.start, end: room.end, text: '' }] : [])];
  });
  return applyEdits(text, edits);
}

/** The least that must be replaced in a value. Two lists of one length differ only in some items. */
export function differences<Node>(
  node: Node,
  value: unknown,
  tree: { dataOf(node: Node): unknown; itemsOf(node: Node): Node[] | undefined },
): { node: Node; value: unknown }[] {
  const items = tree.itemsOf(node);
  if (Array.isArray(value) && items?.length === value.length)
    return items.flatMap((item, index) => differences(item, value[index], tree));
  return JSON.stringify(tree.dataOf(node)) === JSON.stringify(value) ? [] : [{ node, value }];
}

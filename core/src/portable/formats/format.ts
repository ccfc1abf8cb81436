// No format's descriptor imports its writer, since a bundler would follow that import into every application.
import type { Table } from '../bundle/layer.js';
import type { Placeholder } from '../message/syntax/syntax.js';
import type { Decoding } from './decode.js';

/** One entry as written. A key that is written twice is two entries. */
export interface Entry {
  key: string;
  value: unknown;
  line: number;
  /** The names that lead to the entry, in a file with nested objects. */
  path?: string[];
  /** The comments that the author left for translators. */
  notes?: string[];
  /** For a message that is an object: its fields other than the `valueField`. */
  otherFields?: Record<string, unknown>;
  /** The file has all its keys under one that names its locale, which is not part of `path`. */
  isUnderLocale?: boolean;
  /** The source text that the entry was translated from, if the file records it. */
  madeFrom?: string;
  /** The file marks it as made from an earlier source text, so it does not serve. Only `withHeldBack` gives such entries. */
  isHeldBack?: boolean;
  /** What the file declares about the entry's arguments, by name. */
  placeholders?: Record<string, Placeholder> | undefined;
  /** The `msgid_plural` of a gettext plural. */
  plural?: string;
  /** gettext's flags, such as `c-format`. */
  flags?: string[];
  /** The places in the program that use the entry, as gettext lists them. */
  references?: string[];
}

export interface ReadOptions extends Decoding {
  /** The file is the consumer's own, in its source language. */
  isSource?: boolean;
  /** Also read the translations that wait for a person because their source text has changed. The tools do. */
  withHeldBack?: boolean;
  /** An object that has this field is one message. */
  valueField?: string | undefined;
}

/** All that localepack knows about one file format. Its `Writer` is in `writer.ts` in the same folder. */
export interface Format<Name extends string = string> {
  name: Name;
  /** The extensions, without a dot, in the order that they are tried. New files get their source's, or the first. */
  extensions: readonly string[];
  /** The extension of a file that has only source text. It serves if the source language has no file of its own. */
  templateExtension?: string;
  /** Tells a bundle from the data and configuration that share its extension. By default every such file is one. */
  recognise?(file: Glimpse): boolean;
  /** Only the format `module` has no reader, because its files are run. As a getter, it loads on first use. */
  reader?: Reader;
  /** A file whose end is missing does not parse, so one that parses has been written to its end. */
  isSelfClosing?: boolean;
  /** Each of its values is a text. */
  hasOnlyTexts?: boolean;
  /** An ASCII character that every file with a list in it has. */
  listMark?: string;
  /** Its reader may set `rules` on a table. */
  hasRules?: boolean;
  /** Objects within objects make dotted keys, and the i18next backend gives them back in that shape. */
  keepsNesting?: boolean;
  /** Files of this format are often other data, so one counts as text only if it has translations or a service. */
  isGeneralPurpose?: boolean;
  /** Nearly all files of this format are other data, so the tools pass over one that has no sign of being text. */
  isMostlyData?: boolean;
  /** Its parser is the file of the same name in dist/vendor, which a bundled program has only if it needs it. */
  hasOptionalParser?: boolean;
  /** A control that lists this format and has a `newBundle` reads the files itself. */
  yieldsToControl?: boolean;
  /** It is one of Java's formats. `Messages_fr` is then read as a French file, even if there is no `Messages` beside it. */
  isJavas?: boolean;
  /** A file has an entry for each source text, as a PO file does. So a language may have a file and no translation. */
  listsSourceTexts?: boolean;
  /** What `init` advises when no file is in the source language. */
  adviceWithoutSource?: string;
}

/** What `recognise` is shown of a file. */
export interface Glimpse {
  /** The name, with its extension. */
  name: string;
  /** The file has translations, or the manifest names its service. */
  isExpected: boolean;
  /** The ASCII part of the text, in whichever encoding the file is. */
  ascii(): string;
}

/** Turns the text of a file into entries. */
export interface Reader {
  /** The quick way, for lookups. It knows no line numbers. */
  parse(text: string, options?: ReadOptions): Table;
  /** The full way, for tools and error messages. */
  entries(text: string, options?: ReadOptions): Entry[];
  /** The encoding that a file's first lines declare. */
  declaredEncoding?(head: string): string | undefined;
  /** The locale that a file says it is in, as it is written there. */
  declaredLocale?(text: string): Entry | undefined;
  /** The names that a later line replaces, where `entries` shows no trace of the earlier one. The text must parse. */
  replacements?(text: string, options?: ReadOptions): Replacement[];
  /** The translations that are marked as unfinished, and so do not serve, as gettext's fuzzy ones are. */
  drafts?(text: string, options?: ReadOptions): Entry[];
  /** What is valid in the format, but is probably not read as its author meant. */
  doubts?(text: string, options?: ReadOptions): Doubt[];
}

export interface Doubt {
  key: string;
  line: number;
  reason: string;
}

export type TextFormat<Name extends string = string> = Format<Name> & { reader: Reader };

/** A name that is written twice in one object, where an object or `null` is involved. The first is lost. */
export interface Replacement {
  key: string;
  line: number;
  replacedLine: number;
}

export const tableOf = (entries: Entry[]): Map<string, unknown> =>
  new Map(entries.map(({ key, value }) => [key, value]));

/** Where something stands in a file's text, as offsets. */
export interface Span {
  start: number;
  end: number;
}

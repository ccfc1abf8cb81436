import { meaningOf } from '../../node/packages/meaning.js';
import { fingerprintOfBytes } from '../../node/packages/source-record.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import { isTranslatable } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { type Addition, additionsTo } from '../../portable/formats/writer.js';
import type { Locale } from '../../portable/locale/locale.js';
import { type Belonging, SourceMessages } from '../../portable/message/source-messages.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { bytesOf, entriesOf, languageOf } from '../project/contents.js';

/** Where a key of a translation stands in the source, with all that is the same for that key in every language. */
export interface Counterpart extends Belonging {
  /** The position of its message. Those in `Originals.messages` come first, in that order. */
  position: number;
  /** What it is a translation of. */
  entry: Entry;
  /** Set if it is one form of a plural. It has all of the source's forms. */
  forms: Entry[] | undefined;
}

/** A source file, as its translations are held against it. Where a plural is several keys, each language has its own. */
export class Originals {
  readonly entries: Map<string, Entry>;
  readonly source: SourceMessages;
  #fingerprint: string | undefined;
  #messages?: Set<string>;
  #positions?: Map<string, number>;
  readonly #counterparts = new Map<string, Counterpart | null>();
  readonly #ofEntries = new WeakMap<Entry[], (Counterpart | undefined)[]>();
  readonly #meanings = new Map<string, string>();

  private constructor(readonly file: BundleFile) {
    this.entries = new Map(entriesOf(file).map((entry) => [entry.key, entry]));
    const texts = { get: (key: string) => this.entries.get(key)?.value, language: languageOf(file) };
    this.source = new SourceMessages(syntaxOfFile(file), texts, [...this.entries.keys()]);
  }

  static readonly #made = new WeakMap<BundleFile, Originals>();

  /** The originals of a source file. This throws if the file does not parse. */
  static of(file: BundleFile): Originals {
    return remembered(this.#made, file, () => new Originals(file));
  }

  /** The fingerprint of the whole source file, unless that is built in. */
  get fingerprint(): string | undefined {
    const bytes = bytesOf(this.file);
    return bytes && (this.#fingerprint ??= fingerprintOfBytes(bytes));
  }

  /** The messages that there are to translate. */
  get messages(): ReadonlySet<string> {
    return (this.#messages ??= new Set(
      [...this.entries.values()]
        .filter(({ value }) => isTranslatable(value))
        .map(({ key }) => this.source.belongingOf(key)!.message),
    ));
  }

  /** The fingerprint of what a piece of the source says, which is the same for each of its translations. */
  meaningOf(value: unknown): string {
    return typeof value === 'string' ? remembered(this.#meanings, value, () => meaningOf(value)) : meaningOf(value);
  }

  /** It is `undefined` for a key that belongs to no message. */
  belongingOf(key: string): Counterpart | undefined {
    const known = this.#counterparts.get(key);
    return (
      (known === undefined ? remembered(this.#counterparts, key, () => this.#counterpartOf(key)) : known) ?? undefined
    );
  }

  /** `belongingOf` for each of a file's entries. Finding a key is most of what a large check does, so it is done once. */
  belongingsOf(entries: Entry[]): (Counterpart | undefined)[] {
    return remembered(this.#ofEntries, entries, () => entries.map(({ key }) => this.belongingOf(key)));
  }

  #counterpartOf(key: string): Counterpart | null {
    const belonging = this.source.belongingOf(key);
    if (!belonging) return null;
    const { message, sourceKey, isVariant } = belonging;
    const positions = (this.#positions ??= new Map(Array.from(this.messages, (each, position) => [each, position])));
    // An item of a list has no entry of its own.
    const entry = this.entries.get(sourceKey) ?? {
      key,
      value: this.source.valueOf(key),
      line: this.entries.get(message)!.line,
    };
    // A translation may give forms to a text that has none.
    const isForm =
      this.source.isPlural(message) || (entry.key !== key && this.source.syntax.forms?.messageOf(key) !== undefined);
    const forms = isForm ? this.entriesOf(message) : undefined;
    return {
      message,
      sourceKey,
      isVariant,
      position: remembered(positions, message, () => positions.size),
      entry,
      forms,
    };
  }

  /** The message that a key belongs to: `files` for `files_few`. A key that belongs to none stands for itself. */
  messageOf(key: string): string {
    return this.belongingOf(key)?.message ?? key;
  }

  /** The source's own entries for a message. */
  entriesOf(message: string): Entry[] {
    return this.source.keysOf(message).flatMap((key) => this.entries.get(key) ?? []);
  }

  /** What a key is a translation of. */
  entryFor(key: string): Entry | undefined {
    return this.belongingOf(key)?.entry;
  }

  /** The entry that the source would have for a key. In a nested file, it lies beside what it is a translation of. */
  roomFor(key: string): Entry {
    const entry = this.entryFor(key) ?? { key, value: '', line: 1 };
    const above = entry.key.length - (entry.path?.at(-1)?.length ?? 0);
    return { ...entry, key, path: entry.path?.with(-1, key.slice(above)) };
  }

  /** The entries that a full translation into a language has, each with its source text. */
  wantedIn(language: Locale): Entry[] {
    const done = new Set<string>();
    return [...this.entries.values()].flatMap((entry) => {
      const message = this.messageOf(entry.key);
      if (done.has(message)) return [];
      const keys =
        this.source.isPlural(message) &&
        this.source.syntax.forms?.keysIn(language, message, (key) => this.entries.has(key));
      if (!keys) return entry;
      done.add(message);
      return keys.map((key) => this.roomFor(key));
    });
  }

  /** Where some keys go among the others that a file has, by the order of the source. */
  placesOf(keys: ReadonlySet<string>, present: Iterable<string>, language: Locale): Addition[] {
    const wanted = this.wantedIn(language);
    const usual = new Set(wanted.map(({ key }) => key));
    const unusual = [...keys].filter((key) => !usual.has(key)).map((key) => this.roomFor(key));
    const ordered = [...groupBy([...wanted, ...unusual], ({ key }) => this.messageOf(key)).values()].flat();
    const others = new Set([...present].filter((key) => !keys.has(key)));
    return additionsTo(others, ordered).filter(({ key }) => keys.has(key));
  }

  /** Sorts a translation's entries by their messages. Of a key that is written twice, only the last counts. */
  sort(entries: Entry[]): Sorted {
    const messages: SortedMessage[] = [];
    const byPosition: (SortedMessage | undefined)[] = new Array(this.messages.size);
    const others = new Map<string, Entry>();
    this.belongingsOf(entries).forEach((counterpart, index) => {
      const entry = entries[index]!;
      if (!counterpart) return void others.set(entry.key, entry);
      const { message, position } = counterpart;
      const known = byPosition[position];
      if (known) known.texts = [...known.texts.filter(({ key }) => key !== entry.key), entry];
      else messages.push((byPosition[position] = { message, position, texts: [entry] }));
    });
    return { messages, others: [...others.values()] };
  }
}

export interface SortedMessage extends Pick<Counterpart, 'message' | 'position'> {
  texts: Entry[];
}

export interface Sorted {
  /** In the order of the file. */
  messages: SortedMessage[];
  /** The entries that belong to no message of the source. */
  others: Entry[];
}

import { fingerprintOfBytes, meaningOf } from '../../node/packages/source-record.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import { isTranslatable } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { type Addition, additionsTo } from '../../portable/formats/writer.js';
import type { Locale } from '../../portable/locale/locale.js';
import { type Belonging, SourceMessages } from '../../portable/message/source-messages.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { bytesOf, entriesOf, languageOf } from '../project/contents.js';

/** A source file, as its translations are held against it. Where a plural is several keys, each language has its own. */
export class Originals {
  readonly entries: Map<string, Entry>;
  readonly source: SourceMessages;
  #fingerprint?: string;
  #messages?: Set<string>;
  readonly #belongings = new Map<string, Belonging | null>();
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

  /** The fingerprint of the whole source file. */
  get fingerprint(): string {
    return (this.#fingerprint ??= fingerprintOfBytes(bytesOf(this.file)!));
  }

  /** The messages that there are to translate. */
  get messages(): ReadonlySet<string> {
    return (this.#messages ??= new Set(
      [...this.entries.values()].filter(({ value }) => isTranslatable(value)).map(({ key }) => this.messageOf(key)),
    ));
  }

  /** The fingerprint of what a piece of the source says, which is the same for each of its translations. */
  meaningOf(value: unknown): string {
    return typeof value === 'string' ? remembered(this.#meanings, value, () => meaningOf(value)) : meaningOf(value);
  }

  belongingOf(key: string): Belonging | undefined {
    return remembered(this.#belongings, key, () => this.source.belongingOf(key) ?? null) ?? undefined;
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
    const same = this.entries.get(key);
    const belonging = same ? undefined : this.belongingOf(key);
    if (!belonging) return same;
    const { message, sourceKey } = belonging;
    return (
      this.entries.get(sourceKey) ?? { key, value: this.source.valueOf(key), line: this.entries.get(message)!.line }
    );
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
    const messages = new Map<string, Entry[]>();
    const others = new Map<string, Entry>();
    for (const entry of entries) {
      const message = this.belongingOf(entry.key)?.message;
      const known = message === undefined ? undefined : messages.get(message);
      if (message === undefined) others.set(entry.key, entry);
      else messages.set(message, known ? [...known.filter(({ key }) => key !== entry.key), entry] : [entry]);
    }
    return { messages, others: [...others.values()] };
  }
}

export interface Sorted {
  messages: Map<string, Entry[]>;
  /** The entries that belong to no message of the source. */
  others: Entry[];
}

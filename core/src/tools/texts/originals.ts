import { readFile } from '../../node/disk/files.js';
import { fingerprintOfBytes, meaningOf } from '../../node/packages/source-record.js';
import { groupBy, remembered } from '../../portable/base/values.js';
import type { Entry } from '../../portable/formats/format.js';
import type { Locale } from '../../portable/locale/locale.js';
import { sourceKeyOf } from '../../portable/message/syntax/messages.js';
import type { Forms, Syntax } from '../../portable/message/syntax/syntax.js';
import { type BundleFile, syntaxOfFile } from '../project/bundle-file.js';
import { entriesOf, isTranslatable } from '../project/contents.js';

/** A source file, as its translations are held against it. Where a plural is several keys, each language has its own. */
export class Originals {
  readonly entries: Map<string, Entry>;
  /** The forms of each key that has some. */
  readonly #plurals = new Map<string, Entry[]>();

  #fingerprint?: string;
  #messages?: Set<string>;
  readonly #meanings = new Map<Entry, string>();
  readonly #syntax: Syntax;
  readonly #forms: Forms | undefined;

  private constructor(readonly file: BundleFile) {
    this.entries = new Map(entriesOf(file).map((entry) => [entry.key, entry]));
    this.#syntax = syntaxOfFile(file);
    const forms = (this.#forms = this.#syntax.forms);
    if (!forms) return;
    for (const [stem, entries] of groupBy(this.entries.values(), ({ key }) => forms.messageOf(key))) {
      if (stem && forms.generalKeysOf(stem).some((key) => this.entries.has(key))) this.#plurals.set(stem, entries);
    }
  }

  static readonly #made = new WeakMap<BundleFile, Originals>();

  /** The originals of a source file. This throws if the file does not parse. */
  static of(file: BundleFile): Originals {
    if (!this.#made.has(file)) this.#made.set(file, new Originals(file));
    return this.#made.get(file)!;
  }

  /** The fingerprint of the whole source file. */
  get fingerprint(): string {
    return (this.#fingerprint ??= fingerprintOfBytes(readFile(this.file.file)));
  }

  /** The keys of the messages that there are to translate. A plural that is several keys is one message. */
  get messages(): ReadonlySet<string> {
    return (this.#messages ??= new Set(
      [...this.entries.values()].filter(({ value }) => isTranslatable(value)).map(({ key }) => this.stemOf(key)),
    ));
  }

  /** The fingerprint of what one of the entries says, which is the same for each of its translations. */
  meaningOf(entry: Entry): string {
    return remembered(this.#meanings, entry, () => meaningOf(entry.value));
  }

  /** The message that a key belongs to: `files` for `files_few`. A translation may give forms to a text that has none. */
  stemOf(key: string): string {
    const stem = this.#forms?.messageOf(key);
    if (stem === undefined) return key;
    return this.#plurals.has(stem) || (this.entries.has(stem) && !this.entries.has(key)) ? stem : key;
  }

  isPlural(key: string): boolean {
    if (!this.#forms) return false;
    return this.#plurals.has(key) || this.stemOf(key) !== key;
  }

  /** Every text of the message that a key belongs to. */
  formsOf(key: string): Entry[] {
    const stem = this.stemOf(key);
    return [...(this.#plurals.get(stem) ?? []), ...[this.entries.get(stem) ?? []].flat()];
  }

  /** What a key is a translation of. */
  entryFor(key: string): Entry | undefined {
    const same = this.entries.get(key);
    if (same) return same;
    const sourceKey = sourceKeyOf(this.#syntax, (each) => this.entries.has(each), key);
    return sourceKey === undefined ? undefined : this.entries.get(sourceKey);
  }

  /** The entries that a full translation into a language has, each with its source text. */
  wantedIn(language: Locale): Entry[] {
    const done = new Set<string>();
    return [...this.entries.values()].flatMap((entry) => {
      const stem = this.stemOf(entry.key);
      if (done.has(stem)) return [];
      const keys = this.#plurals.has(stem) && this.#forms!.keysIn(language, stem, (key) => this.entries.has(key));
      if (!keys) return entry;
      done.add(stem);
      return keys.map((key) => withKey(this.entryFor(key)!, key));
    });
  }
}

/** An entry under a sibling's key. In a nested file, only the last step of its path changes. */
function withKey(entry: Entry, key: string): Entry {
  const above = entry.key.length - (entry.path?.at(-1)?.length ?? 0);
  return { ...entry, key, path: entry.path?.with(-1, key.slice(above)) };
}

// Every edit of a file goes through a draft. A format's writer leaves every byte that it is not asked to change. The draft
// reads its result back, and fails unless that has each new text and every other old one.
import { declaredRules, isEmptyMissing, isOverride, valueFieldOf } from '../../../node/packages/text-rules.js';
import type { Entry, TextFormat } from '../../../portable/formats/format.js';
import { isTextFormat } from '../../../portable/formats/table.js';
import {
  type Addition,
  additionsTo,
  type SourceChange,
  type Target,
  type Writer,
} from '../../../portable/formats/writer.js';
import { usualPluralRule } from '../../../portable/message/syntax/usual-plural-rules.js';
import { Failure } from '../../output/failure.js';
import { shown } from '../../output/wording.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { bytesOf, decodingOf, languageOf, rulesOf, textOfFile } from '../../project/contents.js';
import { Originals } from '../originals.js';
import { encodingOfFile, reEncode } from './re-encode.js';
import { readBack } from './read-back.js';
import { describeSource, writerOf } from './writers.js';

/** Java's tools and Python's write files in which every other character than ASCII is an escape. */
const isAllEscaped = (text: string): boolean => /\\u00[89a-f]|\\u(?!00)[\da-f]{4}/i.test(text) && !/[^\0-~]/.test(text);

/** The changes to one file of texts, which may not exist yet. Every command that edits such a file does it here. */
export class FileDraft {
  readonly file: BundleFile;
  readonly writer: Writer;
  readonly target: Target;
  readonly #format: TextFormat;
  readonly #originals: Originals;
  readonly #bytes: Uint8Array | undefined;
  readonly #encoding: string;
  readonly #before: string;
  readonly #moved = new Map<string, string | undefined>();
  readonly #written = new Map<string, unknown>();
  #text: string;

  private constructor({ file, source }: Translation, format: TextFormat, pluralRule: string | undefined) {
    const language = languageOf(file);
    this.file = file;
    this.writer = writerOf(format);
    this.#format = format;
    this.#originals = Originals.of(source);
    this.#bytes = bytesOf(file);
    this.#encoding = this.#bytes ? encodingOfFile(file, this.#bytes) : 'utf-8';
    this.#text = this.#before = textOfFile(file);
    const isLegacy = this.#bytes
      ? !this.#encoding.startsWith('utf')
      : file.index.package.manifest.encoding !== undefined;
    this.target = {
      language,
      ...describeSource(source),
      pluralRule: pluralRule ?? declaredRules(file.index, language)?.pluralRule ?? usualPluralRule(language),
      override: isOverride(file.index),
      emptyIsMissing: isEmptyMissing(file.index),
      ascii: isLegacy || isAllEscaped(this.#text),
      valueField: valueFieldOf(file.index),
    };
  }

  /**
   * A draft of a file, or `undefined` for a module, which cannot be edited.
   * @param pluralRule The rule for a file that has none yet. Default: the manifest's, or the language's usual one.
   */
  static of(translation: Translation, pluralRule?: string): FileDraft | undefined {
    const { format } = translation.file;
    return isTextFormat(format) ? new FileDraft(translation, format, pluralRule) : undefined;
  }

  /** A file in an encoding with shift states, such as ISO-2022-JP, can be read but not written. */
  get isWritable(): boolean {
    return this.#encoded(`${this.#before}\n`) !== undefined;
  }

  /** Whether the file has the source text beside each translation, and so needs no record of it. */
  get hasSourceTexts(): boolean {
    const { record } = this.writer;
    return Boolean(this.#isEmpty ? record?.isInNewFile(this.target) : record?.isIn(this.#text));
  }

  /** The `Plural-Forms` that the file's plurals follow, or will once it has one. */
  get pluralRule(): string {
    return this.writer.pluralRuleIn?.(this.#text) ?? rulesOf(this.file)?.pluralRule ?? this.target.pluralRule;
  }

  get #isEmpty(): boolean {
    return !this.#bytes && !this.#text;
  }

  /** The keys that the file has room for, translated or not. */
  keys(): Set<string> {
    return new Set(this.#isEmpty ? [] : this.writer.keysIn(this.#text, decodingOf(this.file)));
  }

  /** Whether the format can hold a value under a key of the source. */
  holds(key: string, value: unknown): boolean {
    return this.writer.holds({ ...this.#originals.roomFor(key), value }, this.target);
  }

  makeRoom(additions: Addition[]): void {
    if (!additions.length) return;
    this.#text = this.#isEmpty
      ? this.writer.create(additions, this.target)
      : this.writer.extend(this.#text, additions, this.target);
  }

  /** An entry that says what it was made from keeps that, in a file that has its source texts. */
  set(entries: Pick<Entry, 'key' | 'value' | 'madeFrom'>[]): void {
    if (!entries.length) return;
    const byKey = new Map(entries.map((entry) => [entry.key, entry]));
    const present = this.keys();
    const added = [...byKey.keys()].filter((key) => !present.has(key));
    const known = [...byKey.keys()].filter((key) => present.has(key)).map((key) => this.#originals.roomFor(key));
    const places = [...additionsTo(new Set(), known), ...(added.length ? this.#placesOf(added, present) : [])];
    const texts = places.map((place) => {
      const { value: filled, madeFrom } = byKey.get(place.key)!;
      // A singular stays one, even if its source has become a plural.
      return {
        ...place,
        value: madeFrom ?? place.value,
        plural: Array.isArray(filled) ? place.plural : undefined,
        filled,
      };
    });
    this.#text = this.writer.set(this.#isEmpty ? this.writer.create([], this.target) : this.#text, texts, this.target);
    for (const { key, value } of entries) this.#written.set(key, value);
  }

  /** @param renames The new key of each entry that moves. */
  move(renames: ReadonlyMap<string, string>): void {
    if (!renames.size) return;
    const staying = [...this.keys()].filter((key) => !renames.has(key));
    const places = new Map(this.#placesOf(renames.values(), staying).map((place) => [place.key, place]));
    const moves = new Map(Array.from(renames, ([from, to]) => [from, places.get(to)!]));
    this.#text = this.writer.move(this.#text, moves, decodingOf(this.file));
    for (const [from, to] of renames) this.#moved.set(from, to);
  }

  /** Returns those of the keys whose texts had to stay, because other entries depend on them. */
  remove(keys: ReadonlySet<string>): Set<string> {
    if (!keys.size || this.#isEmpty) return new Set();
    this.#text = this.writer.remove(this.#text, keys, decodingOf(this.file));
    for (const key of keys) {
      this.#moved.set(key, undefined);
      this.#written.delete(key);
    }
    const table = this.#format.reader.parse(this.#text, decodingOf(this.file));
    return new Set([...keys].filter((key) => table.get(key) !== undefined));
  }

  /** Takes the texts of some entries away, and leaves their keys as room for a translation. */
  blank(entries: Entry[]): void {
    const hasBlanks = this.target.emptyIsMissing || this.#format.listsSourceTexts;
    // An entry that is emptied keeps its comments, and one that is made anew does not.
    const canBeEmptied = ({ value, plural }: Entry): boolean =>
      Boolean(hasBlanks) && (typeof value === 'string' || plural !== undefined);
    const emptied = entries.filter(canBeEmptied);
    this.set(emptied.map(({ key, value }) => ({ key, value: Array.isArray(value) ? value.map(() => '') : '' })));
    for (const { key } of this.#format.listsSourceTexts ? emptied : []) {
      this.#moved.set(key, undefined);
      this.#written.delete(key);
    }
    const others = new Set(entries.flatMap((entry) => (canBeEmptied(entry) ? [] : entry.key)));
    this.remove(others);
    if (others.size) this.makeRoom(this.#placesOf(others, this.keys()));
  }

  /** Writes some texts as unfinished, so that they do not serve. */
  setDrafts(entries: Pick<Entry, 'key' | 'value'>[]): void {
    if (!entries.length) return;
    this.set(entries);
    this.#text = this.writer.markAsDrafts!(this.#text, new Set(entries.map(({ key }) => key)));
    for (const { key } of entries) {
      this.#moved.set(key, undefined);
      this.#written.delete(key);
    }
  }

  /**
   * In a file that has its source texts, brings them up to date.
   * @param stateOf What a key's translation is. A key for which it is `undefined` is left alone.
   */
  recordSourceTexts(stateOf: (key: string) => SourceChange['translation'] | undefined): void {
    if (this.#isEmpty || !this.hasSourceTexts) return;
    this.#text = this.writer.record!.update(this.#text, (key) => {
      const translation = stateOf(key);
      return translation && { translation, sourceText: this.#originals.entryFor(key)?.value };
    });
  }

  /** The entries that the file now has, whether or not they serve. */
  entries(): Entry[] {
    return this.#isEmpty ? [] : this.#format.reader.entries(this.#text, decodingOf(this.file));
  }

  /** The file's new bytes, or `undefined` if nothing has changed. They are read back first, and this fails if they are wrong. */
  finish(): Uint8Array | undefined {
    if (this.#text === this.#before) return undefined;
    const { file } = this.file;
    const after = this.#encoded(this.#text);
    if (!after)
      throw new Failure(
        `Nothing was written, because ${shown(file)} is in ${this.#encoding}, which cannot hold the new text. Save it as UTF-8.`,
      );
    const decoding = decodingOf(this.file);
    readBack({
      file,
      format: this.#format,
      decoding,
      before: this.#bytes,
      after,
      moved: this.#moved,
      written: this.#written,
    });
    return after;
  }

  /** Makes an edit, and takes it back if the file's encoding cannot hold it. Returns whether it stands. */
  attempt(edit: () => void): boolean {
    const text = this.#text;
    edit();
    const stands = this.#text === text || this.#encoded(this.#text) !== undefined;
    if (!stands) this.#text = text;
    return stands;
  }

  #encoded(text: string): Uint8Array | undefined {
    return this.#bytes ? reEncode(this.#bytes, this.#before, text, this.#encoding) : Buffer.from(text);
  }

  #placesOf(keys: Iterable<string>, present: Iterable<string>): Addition[] {
    return this.#originals.placesOf(new Set(keys), present, this.target.language);
  }
}

import { path } from '../../../node/disk/node.js';
import { type Ground, nameOfGround } from '../../../node/packages/grounds.js';
import type { Package } from '../../../node/packages/package.js';
import {
  BundleRecord,
  exactHashOf,
  idOfKey,
  MEANING_LENGTH,
  meaningOf,
  readRecord,
  RECORD_FILE,
  recordFileOf,
  type SourceRecord,
} from '../../../node/packages/source-record.js';
import type { Entry } from '../../../portable/formats/format.js';
import { CONTEXT_SEPARATOR } from '../../../portable/formats/po/reader.js';
import { isTextFormat } from '../../../portable/formats/table.js';
import { toBundleName } from '../../../portable/naming/base-names.js';
import { packageJson } from '../../output/written-files.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { entriesOf, entriesOrNone, textOfFile } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import { Originals } from '../originals.js';
import { writerOf } from '../write/writers.js';
import { neighboursOf } from './neighbours.js';
import { meaningInFile, sourceTextInFile, type Stamp, type TextRecord } from './provenance.js';
import { isStaleStamp } from './stamps.js';

type Bundle = Pick<BundleFile, 'name' | 'locale'>;

/** Where the text is its own key, a change of the text makes another key, so there is nothing to record. */
const isOwnKey = (key: string, source: unknown): boolean => key.split(CONTEXT_SEPARATOR).at(-1) === source;

/** The meanings of the source texts that a file has itself, by the ids of their keys. */
function sourceTextsIn(file: BundleFile): [id: string, meaning: string][] {
  const record = isTextFormat(file.format) ? writerOf(file.format).record : undefined;
  const texts = record?.isIn(textOfFile(file)) ? record.sourceTextsIn(textOfFile(file)) : [];
  return Array.from(texts, ([key, text]) => [idOfKey(key), meaningOf(text)]);
}

function setIn({ meanings, exact }: BundleRecord, { ground, meaning }: Stamp): void {
  const name = nameOfGround(ground);
  meanings.delete(idOfKey(name));
  exact.delete(name);
  if (meaning.length === MEANING_LENGTH) meanings.set(idOfKey(name), meaning);
  else exact.set(name, meaning);
}

/** A pack's source record as the tools read and change it. */
export class PackRecord implements TextRecord {
  readonly #record: SourceRecord;

  constructor(record: SourceRecord) {
    this.#record = record;
  }

  static of(pack: Package): PackRecord {
    return new PackRecord(readRecord(recordFileOf(pack), pack.name));
  }

  /** The record of a pack that is about to be written. */
  static empty(resources: string): PackRecord {
    return new PackRecord({ file: path.join(resources, RECORD_FILE), bytes: undefined, bundles: new Map() });
  }

  get file(): string {
    return this.#record.file;
  }

  get bytes(): Uint8Array | undefined {
    return this.#record.bytes;
  }

  knows(file: BundleFile): boolean {
    return this.#record.bundles.has(toBundleName(file.name, file.locale));
  }

  has(bundle: Bundle, name: string): boolean {
    const { meanings, exact } = this.#bundle(bundle);
    return meanings.has(idOfKey(name)) || exact.has(name);
  }

  madeFrom(file: Bundle, ground: Ground<Entry>): string | undefined {
    return meaningInFile(ground) ?? this.#bundle(file).madeFrom(nameOfGround(ground), ground.source);
  }

  sourceKeysOf(_baseName: string, files: BundleFile[]): ReadonlyMap<string, string> {
    return new Map(files.flatMap((file) => [...sourceTextsIn(file), ...this.#bundle(file).meanings]));
  }

  /** Converts the entries of version 1 whose text the source still has. The others cannot be, and stay as they are. */
  upgrade({ file, source }: Translation): void {
    const { meanings, exact } = this.#bundle(file);
    if (!exact.size) return;
    const byHash = new Map(entriesOf(source).map(({ value }) => [exactHashOf(value), value]));
    for (const [key, hash] of exact) {
      if (!byHash.has(hash)) continue;
      meanings.set(idOfKey(key), meaningOf(byHash.get(hash)));
      exact.delete(key);
    }
  }

  put(
    { file, source }: { file: Bundle; source: BundleFile },
    stamps: Stamp[],
    sources: Sources,
    isSparse = false,
  ): void {
    const record = new BundleRecord();
    const kept = this.#worthKeeping(file, stamps);
    const originals = Originals.of(source);
    for (const [name, value] of neighboursOf(kept, source, sources, isSparse))
      record.meanings.set(idOfKey(name), originals.meaningOf(value));
    for (const stamp of kept) setIn(record, stamp);
    record.sourceFile = kept.some((stamp) => isStaleStamp(stamp, source)) ? undefined : originals.fingerprint;
    this.#record.bundles.set(toBundleName(file.name, file.locale), record);
  }

  add({ file, source }: Translation, stamps: Stamp[]): void {
    const record = this.#bundle(file);
    for (const stamp of this.#worthKeeping(file, stamps)) setIn(record, stamp);
    if (record.sourceFile !== Originals.of(source).fingerprint) record.sourceFile = undefined;
    this.#record.bundles.set(toBundleName(file.name, file.locale), record);
  }

  /** The entries that were added by hand since the last `sync`. A pack that keeps no record has none. */
  unrecordedIn({ file, source }: Translation): Entry[] {
    if (!this.bytes) return [];
    return entriesOrNone(file).filter(({ key, value, madeFrom }) => {
      const original = Originals.of(source).entryFor(key);
      return (
        original && value !== '' && madeFrom === undefined && !this.has(file, key) && !isOwnKey(key, original.value)
      );
    });
  }

  #bundle({ name, locale }: Bundle): BundleRecord {
    return this.#record.bundles.get(toBundleName(name, locale)) ?? new BundleRecord();
  }

  #worthKeeping(file: Bundle, stamps: Stamp[]): Stamp[] {
    return stamps.filter(({ ground }) => {
      const name = nameOfGround(ground);
      return sourceTextInFile(ground) === undefined && (!isOwnKey(name, ground.source) || this.has(file, name));
    });
  }

  toFiles(): Map<string, string> {
    const all = [...this.#record.bundles].sort(([a], [b]) => (a < b ? -1 : 1));
    const bundles = all.flatMap(([name, { exact }]) =>
      exact.size ? [[name, Object.fromEntries(exact)] as const] : [],
    );
    const sources = all.flatMap(([name, { meanings, sourceFile }]) => {
      const texts = Array.from(meanings, ([id, meaning]) => id + meaning)
        .sort()
        .join(' ');
      return texts ? [[name, { file: sourceFile, texts }] as const] : [];
    });
    if (!bundles.length && !sources.length && !this.bytes) return new Map();
    return new Map([
      [
        this.file,
        packageJson({ version: 2, bundles: Object.fromEntries(bundles), sources: Object.fromEntries(sources) }),
      ],
    ]);
  }
}

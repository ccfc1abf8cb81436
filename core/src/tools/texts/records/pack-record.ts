import { bytesIfAny } from '../../../node/disk/atomic-write.js';
import { path } from '../../../node/disk/node.js';
import { type Ground, nameOfGround } from '../../../node/packages/grounds.js';
import { MEANING_LENGTH, meaningOf, roughMeaningOf } from '../../../node/packages/meaning.js';
import type { Package } from '../../../node/packages/package.js';
import {
  BundleRecord,
  exactHashOf,
  idOfKey,
  readRecord,
  RECORD_FILE,
  recordFileOf,
  type SourceRecord,
} from '../../../node/packages/source-record.js';
import { remembered } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import { isTextFormat } from '../../../portable/formats/table.js';
import { toBundleName } from '../../../portable/naming/base-names.js';
import { packageJson } from '../../output/written-files.js';
import type { BundleFile, Translation } from '../../project/bundle-file.js';
import { entriesOf, entriesOrNone, textOfFile } from '../../project/contents.js';
import type { Sources } from '../../project/source-text.js';
import type { KeyPlace } from '../file-links.js';
import { Originals } from '../originals.js';
import { writerOf } from '../write/writers.js';
import { LockFile } from './lock-file.js';
import { neighboursOf } from './neighbours.js';
import {
  type Bundle,
  type EarlierBundle,
  meaningInFile,
  type Provenance,
  type RecordedRename,
  sourceTextInFile,
  type Stamp,
  type TextRecord,
} from './provenance.js';
import { isStaleStamp } from './stamps.js';

/** The source texts that a file has itself, by their keys. */
function sourceTextsIn(file: BundleFile): Map<string, string> {
  const record = isTextFormat(file.format) ? writerOf(file.format).record : undefined;
  return record?.isIn(textOfFile(file)) ? record.sourceTextsIn(textOfFile(file)) : new Map();
}

/** The published record need not repeat a source text that the file has itself. */
const worthKeeping = (stamps: Stamp[]): Stamp[] =>
  stamps.filter(({ ground }) => sourceTextInFile(ground) === undefined);

function setIn({ meanings, finer, exact }: BundleRecord, { ground, meaning }: Stamp): void {
  const name = nameOfGround(ground);
  const id = idOfKey(name);
  for (const each of [meanings, finer]) each.delete(id);
  exact.delete(name);
  if (meaning.length !== MEANING_LENGTH) return void exact.set(name, meaning);
  meanings.set(id, meaning === meaningOf(ground.source) ? roughMeaningOf(ground.source) : meaning);
  if (meanings.get(id) !== meaning) finer.set(id, meaning);
}

const written = (meanings: Map<string, string>): string =>
  Array.from(meanings, ([id, meaning]) => id + meaning)
    .sort()
    .join(' ');

/**
 * The two records of a pack. The one among its resources is published, and says for each key what a running program is
 * to believe. The lock file is for the tools alone, and knows each text that a key has had.
 */
export class PackRecord implements TextRecord {
  readonly #record: SourceRecord;
  readonly #lock: LockFile | undefined;
  /** The source keys that the pack's texts rest on, by base name. The lock file keeps only their texts. */
  readonly #used = new Map<string, Set<string>>();

  /** @param lock A pack that `release` writes has none, since no one edits it. */
  constructor(record: SourceRecord, lock?: LockFile) {
    this.#record = record;
    this.#lock = lock;
  }

  /** @param rebuilds Start the published record anew from the lock file if it cannot be read, as after a merge. */
  static of(pack: Package, rebuilds = false): PackRecord {
    const [file, lock] = [recordFileOf(pack), new LockFile(pack)];
    try {
      return new PackRecord(readRecord(file, pack.name), lock);
    } catch (error) {
      if (!rebuilds || !lock.bytes) throw error;
      return new PackRecord({ file, bytes: bytesIfAny(file), bundles: new Map() }, lock);
    }
  }

  /** The record of a pack that is about to be written. */
  static empty(resources: string, lock?: LockFile): PackRecord {
    return new PackRecord({ file: path.join(resources, RECORD_FILE), bytes: undefined, bundles: new Map() }, lock);
  }

  get read(): Map<string, Uint8Array | undefined> {
    return new Map([[this.#record.file, this.#record.bytes], ...(this.#lock?.read ?? [])]);
  }

  knows(file: BundleFile): boolean {
    return this.#record.bundles.has(toBundleName(file.name, file.locale)) || Boolean(this.#lock?.knows());
  }

  has(bundle: Bundle, name: string): boolean {
    const { meanings, exact } = this.#bundle(bundle);
    return meanings.has(idOfKey(name)) || exact.has(name);
  }

  /** A text is stale if either record says so. Until `sync` has seen a correction, a program still skips it. */
  madeFrom(file: BundleFile, ground: Ground<Entry>, sources: Sources): string | undefined {
    const byKey = this.publishedFor(file, ground);
    const byText = this.#lock?.madeFrom(file, ground, sources);
    return byText !== undefined && byText !== meaningOf(ground.source) ? byText : (byKey ?? byText);
  }

  /** What a running program takes a ground's texts to be made from. */
  publishedFor(file: BundleFile, ground: Ground<Entry>): string | undefined {
    return meaningInFile(ground) ?? this.#bundle(file).madeFrom(nameOfGround(ground), ground.source);
  }

  recordedRenames(): RecordedRename[] {
    return this.#lock?.recordedRenames() ?? [];
  }

  /** What the pack's texts were made from, once each that a person has changed is taken for a correction. */
  withCorrections(): Provenance {
    const madeFrom: Provenance['madeFrom'] = (file, ground, sources) => {
      const [{ value, isHeldBack }] = ground.texts as [Entry];
      const recorded = this.#lock?.recordedFor(file, ground, sources);
      // The source may have come back to one that the text is right for.
      if (recorded !== undefined)
        return recorded === meaningOf(ground.source) ? recorded : this.#lock!.madeFrom(file, ground, sources);
      // The first text of a key was made from what its room showed, and one that is still marked as fuzzy is unfinished.
      const isCorrection = value !== '' && !isHeldBack && this.#lock?.hasHadText(file, ground, sources);
      return isCorrection ? undefined : this.madeFrom(file, ground, sources);
    };
    return { knows: (file) => this.knows(file), madeFrom };
  }

  sourceTextWith(meaning: string, place: KeyPlace, sources: Sources): unknown {
    return this.#lock?.sourceTextWith(meaning, place, sources);
  }

  earlierSourceOf(baseName: string, files: BundleFile[]): EarlierBundle {
    const inFiles = files.flatMap((file) => [...sourceTextsIn(file)]);
    const recorded = new Map([
      ...inFiles.map(([key, text]) => [idOfKey(key), roughMeaningOf(text)] as const),
      ...files.flatMap((file) => [...this.#bundle(file).meanings]),
    ]);
    const texts = new Map([...inFiles, ...(this.#lock?.earlierSourceOf(baseName).texts ?? [])]);
    // A stale text is on record with an older meaning than its key last had, and so are the forms that only it has.
    const latest = new Map(Array.from(texts, ([key, text]) => [idOfKey(key), roughMeaningOf(text)]));
    const successors = new Map(Array.from(latest, ([id, meaning]) => [recorded.get(id), meaning]));
    const meanings = Array.from(
      recorded,
      ([id, meaning]) => [id, latest.get(id) ?? successors.get(meaning) ?? meaning] as const,
    );
    return { meanings: new Map(meanings), texts };
  }

  /** Converts the entries of version 1 whose text the source still has. The others cannot be, and stay as they are. */
  upgrade({ file, source }: Translation): void {
    const { meanings, exact } = this.#bundle(file);
    if (!exact.size) return;
    const byHash = new Map(entriesOf(source).map(({ value }) => [exactHashOf(value), value]));
    for (const [key, hash] of exact) {
      if (!byHash.has(hash)) continue;
      meanings.set(idOfKey(key), roughMeaningOf(byHash.get(hash)));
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
    const kept = worthKeeping(stamps);
    const originals = Originals.of(source);
    for (const [name, value] of neighboursOf(kept, source, sources, isSparse))
      record.meanings.set(idOfKey(name), roughMeaningOf(value));
    for (const stamp of kept) setIn(record, stamp);
    this.#lock?.put({ file }, stamps);
    const used = remembered(this.#used, source.name, () => new Set<string>());
    for (const { key } of stamps.flatMap(({ ground }) => originals.entriesOf(ground.message))) used.add(key);
    record.sourceFile = kept.some((stamp) => isStaleStamp(stamp, source)) ? undefined : originals.fingerprint;
    this.#record.bundles.set(toBundleName(file.name, file.locale), record);
  }

  putSources(sources: Sources): void {
    this.#lock?.putSources(sources, { only: ({ baseName, key }) => Boolean(this.#used.get(baseName)?.has(key)) });
  }

  add({ file, source }: Translation, stamps: Stamp[]): void {
    this.#lock?.add({ file, source }, stamps);
    const record = this.#bundle(file);
    for (const stamp of worthKeeping(stamps)) setIn(record, stamp);
    // The fingerprint of the whole source file tells a program that no text is stale.
    if (record.sourceFile !== Originals.of(source).fingerprint || stamps.some((stamp) => isStaleStamp(stamp, source)))
      record.sourceFile = undefined;
    this.#record.bundles.set(toBundleName(file.name, file.locale), record);
  }

  /** The entries that were added by hand since the last `sync`. A pack that keeps no record has none. */
  unrecordedIn({ file, source }: Translation): Entry[] {
    if (!this.#record.bytes) return [];
    return entriesOrNone(file).filter(({ key, value, madeFrom }) => {
      const original = Originals.of(source).entryFor(key);
      return original && value !== '' && madeFrom === undefined && !this.has(file, key);
    });
  }

  #bundle({ name, locale }: Bundle): BundleRecord {
    return this.#record.bundles.get(toBundleName(name, locale)) ?? new BundleRecord();
  }

  toFiles(): Map<string, string> {
    const all = [...this.#record.bundles].sort(([a], [b]) => (a < b ? -1 : 1));
    const bundles = all.flatMap(([name, { exact }]) =>
      exact.size ? [[name, Object.fromEntries(exact)] as const] : [],
    );
    const sources = all.flatMap(([name, { meanings, finer, sourceFile }]) =>
      meanings.size
        ? [[name, { file: sourceFile, texts: written(meanings), finer: written(finer) || undefined }] as const]
        : [],
    );
    const json = { version: 2, bundles: Object.fromEntries(bundles), sources: Object.fromEntries(sources) };
    const isNeeded = bundles.length || sources.length || this.#record.bytes;
    const lock = this.#lock?.canBeWritten && (this.#used.size || !this.#lock.isEmpty) ? this.#lock.toFiles() : [];
    return new Map([...(isNeeded ? [[this.#record.file, packageJson(json)] as const] : []), ...lock]);
  }
}

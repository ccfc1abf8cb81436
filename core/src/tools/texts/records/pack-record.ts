import type { Files } from '../../../node/disk/atomic-write.js';
import { path } from '../../../node/disk/node.js';
import type { Package } from '../../../node/packages/package.js';
import {
  BundleRecord,
  exactHashOf,
  idOfKey,
  isStale,
  meaningOf,
  readRecord,
  RECORD_FILE,
  recordFileOf,
  type SourceRecord,
} from '../../../node/packages/source-record.js';
import { remembered } from '../../../portable/base/values.js';
import type { Entry } from '../../../portable/formats/format.js';
import { CONTEXT_SEPARATOR } from '../../../portable/formats/po/reader.js';
import { toBundleName } from '../../../portable/naming/base-names.js';
import { packageJson } from '../../output/written-files.js';
import type { BundleFile } from '../../project/bundle-file.js';
import { entriesOf, entriesOrNone, faultOf } from '../../project/contents.js';
import { Originals } from '../originals.js';
import type { Provenance } from './provenance.js';

type Bundle = Pick<BundleFile, 'name' | 'locale'>;

/** Where the text is its own key, a change of the text makes another key, so there is nothing to record. */
const isOwnKey = (key: string, source: unknown): boolean => key.split(CONTEXT_SEPARATOR).at(-1) === source;

/** A pack's source record as the tools read and change it. */
export class PackRecord implements Provenance {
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

  bundle({ name, locale }: Bundle): BundleRecord {
    return remembered(this.#record.bundles, toBundleName(name, locale), () => new BundleRecord());
  }

  has(bundle: Bundle, key: string): boolean {
    const { meanings, exact } = this.bundle(bundle);
    return meanings.has(idOfKey(key)) || exact.has(key);
  }

  /** Notes that a key's translation goes with the source text as it is now. */
  set(bundle: Bundle, key: string, source: unknown): void {
    if (isOwnKey(key, source) && !this.has(bundle, key)) return;
    const { meanings, exact } = this.bundle(bundle);
    meanings.set(idOfKey(key), meaningOf(source));
    exact.delete(key);
  }

  /** Gives a key what another record has for it. Returns whether that has anything. */
  copy(bundle: Bundle, key: string, from: PackRecord): boolean {
    const [theirs, ours] = [from.bundle(bundle), this.bundle(bundle)];
    const meaning = theirs.meanings.get(idOfKey(key));
    if (meaning !== undefined) ours.meanings.set(idOfKey(key), meaning);
    else if (theirs.exact.has(key)) ours.exact.set(key, theirs.exact.get(key)!);
    return from.has(bundle, key);
  }

  /** Converts the entries of version 1 whose text the source still has. The others cannot be, and stay as they are. */
  upgrade(bundle: Bundle, source: BundleFile): void {
    const { meanings, exact } = this.bundle(bundle);
    if (!exact.size) return;
    const byHash = new Map(entriesOf(source).map(({ value }) => [exactHashOf(value), value]));
    for (const [key, hash] of exact) {
      if (!byHash.has(hash)) continue;
      meanings.set(idOfKey(key), meaningOf(byHash.get(hash)));
      exact.delete(key);
    }
  }

  /**
   * Ends the work on a bundle, whose file has `keys`. The record keeps only those, and the source's other keys with the
   * same text as one of them. Without these, `sync` would take such a key for the new name of one that was removed.
   */
  finish(bundle: Bundle, source: BundleFile, keys: Iterable<string>): void {
    const record = this.bundle(bundle);
    const { meanings, exact } = record;
    const own = new Set(keys);
    const ids = new Set(Array.from(own, idOfKey));
    for (const id of meanings.keys()) if (!ids.has(id)) meanings.delete(id);
    for (const key of exact.keys()) if (!own.has(key)) exact.delete(key);
    const originals = Originals.of(source);
    const hasStale = [...own].some((key) => isStale(record, key, undefined, originals.entryFor(key)?.value));
    const used = new Set(meanings.values());
    for (const { key, value } of originals.entries.values()) {
      if (!own.has(key) && used.has(meaningOf(value))) meanings.set(idOfKey(key), meaningOf(value));
    }
    record.sourceFile = hasStale ? undefined : originals.fingerprint;
  }

  staleIn(file: BundleFile, source: BundleFile, entries = entriesOrNone(file)): Entry[] {
    if (faultOf(source)) return [];
    const [record, originals] = [this.bundle(file), Originals.of(source)];
    return entries.filter(({ key, madeFrom }) => isStale(record, key, madeFrom, originals.entryFor(key)?.value));
  }

  /** The entries that were added by hand since the last `sync`. A pack that keeps no record has none. */
  unrecordedIn(file: BundleFile, source: BundleFile): Entry[] {
    if (!this.bytes || faultOf(source)) return [];
    return entriesOrNone(file).filter(({ key, value, madeFrom }) => {
      const original = Originals.of(source).entryFor(key);
      return (
        original && value !== '' && madeFrom === undefined && !this.has(file, key) && !isOwnKey(key, original.value)
      );
    });
  }

  /** The file and its content, unless there is nothing to record and no file. */
  toFiles(): Files {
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

// Which source text each of a pack's translations was made from.
// Version 2 has, for each bundle, a fingerprint of each ground's name and of what it said, and one of the whole source file.
import { located } from '../../portable/base/errors.js';
import { fingerprint } from '../../portable/base/fingerprint.js';
import { isPlainObject, remembered } from '../../portable/base/values.js';
import { decode } from '../../portable/formats/decode.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { exists, readFile } from '../disk/files.js';
import { path } from '../disk/node.js';
import { isMeaningOf, itemTextsOf, meaningOf } from './meaning.js';
import type { Package } from './package.js';

/** It lies in the resources folder, so that it is published with the texts. Its dot keeps it from being read as a bundle. */
export const RECORD_FILE = '.localepack-sources.json';

export const ID_LENGTH = 6;

/** The short stand-in for a key in a record. */
export const idOfKey = (key: string): string => fingerprint(key, ID_LENGTH);

const LARGEST_64_BIT_PRIME = 2n ** 64n - 59n;

/**
 * The fingerprint of a whole file: its bytes as one number, modulo a prime. This runs when a program starts, where the
 * engine's own arithmetic is faster than a loop that is not yet compiled, and than loading node:crypto.
 */
export const fingerprintOfBytes = (bytes: Uint8Array): string =>
  (BigInt(`0x1${Buffer.from(bytes).toString('hex')}`) % LARGEST_64_BIT_PRIME).toString(36);

/** The hash that version 1 of the record has for a source text. */
export const exactHashOf = (value: unknown): string =>
  process
    .getBuiltinModule('node:crypto')
    .createHash('sha256')
    .update(itemTextsOf(value).join('\0'))
    .digest('hex')
    .slice(0, 10);

/** @param written Each key's id and a meaning, with white space between the keys. */
const meaningsIn = (written: string): Map<string, string> =>
  new Map(written.match(/\S+/g)?.map((each) => [each.slice(0, ID_LENGTH), each.slice(ID_LENGTH)]));

/** What a record says of one bundle, such as `shop.Messages_fr`. */
export class BundleRecord {
  /** The fingerprint of a source file against which none of the translations is stale. */
  sourceFile: string | undefined;
  /** Version 1's entries: the `exactHashOf` each key's source text. */
  readonly exact = new Map<string, string>();
  readonly #written: { texts: string; finer: string };
  #meanings?: Map<string, string>;
  #finer?: Map<string, string>;

  constructor(written = { texts: '', finer: '' }, sourceFile?: string) {
    this.#written = written;
    this.sourceFile = sourceFile;
  }

  /** The rough meaning of each key's source text, by the key's id. A program of the pack's own release never needs it. */
  get meanings(): Map<string, string> {
    return (this.#meanings ??= meaningsIn(this.#written.texts));
  }

  /** The full meaning, where that differs. It is kept apart, so that an older localepack can still read `meanings`. */
  get finer(): Map<string, string> {
    return (this.#finer ??= meaningsIn(this.#written.finer));
  }

  /**
   * The meaning of the source text that a ground had, or `undefined` if that is not recorded. Version 1 can only tell
   * whether the text is still `source`. If it is not, its hash stands for the meaning, and equals no other.
   */
  madeFrom(name: string, source: unknown): string | undefined {
    const hash = this.exact.get(name);
    const meaning = this.finer.get(idOfKey(name)) ?? this.meanings.get(idOfKey(name));
    const isCurrent = meaning ? isMeaningOf(meaning, source) : hash && hash === exactHashOf(source);
    return isCurrent ? meaningOf(source) : (meaning ?? hash);
  }
}

/** A pack's record, by bundle name. A pack need not have one. */
export interface SourceRecord {
  file: string;
  /** The bytes that it was read from, if there is such a file. */
  bytes: Uint8Array | undefined;
  bundles: Map<string, BundleRecord>;
}

export const recordFileOf = (pack: Package): string => path.join(pack.directory, pack.manifest.resources, RECORD_FILE);

/** Reads a record of either version. Version 1 has only `bundles`, and version 2 adds `sources`. */
export function readRecord(file: string, owner: string): SourceRecord {
  const record: SourceRecord = { file, bytes: undefined, bundles: new Map() };
  if (!exists(file)) return record;
  try {
    record.bytes = readFile(file);
    const { bundles, sources = {} } = Object(parseJson(decode(record.bytes), 'MALFORMED_FILE')) as Record<
      string,
      unknown
    >;
    if (!isPlainObject(bundles) || !isPlainObject(sources)) throw new Error('Expected an object with "bundles"');
    for (const [name, entry] of Object.entries(sources)) {
      const {
        texts,
        finer = '',
        file: sourceFile,
      } = Object(entry) as { texts?: unknown; finer?: unknown; file?: string };
      if (typeof texts !== 'string') throw new Error(`Expected "texts" for ${name}`);
      record.bundles.set(name, new BundleRecord({ texts, finer: String(finer) }, sourceFile));
    }
    for (const [name, hashes] of Object.entries(bundles)) {
      const { exact } = remembered(record.bundles, name, () => new BundleRecord());
      for (const [key, hash] of Object.entries(Object(hashes))) exact.set(key, String(hash));
    }
  } catch (error) {
    throw located(error, 'MALFORMED_FILE', { package: owner, file });
  }
  return record;
}

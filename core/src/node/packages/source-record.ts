import { createHash } from 'node:crypto';
import { located } from '../../portable/base/errors.js';
import { dictionary, isPlainObject } from '../../portable/base/values.js';
import type { Files } from '../disk/atomic-write.js';
import { isUpToDate, readFile } from '../disk/files.js';
import { fs, path } from '../disk/node.js';
import { decode } from '../../portable/formats/decode.js';
import type { Entry } from '../../portable/formats/format.js';
import { parseJson } from '../../portable/formats/json/syntax.js';
import { CONTEXT_SEPARATOR } from '../../portable/formats/po/format.js';
import { toBundleName } from '../../portable/naming/base-names.js';
import type { Package } from './package.js';
import type { BundleFile } from '../../tools/project/bundle-file.js';
import { entriesOrNone, faultOf } from '../../tools/project/contents.js';
import { Originals } from '../../tools/project/originals.js';

/** In the resources folder, so that it is published with the texts. Its dot keeps it from being read as a bundle. */
const RECORD_FILE = '.localepack-sources.json';

type Hashes = Record<string, string>;

/** Which source text each of a pack's translations was made from. A pack need not have one. */
export class SourceRecord {
  readonly file: string;
  /** The bytes that the record was read from, if it has a file. */
  bytes: Uint8Array | undefined;
  /** By bundle name: `shop.Messages_fr`. */
  readonly #bundles = dictionary<Hashes>();

  constructor(resources: string) {
    this.file = path.join(resources, RECORD_FILE);
  }

  static of(pack: Package): SourceRecord {
    const record = new SourceRecord(path.join(pack.directory, pack.manifest.resources));
    if (!fs.existsSync(record.file)) return record;
    try {
      const { bundles } = Object(parseJson(decode((record.bytes = readFile(record.file))), 'MALFORMED_FILE')) as {
        bundles?: unknown;
      };
      if (!isPlainObject(bundles)) throw new Error('Expected an object with "bundles"');
      for (const [name, hashes] of Object.entries(bundles))
        record.#bundles[name] = Object.assign(dictionary<string>(), hashes);
    } catch (error) {
      throw located(error, 'MALFORMED_FILE', { package: pack.name, file: record.file });
    }
    return record;
  }

  has(bundle: Bundle, key: string): boolean {
    return this.#bundles[nameOf(bundle)]?.[key] !== undefined;
  }

  /** Notes that a key's translation goes with the source text as it is now. */
  set(bundle: Bundle, key: string, source: unknown): void {
    // Where the text is its own key, a change makes it another key.
    const isOwnKey = typeof source === 'string' && key.split(CONTEXT_SEPARATOR).at(-1) === source;
    if (isOwnKey && !this.has(bundle, key)) return;
    (this.#bundles[nameOf(bundle)] ??= dictionary())[key] = hashOf(source);
  }

  /** The entries of a file whose source text has changed since they were made. */
  staleIn(file: BundleFile, source: BundleFile, entries = entriesOrNone(file)): Entry[] {
    if (faultOf(source)) return [];
    const hashes = this.#bundles[nameOf(file)];
    return entries.filter(({ key, madeFrom }) => {
      const now = Originals.of(source).entryFor(key)?.value;
      if (now === undefined) return false;
      return madeFrom === undefined ? hashes?.[key] !== undefined && hashes[key] !== hashOf(now) : madeFrom !== now;
    });
  }

  /** The file and its content, unless there is nothing to record. */
  toFiles(): Files {
    const text = `${JSON.stringify({ version: 1, bundles: this.#bundles }, null, 2)}\n`;
    return new Map(Object.keys(this.#bundles).length && !isUpToDate(this.file, text) ? [[this.file, text]] : []);
  }
}

type Bundle = Pick<BundleFile, 'name' | 'locale'>;

const nameOf = ({ name, locale }: Bundle): string => toBundleName(name, locale);

const textOf = (value: unknown): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));

const hashOf = (source: unknown): string =>
  createHash('sha256')
    .update(Array.isArray(source) ? source.map(textOf).join('\0') : textOf(source))
    .digest('hex')
    .slice(0, 10);

import { LocalepackError, located } from '../../portable/base/errors.js';
import type { Table } from '../../portable/bundle/layer.js';
import { formatNamed } from '../../portable/formats/table.js';
import { sameContent } from '../disk/files.js';
import type { Resource } from '../spi/resource.js';

let contents = 0;

/** One version of a file or of a provider's bundle. The bytes are read at once, and parsed when they are needed. */
export class Content {
  readonly id = contents++;

  error?: LocalepackError;
  /** This is `undefined` for a provider's own entries, and for a file that could not be read. */
  bytes?: Uint8Array | string;
  #parse?: () => Table;
  #table?: Table;
  #hasListMark?: boolean;

  private constructor(
    readonly owner: string,
    /** In epoch milliseconds. */
    readonly loadedAt: number,
    readonly resource?: Pick<Resource, 'file' | 'format' | 'id'>,
  ) {}

  static read(resource: Resource, owner: string, now: number): Content {
    const { file, format, id, parse } = resource;
    const content = new Content(owner, now, { file, format, id });
    try {
      const bytes = (content.bytes = resource.read());
      content.#parse = () => parse(bytes);
    } catch (error) {
      content.error = located(error, 'UNREADABLE_FILE', { package: owner, file });
    }
    // A module is run from the disk and not from these bytes, so it must be run before the file changes.
    if (format === 'module') content.table();
    return content;
  }

  static of(entries: Map<string, unknown>, owner: string, now: number): Content {
    const content = new Content(owner, now);
    content.#table = entries;
    return content;
  }

  /** A copy of this content that has an error, so that it does not serve. */
  refused(reason: string): Content {
    const content = new Content(this.owner, this.loadedAt, this.resource);
    content.bytes = this.bytes;
    content.error = new LocalepackError('MALFORMED_FILE', reason, { package: this.owner, file: this.file });
    return content;
  }

  get file(): string | undefined {
    return this.resource?.file;
  }

  /** The system refused to read the file. A later try may succeed. */
  get unreadable(): boolean {
    return this.error?.code === 'UNREADABLE_FILE';
  }

  /** A file with nothing in it, or only white space. */
  get isBlank(): boolean {
    return typeof this.bytes === 'object' && this.bytes.every((byte) => byte <= 0x20);
  }

  get hasOnlyTexts(): boolean {
    return Boolean(this.resource && formatNamed(this.resource.format).hasOnlyTexts);
  }

  /** Whether a list may be among its values. Most files show that none is without being parsed. */
  get mayHaveLists(): boolean {
    const mark = this.resource && formatNamed(this.resource.format).listMark;
    if (!mark || typeof this.bytes !== 'object') return !this.hasOnlyTexts;
    return (this.#hasListMark ??= this.bytes.includes(mark.charCodeAt(0)));
  }

  /** The entries, or `undefined` if the content is broken. Then `error` says why. */
  table(): Table | undefined {
    if (this.#parse && !this.#table && !this.error) {
      try {
        this.#table = this.#parse();
      } catch (error) {
        this.error = located(error, 'MALFORMED_FILE', { package: this.owner, file: this.file });
      }
    }
    return this.#table;
  }

  /** Frees the entries of a text file, which is parsed again if they are needed. */
  forgetTable(): void {
    if (this.#parse && this.resource?.format !== 'module') this.#table = undefined;
  }

  /** Whether two contents would give the same entries or the same error. It parses neither of them. */
  equals(other: Content): boolean {
    if (this.file !== other.file || this.resource?.id !== other.resource?.id) return false;
    if (!this.resource) return sameEntries(this.#table, other.#table);
    if (!sameContent(this.bytes, other.bytes)) return false;
    // A module can also fail, and recover, through what it imports.
    const bytesDecide = this.bytes !== undefined && this.resource.format !== 'module';
    return bytesDecide || this.error?.message === other.error?.message;
  }
}

const sameEntries = (a: Table | undefined, b: Table | undefined): boolean =>
  a instanceof Map && b instanceof Map && a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);

import { LocalepackError, located } from '../../../portable/base/errors.js';
import type { Table } from '../../../portable/bundle/layer.js';
import { sameContent } from '../../disk/files.js';
import type { Resource } from '../../spi/resource.js';

let contents = 0;

/** One version of a file or of a provider's bundle. The bytes are taken at once, so it cannot change; parsing waits. */
export class Content {
  readonly id = contents++;
  readonly loadedAt = Date.now();
  error?: LocalepackError;
  /** Absent for a provider's own entries, and for a file that could not be read. */
  bytes?: Uint8Array | string;
  #parse?: () => Table;
  #table?: Table;

  private constructor(
    readonly owner: string,
    readonly resource?: Pick<Resource, 'file' | 'format' | 'id'>,
  ) {}

  static read(resource: Resource, owner: string): Content {
    const { file, format, id, parse } = resource;
    const content = new Content(owner, { file, format, id });
    try {
      const bytes = (content.bytes = resource.read());
      content.#parse = () => parse(bytes);
    } catch (error) {
      content.error = located(error, 'UNREADABLE_FILE', { package: owner, file });
    }
    // A module runs from the disk, so it cannot wait.
    if (format === 'module') content.table();
    return content;
  }

  static of(entries: Map<string, unknown>, owner: string): Content {
    const content = new Content(owner);
    content.#table = entries;
    return content;
  }

  /** The same file, as one that may not be used. */
  refused(reason: string): Content {
    const content = new Content(this.owner, this.resource);
    content.bytes = this.bytes;
    content.error = new LocalepackError('MALFORMED_FILE', reason, { package: this.owner, file: this.file });
    return content;
  }

  get file(): string | undefined {
    return this.resource?.file;
  }

  /** The system refused to read it, which may pass. */
  get unreadable(): boolean {
    return this.error?.code === 'UNREADABLE_FILE';
  }

  /** A file with nothing in it, or only white space. */
  get isBlank(): boolean {
    return typeof this.bytes === 'object' && this.bytes.every((byte) => byte <= 0x20);
  }

  /** The entries, or nothing if `error` says why not. */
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

  /** Whether the two would give the same entries, or the same error. Neither is parsed for it. */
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

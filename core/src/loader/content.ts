import { type LocalepackError, located } from '../base/errors.js';
import type { Table } from '../bundle/layer.js';
import { sameContent } from '../spi/disk/files.js';
import type { Resource } from '../spi/resource.js';

let contents = 0;

/** One version of a file or of a provider's bundle. The bytes are taken at once, so it cannot change; parsing waits. */
export class Content {
  readonly id = contents++;
  readonly loadedAt = Date.now();
  /** The version to serve in place of this one, which is broken. */
  lastGood?: Content;
  error?: LocalepackError;
  /** The system refused to read it, which may pass. */
  unreadable = false;
  #bytes?: Uint8Array | string;
  #parse?: () => Table;
  #table?: Table;

  private constructor(
    readonly owner: string,
    readonly file?: string,
  ) {}

  /** Reads a resource. If nothing has changed, that gives `previous`; if it has become broken, `lastGood` is set. */
  static read(resource: Resource, owner: string, previous: Content | undefined): Content {
    const content = new Content(owner, resource.file);
    try {
      const bytes = (content.#bytes = resource.read());
      content.#parse = () => resource.parse(bytes);
    } catch (error) {
      content.error = located(error, 'UNREADABLE_FILE', { package: owner, file: resource.file });
      content.unreadable = content.error.code === 'UNREADABLE_FILE';
    }
    // A module runs from the disk, so it cannot wait. It can also fail, and recover, through what it imports.
    const isModule = resource.format === 'module';
    if (isModule) content.table();
    if (previous?.file === content.file && previous && sameContent(previous.#bytes, content.#bytes)) {
      if ((content.#bytes !== undefined && !isModule) || previous.error?.message === content.error?.message)
        return previous;
    }
    const good = previous?.lastGood ?? previous;
    if (good && !content.table() && good.table()) content.lastGood = good;
    return content;
  }

  /** Takes a provider's entries. If they are the same as before, that gives `previous`. */
  static of(entries: Map<string, unknown>, owner: string, previous: Content | undefined): Content {
    const old = previous && previous.#table;
    if (old instanceof Map && old.size === entries.size && [...entries].every(([key, value]) => old.get(key) === value))
      return previous!;
    const content = new Content(owner);
    content.#table = entries;
    return content;
  }

  /** The entries, or nothing if `error` says why not. */
  table(): Table | undefined {
    const parse = this.#parse;
    if (parse) {
      this.#parse = undefined;
      try {
        this.#table = parse();
      } catch (error) {
        this.error = located(error, 'MALFORMED_FILE', { package: this.owner, file: this.file });
      }
    }
    return this.#table;
  }
}

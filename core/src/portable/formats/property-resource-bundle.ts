import type { Table } from '../bundle/layer.js';
import { type BundleOptions, ResourceBundle } from '../bundle/resource-bundle.js';
import { properties } from './properties/format.js';
import { readTable } from './read.js';

/**
 * A bundle from the text or bytes of a `.properties` file.
 * @example new PropertyResourceBundle('greeting = Hello, {0}').format('greeting', 'Ana')
 */
export class PropertyResourceBundle extends ResourceBundle {
  readonly #table: Table;

  constructor(content: string | Uint8Array, options: BundleOptions & { encoding?: string } = {}) {
    super(options);
    this.#table = readTable(properties, content, { encoding: options.encoding, locale: this.locale });
  }

  protected handleGetObject(key: string): unknown {
    return this.#table.get(key);
  }

  protected handleKeySet(): Iterable<string> {
    return this.#table.keys();
  }
}

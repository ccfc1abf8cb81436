import { type BundleOptions, ResourceBundle } from './resource-bundle.js';

/** A plain object, a `Map`, or a list of `[key, value]` pairs. */
export type BundleContents = Readonly<Record<string, unknown>> | Iterable<readonly [string, unknown]>;

export const toMap = (contents: BundleContents): Map<string, unknown> =>
  new Map(
    [...(Symbol.iterator in contents ? contents : Object.entries(contents))].filter(([, value]) => value !== undefined),
  );

/**
 * A bundle in memory, with values of any type. Pass the contents, or override `getContents`.
 * @example new ListResourceBundle({ title: 'Home', pageSize: 20 })
 */
export class ListResourceBundle extends ResourceBundle {
  readonly #given: Map<string, unknown>;
  #entries?: Map<string, unknown>;

  constructor(contents: BundleContents = [], options?: BundleOptions) {
    super(options);
    this.#given = toMap(contents);
  }

  /** Called once, on first use. */
  protected getContents(): BundleContents {
    return this.#given;
  }

  protected handleGetObject(key: string): unknown {
    return (this.#entries ??= toMap(this.getContents())).get(key);
  }

  protected handleKeySet(): Iterable<string> {
    return (this.#entries ??= toMap(this.getContents())).keys();
  }
}

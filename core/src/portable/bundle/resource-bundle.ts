import { MissingResourceError } from '../base/errors.js';
import { nest, stepsOf } from '../base/nesting.js';
import { isPlainObject, isStringArray } from '../base/values.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { type LinkTarget, type Token, type Values, valuesOf } from '../message/compile/formatter.js';
import { piecesOf } from '../message/compile/rich.js';
import { features } from '../message/features.js';
import type { Conventions } from '../message/intl/conventions.js';
import type { FormatOptions, ValueOptions } from '../message/intl/format-options.js';
import { asWritten, type Definition, type Table } from './layer.js';
import { serialize, type SerializedBundle } from './serialized.js';
import { type KeptFormatter, type Results, Stack } from './stack.js';
import type {
  AnyMessages,
  ArgumentsOf,
  KeyOf,
  KeySetOf,
  OwnKeyOf,
  Piece,
  RichArgumentsOf,
  WithAnyKey,
} from './types.js';

export interface BundleOptions extends FormatOptions {
  /** The language of the entries. Default: the root. */
  locale?: LocaleInput;
  baseName?: string;
  /** Asked for the keys that this bundle lacks. */
  parent?: ResourceBundle;
}

/** @internal The second argument of the constructor, for a bundle that the library puts together. */
export interface LayeredOptions {
  stack: Stack;
  conventions: Conventions;
  parent(): ResourceBundle | undefined;
  /** The bundle with another base name for the same locale and branding, for a link that leads there. */
  sibling?: ((baseName: string) => ResourceBundle) | undefined;
  /** Its values are what `map` has made, and so may be no patterns. */
  isMapped?: boolean;
  /** Gives the value of a key that no layer has. */
  missing?(key: string): unknown;
  /** Lets a framework change each list of pieces that `rich` makes, as React does to add keys. */
  finish?(pieces: unknown[]): unknown[];
}

/** @internal Makes the layers of a program's own bundle. Every entry point that exports this class sets it. */
export const subclasses: {
  layersOf?(options: BundleOptions, table: Table, inherited: Stack | undefined): LayeredOptions;
} = {};

/** Keys and their values for one locale. A subclass implements `handleGetObject` and `handleKeySet`. */
export abstract class ResourceBundle<Messages = AnyMessages> {
  /** The most specific locale that was found. */
  readonly locale: Locale;
  readonly baseName: string;
  readonly #layered: LayeredOptions;
  // These are copied out of `#layered`, so that a repeated call finds all that it needs on the bundle itself.
  readonly #strings: Record<string, string>;
  readonly #formatters: Record<string, KeptFormatter<string>>;
  readonly #conventions: Conventions;

  constructor(options?: BundleOptions);
  /** @internal */
  constructor(options: BundleOptions, layered: LayeredOptions);
  constructor(options: BundleOptions = {}, layered?: LayeredOptions) {
    this.locale = Locale.parse(options.locale ?? Locale.ROOT);
    this.baseName = options.baseName ?? '';
    this.#layered =
      layered ??
      subclasses.layersOf!(
        options,
        { get: (key) => this.handleGetObject(key), keys: () => this.handleKeySet() },
        options.parent && options.parent.#layered.stack,
      );
    this.#strings = this.#layered.stack.strings;
    this.#formatters = this.#layered.stack.outputs.plain.formatters;
    this.#conventions = this.#layered.conventions;
  }

  /** This bundle's own value for a key, or `undefined`. */
  protected abstract handleGetObject(key: string): unknown;

  /** This bundle's own keys. */
  protected abstract handleKeySet(): Iterable<string>;

  /** The bundle of the next less specific locale. */
  get parent(): ResourceBundle | undefined {
    return this.#layered.parent();
  }

  /** The text as written, not formatted. A missing key throws, unless the manifest's `missingKey` says otherwise. */
  getString(key: KeyOf<Messages>): string {
    return this.#strings[key] ?? this.#layered.stack.string(key) ?? String(this.#missing(key));
  }

  getStringArray(key: KeyOf<Messages>): string[] {
    const [found] = this.#layered.stack.typed(key, isStringArray, 'an array of strings');
    return found ? [...(asWritten(...found) as string[])] : [this.#missing(key)].flat().map(String);
  }

  /** A value of any type. */
  getObject(key: KeyOf<Messages>): unknown {
    const value = this.find(key);
    return value === undefined ? this.#missing(key) : value;
  }

  /** Like `getObject`, but a missing key gives `undefined`. */
  find(key: string): unknown {
    const [found] = this.#layered.stack.definitions(key);
    return found && asWritten(...found);
  }

  containsKey(key: string): key is OwnKeyOf<Messages> {
    return this.find(key) !== undefined;
  }

  /** Every key, those of the parents included. */
  keySet(): KeySetOf<Messages> {
    return this.#layered.stack.keys() as KeySetOf<Messages>;
  }

  /**
   * Formats a message with positional arguments, or with one plain object of named values.
   * @example messages.format('files', { count: 3 })
   */
  format<Key extends KeyOf<Messages>>(key: Key, ...args: ArgumentsOf<Messages, Key>): string {
    const first = args[0];
    // `args` is never passed on as an array, which lets V8 skip building it for a call with named values.
    return args.length === 1 && isPlainObject(first) ? this.#format(key, first) : this.#formatList(key, ...args);
  }

  /**
   * Formats a message to a list of strings and objects. A tag, such as `<b>…</b>`, is one only if a function has its name.
   * @example messages.rich('terms', { link: (children) => <a href="/terms">{children}</a>, name: <b>Ana</b> })
   */
  rich<Key extends KeyOf<Messages>>(key: Key, ...values: RichArgumentsOf<Messages, Key>): Piece[];
  rich(key: string, ...args: unknown[]): Piece[] {
    const values = valuesOf(args);
    const { stack, finish } = this.#layered;
    let tokens: Token[] | string | undefined;
    try {
      tokens = stack.outputs.rich.formatters[key]?.(values, this.#conventions);
    } catch {
      // `#formatByLayers` runs the message again, and finds out which layer is at fault.
    }
    tokens ??= this.#formatByLayers('rich', key, values);
    return piecesOf(typeof tokens === 'string' ? [tokens] : tokens, values, finish);
  }

  /** Plain data, from which `LocaleProvider` formats exactly as this bundle does. */
  serialize(): SerializedBundle {
    return serialize(this.baseName, String(this.locale), this.#layered.stack, this.#conventions);
  }

  /** Every layer that has the key, winner first. */
  explain(key: string): Definition[] {
    return Array.from(this.#layered.stack.definitions(key), ([value, layer]) => {
      const terms = layer.table()?.terms?.(key);
      return {
        package: layer.package,
        file: layer.file,
        locale: layer.locale,
        value: asWritten(value, layer),
        ...(terms?.length && { terms }),
      };
    });
  }

  /**
   * The same texts, with values written another way. It is cheap enough for each request.
   * @example messages.with({ timeZone: 'Asia/Tokyo', currency: 'EUR' }).format('total', 12.5)
   */
  with(options: ValueOptions): ResourceBundle<Messages> {
    return this.restyled((conventions) => conventions.with(options));
  }

  /** @internal The same texts, with the conventions that `change` makes of this bundle's. */
  restyled(change: (conventions: Conventions) => Conventions): ResourceBundle<Messages> {
    const conventions = change(this.#conventions);
    if (conventions === this.#conventions) return this;
    return new LayeredBundle(this, {
      ...this.#layered,
      conventions,
      parent: () => this.parent?.restyled(() => conventions),
    });
  }

  /** The same bundle for a framework. `finish` may change each list of pieces that `rich` makes, as React does to add keys. */
  adapted(finish: (pieces: Piece[]) => Piece[]): ResourceBundle<Messages> {
    return new LayeredBundle(this, { ...this.#layered, finish });
  }

  /**
   * The same bundle, but `supply` gives the value of a missing key. By default that is the key itself.
   * It takes any key, and still checks the arguments of those that are known.
   * @example messages.lenient(() => '').getString('no.such.key') // ''
   */
  lenient(supply: (key: string) => unknown = (key) => key): ResourceBundle<WithAnyKey<Messages>> {
    const parent = (): ResourceBundle | undefined => this.parent?.lenient(supply);
    return new LayeredBundle(this, { ...this.#layered, missing: supply, parent });
  }

  /**
   * A new bundle of what `transform` returns for each entry. `undefined` leaves the key out.
   * @example messages.map((_, key) => messages.format(key, user)).toObject()
   */
  map(transform: (value: unknown, key: OwnKeyOf<Messages>) => unknown): ResourceBundle<Messages> {
    const { stack } = this.#layered;
    const tables = new Map(stack.layers.map((layer) => [layer, new Map<string, unknown>()]));
    for (const key of this.keySet()) {
      const [found] = stack.definitions(key);
      const given = found && asWritten(...found);
      const value = found && transform(given, key);
      // A text that comes back unchanged keeps its masks, so that a term's replacement stays plain text.
      if (value !== undefined) tables.get(found![1])!.set(key, value === given ? found![0] : value);
    }
    const layers = Array.from(tables, ([layer, table]) => ({ ...layer, table: () => table }));
    return new LayeredBundle(this, {
      ...this.#layered,
      stack: new Stack(layers, stack.settings),
      parent: () => undefined,
      isMapped: true,
    });
  }

  /**
   * The texts that `format` would use, in a plain object. With `nested`, dotted keys become objects within objects.
   * @example createTranslator({ locale: 'fr', messages: messages.toObject({ nested: true }) })
   */
  toObject(options?: { nested?: false }): Record<KeyOf<Messages>, unknown>;
  toObject(options: { nested: boolean }): Record<string, unknown>;
  toObject({ nested = false } = {}): Record<string, unknown> {
    const values = Array.from(this.keySet(), (key) => {
      const [found] = this.#layered.stack.definitions(key);
      return { path: nested ? stepsOf(key) : [key], value: found && asWritten(...found, true) };
    });
    return nest(features.flatten?.(values, this.#layered, nested) ?? values);
  }

  #formatList(key: string, ...args: unknown[]): string {
    return this.#format(key, args as unknown as Values);
  }

  #format(key: string, values: Values): string {
    try {
      const text = this.#formatters[key]?.(values, this.#conventions);
      if (text !== undefined) return text;
    } catch {
      // `#formatByLayers` runs the message again, and finds out which layer is at fault.
    }
    return this.#formatByLayers('plain', key, values);
  }

  #formatByLayers<Kind extends keyof Results>(kind: Kind, key: string, values: Values): Results[Kind] | string {
    const trail = { target: this.#asLinkTarget(kind), key };
    return this.#layered.stack.format(kind, key, values, this.#conventions, trail) ?? String(this.#missing(key));
  }

  #asLinkTarget(kind: keyof Results): LinkTarget {
    const { baseName } = this;
    const { stack, sibling } = this.#layered;
    return {
      baseName,
      format: (...call) => stack.format(kind, ...call),
      sibling(other) {
        const found = sibling?.(other);
        return found && found.#asLinkTarget(kind);
      },
    };
  }

  #missing(key: string): unknown {
    const { stack, missing } = this.#layered;
    if (missing) return missing(key);
    const { baseName } = this;
    const file = stack.layers.findLast((layer) => layer.file)?.file;
    const error = new MissingResourceError(
      'MISSING_KEY',
      `No key "${key}" in ${baseName || 'the bundle'} for locale ${this.#conventions.settings.tag}. Check its spelling, or add it to ${file ?? 'the bundle'}`,
      { key, baseName },
    );
    if (stack.settings.missingKey !== 'key') throw error;
    stack.settings.warn(error, `${baseName} ${key}`);
    return key;
  }
}

/** @internal A bundle whose layers are all given to it, so that it has no entries of its own. */
export class LayeredBundle<Messages = AnyMessages> extends ResourceBundle<Messages> {
  protected handleGetObject(): undefined {
    return undefined;
  }

  protected handleKeySet(): string[] {
    return [];
  }
}

import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError } from '../base/errors.js';
import { dictionary } from '../base/values.js';
import type { Locale } from '../locale/locale.js';
import type { Conventions } from '../message/conventions.js';
import type { FormatOptions } from '../message/format-options.js';
import type { Formatter, Values } from '../message/formatter.js';
import { anyForm } from '../message/i18next.js';
import { type Layer, placeOf } from './layer.js';
import { MissingArgument, MissingForm, Pattern } from './pattern.js';

export interface StackSettings extends FormatOptions {
  rootLocale: Locale;
  warn(error: LocalepackError): void;
  /** The layers can change, so nothing is remembered. */
  live?: boolean;
}

/** Layers, winner first, and what has been looked up in them. Locales that find the same files share one. */
export class Stack {
  readonly strings = dictionary<string>();
  readonly formatters = dictionary<Formatter>();
  readonly #parsed = new BoundedMap<string, Pattern[]>(100);
  #keys?: Set<string>;

  constructor(
    readonly layers: readonly Layer[],
    readonly settings: StackSettings,
  ) {}

  keys(): ReadonlySet<string> {
    if (this.settings.live) this.#keys = undefined;
    return (this.#keys ??= new Set(this.layers.flatMap((layer) => [...(layer.table()?.keys() ?? [])])));
  }

  /** The layers that have `key`. A layer is parsed only when the caller reads that far. */
  *definitions(key: string): Generator<[value: unknown, layer: Layer], undefined> {
    for (const layer of this.layers) {
      const table = layer.table();
      let value = table?.get(key);
      if (value === undefined && table && layer.syntax === 'i18next') value = anyForm((form) => table.get(form), key);
      if (value !== undefined) yield [value, layer];
    }
  }

  /** The same for values of one type. A pack's value of another type gives way to the next package's. */
  *typed<T>(
    key: string,
    is: (value: unknown) => value is T,
    type: string,
  ): Generator<[value: T, layer: Layer], undefined> {
    let wrong: LocalepackError | undefined;
    let found = false;
    for (const [value, layer] of this.definitions(key)) {
      if (!is(value)) {
        if (!found)
          wrong ??= new LocalepackError('WRONG_TYPE', `The value of "${key}" is not ${type}`, placeOf(layer, key));
      } else if (!wrong || wrong.package !== layer.package) {
        if (wrong) this.settings.warn(wrong);
        wrong = undefined;
        found = true;
        yield [value, layer];
      }
    }
    if (wrong) throw wrong;
  }

  string(key: string): string | undefined {
    const [found] = this.typed(key, isString, 'a string');
    if (found && !this.settings.live) this.strings[key] = found[0];
    return found?.[0];
  }

  /** Formats with the first layer whose pattern parses, accepts the arguments, and needs none that was not passed. */
  format(key: string, values: Values, conventions: Conventions): string | undefined {
    const { compat, warn } = this.settings;
    let first: Pattern | undefined;
    let incomplete: Pattern | undefined;
    let fault: { pattern: Pattern; thrown: LocalepackError | MissingArgument } | undefined;
    for (const pattern of this.#patterns(key)) {
      first ??= pattern;
      if (pattern.error) {
        if (compat) throw pattern.error;
        warn(pattern.error);
        continue;
      }
      if (!fault && !incomplete && !this.settings.live) this.formatters[key] = pattern.formatter;
      let text: string;
      try {
        text = pattern.formatter(values, conventions);
      } catch (thrown) {
        if (thrown instanceof MissingForm) {
          incomplete ??= pattern;
          continue;
        }
        if (!(thrown instanceof LocalepackError || thrown instanceof MissingArgument)) throw thrown;
        if (compat) throw pattern.explain(thrown);
        if (thrown instanceof MissingArgument) incomplete ??= pattern;
        fault ??= { pattern, thrown };
        continue;
      }
      // Only now is it known that the translation was at fault, and not the caller.
      if (fault) warn(fault.pattern.explain(fault.thrown));
      return text;
    }
    if (incomplete) return incomplete.withPlaceholders(values, conventions);
    if (fault) throw fault.pattern.explain(fault.thrown);
    if (first && !this.settings.live) this.formatters[key] = () => first.text;
    return first?.text;
  }

  /** A key's texts, winner first. Each is parsed once, when a call first gets that far. */
  *#patterns(key: string): Generator<Pattern> {
    const parsed = this.#parsed.get(key) ?? [];
    let index = 0;
    for (const [text, layer] of this.typed(key, isString, 'a string')) {
      if (!this.settings.live) this.#parsed.set(key, parsed);
      yield (parsed[index++] ??= new Pattern(text, key, layer, this.settings));
    }
  }
}

const isString = (value: unknown): value is string => typeof value === 'string';

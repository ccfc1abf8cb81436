import { LocalepackError, located, type Place } from '../base/errors.js';
import { dictionary } from '../base/values.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { compileMessage } from '../message/compiler.js';
import type { Conventions, FormatOptions } from '../message/conventions.js';
import type { Formatter, Values } from '../message/formatter.js';
import { parseMessage } from '../message/parser.js';
import type { Layer } from './layer.js';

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
      const value = layer.table()?.get(key);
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

  /** Formats with the first layer whose pattern parses and accepts the arguments. */
  format(key: string, values: Values, conventions: Conventions): string | undefined {
    const { compat, rootLocale, warn, live } = this.settings;
    let raw: string | undefined;
    let rejected: LocalepackError | undefined;
    for (const [pattern, layer] of this.typed(key, isString, 'a string')) {
      raw ??= pattern;
      let formatter: Formatter | undefined;
      let text: string;
      try {
        formatter = compileMessage(
          parseMessage(pattern, compat === 'jdk'),
          isRoot(layer.locale) ? rootLocale : layer.locale,
        );
        if (!rejected && !live) this.formatters[key] = formatter;
        text = formatter(values, conventions);
      } catch (thrown) {
        if (!(thrown instanceof LocalepackError)) throw thrown;
        const error = located(thrown, thrown.code, placeOf(layer, key), `Message "${key}": `);
        if (compat) throw error;
        if (formatter) rejected ??= error;
        else warn(error);
        continue;
      }
      // Only now is it known that the translation was at fault, and not the caller.
      if (rejected) warn(rejected);
      return text;
    }
    if (rejected) throw rejected;
    if (raw !== undefined && !live) this.formatters[key] = () => raw;
    return raw;
  }
}

const isString = (value: unknown): value is string => typeof value === 'string';

const placeOf = (layer: Layer, key: string): Place => ({
  package: layer.package,
  file: layer.file,
  line: layer.table()?.line?.(key),
  key,
});

import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { compileMessage, type Compiler } from '../message/compile/compiler.js';
import type { Formatter, Values } from '../message/compile/formatter.js';
import { compileRich, type Token } from '../message/compile/rich.js';
import type { Conventions } from '../message/intl/conventions.js';
import type { FormatOptions } from '../message/intl/format-options.js';
import { unmasked } from '../message/masks.js';
import { valueOfMessage } from '../message/syntax/messages.js';
import { syntaxOf } from '../message/syntax/table.js';
import { asWritten, type Excerpt, type Layer, placeOf } from './layer.js';
import { hasGaps, withGapsFilled, withoutGaps } from './lists.js';
import { Misfit, MissingForm, Pattern } from './pattern.js';

export interface StackSettings extends FormatOptions {
  rootLocale: Locale;
  warn(error: LocalepackError): void;
  /** The layers' entries can change, so the stack remembers nothing that it reads from them. */
  live?: boolean;
  /** Leaves out the texts that no call can reach. A browser has no need of it, since the build has done that. */
  winners?(layers: readonly Layer[], settings: StackSettings): Excerpt[];
}

/** Plain or rich formatting, with the formatter of each key used so far. A text that does not parse gives a string. */
export interface Output<Result> {
  compile: Compiler<Result>;
  formatters: Record<string, Formatter<Result | string>>;
}

/** Layers, winner first, and what has been looked up in them. Locales that find the same files share one. */
export class Stack {
  readonly strings: Record<string, string>;
  readonly plain: Output<string>;
  readonly rich: Output<Token[]>;
  readonly #parsed = new BoundedMap<string, Pattern[]>(100);
  readonly #shared: Stack | undefined;
  #keys?: Set<string>;

  /**
   * @param shared For a tenant with terms: a stack that keeps what is read of the keys that the terms leave alone. Tenants
   * that replace the same words have the same one, so each of them keeps only its own texts.
   */
  constructor(
    readonly layers: readonly Layer[],
    readonly settings: StackSettings,
    shared?: Stack,
  ) {
    this.#shared = shared;
    this.strings = Object.create(shared?.strings ?? null);
    this.plain = { compile: compileMessage, formatters: Object.create(shared?.plain.formatters ?? null) };
    this.rich = { compile: compileRich, formatters: Object.create(shared?.rich.formatters ?? null) };
  }

  /** The stack that keeps what is read of a key. */
  #keeperOf(key: string): Stack {
    if (!this.#shared) return this;
    const isRewritten = this.layers.some((layer) =>
      [key, ...(syntaxOf(layer.syntax).forms?.keysOf(key) ?? [])].some((each) => layer.table()?.terms?.(each).length),
    );
    return isRewritten ? this : this.#shared;
  }

  keys(): ReadonlySet<string> {
    if (this.#shared) return this.#shared.keys();
    if (this.settings.live) this.#keys = undefined;
    return (this.#keys ??= new Set(this.layers.flatMap((layer) => [...(layer.table()?.keys() ?? [])])));
  }

  /** The layers that have `key`. A layer is parsed only when the caller reads that far. */
  *definitions(key: string, from = 0): Generator<[value: unknown, layer: Layer], undefined> {
    for (let index = from; index < this.layers.length; index++) {
      const layer = this.layers[index]!;
      const table = layer.table();
      const value = table && valueOfMessage(syntaxOf(layer.syntax), (each) => table.get(each), key);
      if (value !== undefined) yield [hasGaps(value) ? this.#completed(value, key, index) : value, layer];
    }
  }

  /** A list that is translated in part, with the rest from the layers after the one at `index`. */
  #completed(list: unknown, key: string, index: number): unknown {
    for (const [below] of this.definitions(key, index + 1)) {
      if (Array.isArray(below)) return withoutGaps(withGapsFilled(list, below) as unknown[]);
    }
    return list;
  }

  /** The layers that have `key` with a value of one type. A pack's value of another type gives way to the next package's. */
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
    const text = found && (asWritten(...found) as string);
    if (text !== undefined && !this.settings.live) this.#keeperOf(key).strings[key] = text;
    return text;
  }

  /** Formats with the first layer whose pattern parses, accepts the arguments, and fits the call. */
  format<Result>(
    output: Output<Result>,
    key: string,
    values: Values,
    conventions: Conventions,
  ): Result | string | undefined {
    const keeper = this.#keeperOf(key);
    if (keeper !== this)
      return keeper.format(
        (output.compile === this.plain.compile ? keeper.plain : keeper.rich) as Output<Result>,
        key,
        values,
        conventions,
      );
    const { compile, formatters } = output;
    const { compat, warn, live } = this.settings;
    let first: Pattern | undefined;
    let incomplete: Pattern | undefined;
    let fault: { pattern: Pattern; thrown: LocalepackError | Misfit } | undefined;
    for (const pattern of this.#patterns(key)) {
      first ??= pattern;
      if (pattern.error) {
        if (compat) throw pattern.error;
        warn(pattern.error);
        continue;
      }
      const formatter = pattern.formatter(compile);
      if (!fault && !incomplete && !live) formatters[key] = formatter;
      let result: Result;
      try {
        result = formatter(values, conventions);
      } catch (thrown) {
        if (thrown instanceof MissingForm) {
          incomplete ??= pattern;
          continue;
        }
        if (!(thrown instanceof LocalepackError || thrown instanceof Misfit)) throw thrown;
        if (compat) throw pattern.explain(thrown);
        if (thrown instanceof Misfit) incomplete ??= pattern;
        fault ??= { pattern, thrown };
        continue;
      }
      // Only now is it known that the translation was at fault, and not the caller.
      if (fault) warn(fault.pattern.explain(fault.thrown));
      return result;
    }
    // No layer fits. That is usually the caller's fault, but a tag that does not balance never is.
    if (fault?.thrown.code === 'MESSAGE_SYNTAX') warn(fault.pattern.explain(fault.thrown));
    if (incomplete) return incomplete.asItIs(compile, values, conventions);
    if (fault) throw fault.pattern.explain(fault.thrown);
    const text = first && unmasked(first.text);
    if (text !== undefined && !live) formatters[key] = () => text;
    return text;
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

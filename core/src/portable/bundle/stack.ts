// Tenants and locales may share a stack, so a link is followed by the bundle that was called, and a message with links is
// never among the kept formatters. Nor does one serve a call with `context` or `ordinal`, which may lead to another key.
import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { compileMessage } from '../message/compile/compiler.js';
import type { Compiler } from '../message/compile/compiling.js';
import type { Formatter, Token, Trail, Values } from '../message/compile/formatter.js';
import { compileRich } from '../message/compile/rich.js';
import { features } from '../message/features.js';
import type { Conventions } from '../message/intl/conventions.js';
import type { FormatOptions } from '../message/intl/format-options.js';
import { grammarOf, isMessage, valueOfMessage } from '../message/syntax/parse.js';
import type { Texts, Variants } from '../message/syntax/syntax.js';
import { asWritten, type Excerpt, type Layer, placeOf, textsOf } from './layer.js';
import { Misfit, Pattern } from './pattern.js';

export interface StackSettings extends FormatOptions {
  rootLocale: Locale;
  /** With `key`, a key that no layer has stands for itself. */
  missingKey?: 'throw' | 'key' | undefined;
  /** Reports a problem. Those with the same `topic` count as one. */
  warn(error: LocalepackError, topic?: string): void;
  /** Takes the place of `warn` for a fault of the call, which a `strict` loader does not throw. */
  tell?(error: LocalepackError): void;
  /** The layers' entries can change, so the stack remembers nothing that it reads from them. */
  live?: boolean;
  /** Leaves out the texts that no call can reach. A browser has no need of it, since the build has done that. */
  winners?(layers: readonly Layer[], settings: StackSettings): Excerpt[];
}

/** What each way of formatting gives. */
export interface Results {
  plain: string;
  rich: Token[];
}

/** Plain or rich formatting, with the formatter of each key used so far. */
export interface Output<Result> {
  compile: Compiler<Result>;
  formatters: Record<string, KeptFormatter<Result>>;
}

/** It gives a string for a text that does not parse, and `undefined` for a call that must go through `Stack.format`. */
export type KeptFormatter<Result> = Formatter<Result | string | undefined>;

/** Layers, winner first, and what has been looked up in them. Locales that find the same files share one. */
export class Stack {
  readonly strings: Record<string, string>;
  readonly outputs: { [Kind in keyof Results]: Output<Results[Kind]> };
  readonly #parsed = new BoundedMap<string, Pattern[]>(100);

  protected readonly variants: Variants | undefined;
  #keys?: Set<string>;

  /** @param inherited A stack whose kept strings and formatters this one may use too. */
  constructor(
    readonly layers: readonly Layer[],
    readonly settings: StackSettings,
    inherited?: Stack,
  ) {
    this.variants = layers.map((layer) => grammarOf(layer.syntax).variants).find(Boolean);
    this.strings = Object.create(inherited?.strings ?? null);
    this.outputs = {
      plain: { compile: compileMessage, formatters: Object.create(inherited?.outputs.plain.formatters ?? null) },
      rich: { compile: compileRich, formatters: Object.create(inherited?.outputs.rich.formatters ?? null) },
    };
  }

  keys(): ReadonlySet<string> {
    if (this.settings.live) this.#keys = undefined;
    return (this.#keys ??= new Set(this.layers.flatMap((layer) => [...(layer.table()?.keys() ?? [])])));
  }

  textsOf(layer: Layer): Texts {
    return textsOf(layer, this.settings.rootLocale, this.layers);
  }

  /** The layers that have `key`. A layer is parsed only when the caller reads that far. */
  *definitions(key: string, from = 0): Generator<[value: unknown, layer: Layer], undefined> {
    for (let index = from; index < this.layers.length; index++) {
      const layer = this.layers[index]!;
      const value = valueOfMessage(grammarOf(layer.syntax), this.textsOf(layer), key);
      if (value === undefined) continue;
      const below = (): unknown[] => Array.from(this.definitions(key, index + 1), ([each]) => each);
      yield [features.gaps ? features.gaps(value, below) : value, layer];
    }
  }

  /** The layers that have `key` with a value of one type. A pack's value of another type gives way to the next package's. */
  *typed<T>(
    key: string,
    is: (value: unknown, layer: Layer) => value is T,
    type: string,
  ): Generator<[value: T, layer: Layer], undefined> {
    let wrong: LocalepackError | undefined;
    let found = false;
    for (const [value, layer] of this.definitions(key)) {
      if (!is(value, layer)) {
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
    if (text !== undefined && !this.settings.live) this.strings[key] = text;
    return text;
  }

  /** Formats with the first layer whose pattern parses, accepts the arguments, and fits the call. */
  format<Kind extends keyof Results>(
    kind: Kind,
    key: string,
    values: Values,
    conventions: Conventions,
    trail: Trail,
  ): Results[Kind] | string | undefined {
    const variants = this.variants?.areAsked(values) && this.variants;
    const patterns = variants
      ? variants.choose(key, values, (each) => this.#patterns(each), this)
      : this.#patterns(key);
    const { compile, formatters } = this.outputs[kind];
    const { compat, warn, tell = warn } = this.settings;
    const keep = (formatter: KeptFormatter<Results[Kind]>): void => {
      if (!variants && !this.settings.live) formatters[key] = this.variants?.unlessAsked(formatter) ?? formatter;
    };
    let first: Pattern | undefined;
    let incomplete: Pattern | undefined;
    let fault: { pattern: Pattern; thrown: LocalepackError | Misfit } | undefined;
    for (const pattern of patterns) {
      first ??= pattern;
      if (pattern.error) {
        if (compat) throw pattern.error;
        warn(pattern.error);
        continue;
      }
      const formatter = pattern.formatter(compile);
      if (!fault && !incomplete) keep(formatter);
      let result: Results[Kind];
      try {
        result = formatter(values, conventions, trail);
      } catch (thrown) {
        if (!(thrown instanceof LocalepackError || thrown instanceof Misfit)) throw thrown;
        if (compat) throw pattern.explain(thrown);
        if (thrown instanceof Misfit) incomplete ??= pattern;
        if (thrown.code) fault ??= { pattern, thrown };
        continue;
      }
      // Only now is it known that the translation was at fault, and not the caller.
      if (fault) warn(fault.pattern.explain(fault.thrown, true));
      return result;
    }
    // No layer fits. That is usually the caller's fault, but a tag that does not balance or a dead link never is.
    if (fault?.thrown instanceof Misfit)
      (fault.thrown.code === 'MESSAGE_ARGUMENT' ? tell : warn)(fault.pattern.explain(fault.thrown));
    if (incomplete) return incomplete.asItIs(compile, values, conventions, trail);
    if (fault) throw fault.pattern.explain(fault.thrown);
    const text = first && (features.masks?.offText(first.text) ?? first.text);
    if (text !== undefined) keep(() => text);
    return text;
  }

  /** A key's texts, winner first. Each is parsed once, when a call first gets that far. */
  *#patterns(key: string): Generator<Pattern> {
    const parsed = this.#parsed.get(key) ?? [];
    let index = 0;
    for (const [value, layer] of this.typed(key, isMessageIn, 'a string')) {
      if (!this.settings.live) this.#parsed.set(key, parsed);
      yield (parsed[index++] ??= new Pattern(value, key, layer, this.textsOf(layer), this.settings.compat));
    }
  }
}

const isString = (value: unknown): value is string => typeof value === 'string';

const isMessageIn = (value: unknown, layer: Layer): value is string | string[] => isMessage(value, layer.rules?.());

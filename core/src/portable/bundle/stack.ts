import { BoundedMap } from '../base/bounded-map.js';
import { LocalepackError } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { compileMessage } from '../message/compile/compiler.js';
import type { Compiler } from '../message/compile/compiling.js';
import type { Formatter, Trail, Values } from '../message/compile/formatter.js';
import { compileRich, type Token } from '../message/compile/rich.js';
import type { Conventions } from '../message/intl/conventions.js';
import type { FormatOptions } from '../message/intl/format-options.js';
import { unmasked } from '../message/masks.js';
import { isMessage, listKeyOf, valueOfMessage } from '../message/syntax/messages.js';
import type { Texts, Variants } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { asWritten, type Excerpt, type Layer, placeOf, textsOf } from './layer.js';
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
  readonly #shared: Stack | undefined;
  readonly #variants: Variants | undefined;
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
    this.#variants = layers.map((layer) => syntaxOf(layer.syntax).variants).find(Boolean);
    this.strings = Object.create(shared?.strings ?? null);
    this.outputs = {
      plain: { compile: compileMessage, formatters: Object.create(shared?.outputs.plain.formatters ?? null) },
      rich: { compile: compileRich, formatters: Object.create(shared?.outputs.rich.formatters ?? null) },
    };
  }

  /** The stack that keeps what is read of a key. */
  #keeperOf(key: string): Stack {
    if (!this.#shared) return this;
    const isRewritten = this.layers.some((layer) => {
      const { forms, readsListItems } = syntaxOf(layer.syntax);
      const texts = this.textsOf(layer);
      const list = readsListItems ? listKeyOf(texts, key) : undefined;
      return [list ?? key, key, ...(forms?.keysOf(key, texts) ?? [])].some(
        (each) => layer.table()?.terms?.(each).length,
      );
    });
    return isRewritten ? this : this.#shared;
  }

  keys(): ReadonlySet<string> {
    if (this.#shared) return this.#shared.keys();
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
      const value = valueOfMessage(syntaxOf(layer.syntax), this.textsOf(layer), key);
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
    if (text !== undefined && !this.settings.live) this.#keeperOf(key).strings[key] = text;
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
    const variants = this.#variants?.areAsked(values) ? this.#variants.keysFor(key, values) : undefined;
    const keeper = variants ? this : this.#keeperOf(key);
    if (keeper !== this) return keeper.format(kind, key, values, conventions, trail);
    const { compile, formatters } = this.outputs[kind];
    const { compat, warn } = this.settings;
    const mayKeep = !variants && !this.settings.live;
    let first: Pattern | undefined;
    let incomplete: Pattern | undefined;
    let fault: { pattern: Pattern; thrown: LocalepackError | Misfit } | undefined;
    for (const pattern of variants ? this.#patternsOfAll(variants) : this.#patterns(key)) {
      first ??= pattern;
      if (pattern.error) {
        if (compat) throw pattern.error;
        warn(pattern.error);
        continue;
      }
      const formatter = pattern.formatter(compile);
      if (!fault && !incomplete && mayKeep && !pattern.hasLinks) formatters[key] = this.#withoutVariants(formatter);
      let result: Results[Kind];
      try {
        result = formatter(values, conventions, trail);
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
    // No layer fits. That is usually the caller's fault, but a tag that does not balance or a dead link never is.
    if (fault?.thrown.code === 'MESSAGE_SYNTAX' || fault?.thrown.code === 'UNKNOWN_LINK')
      warn(fault.pattern.explain(fault.thrown));
    if (incomplete) return incomplete.asItIs(compile, values, conventions, trail);
    if (fault) throw fault.pattern.explain(fault.thrown);
    const text = first && unmasked(first.text);
    if (text !== undefined && mayKeep) formatters[key] = this.#withoutVariants<Results[Kind]>(() => text);
    return text;
  }

  /** A formatter that leaves a call to `format` if the call may want a variant of the key. */
  #withoutVariants<Result>(formatter: KeptFormatter<Result>): KeptFormatter<Result> {
    const variants = this.#variants;
    if (!variants) return formatter;
    return (values, conventions) => (variants.areAsked(values) ? undefined : formatter(values, conventions));
  }

  /** The texts of some variants, winner first. Any text in a nearer language wins over a better variant in another. */
  #patternsOfAll(keys: string[]): Pattern[] {
    const languages = this.layers.map((layer) => this.textsOf(layer).language);
    const ranks = new Map<Layer, number>();
    let rank = 0;
    for (const [index, layer] of this.layers.entries()) {
      if (index && !languages[index]!.equals(languages[index - 1])) rank++;
      ranks.set(layer, rank);
    }
    return keys.flatMap((key) => [...this.#patterns(key)]).sort((a, b) => ranks.get(a.layer)! - ranks.get(b.layer)!);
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

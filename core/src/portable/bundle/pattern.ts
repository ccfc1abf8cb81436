import { type ErrorCode, LocalepackError, located } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { placeholder } from '../message/compile/compiler.js';
import type { Compiler, Compiling } from '../message/compile/compiling.js';
import type { Formatter, Trail, Values } from '../message/compile/formatter.js';
import { features } from '../message/features.js';
import type { Conventions } from '../message/intl/conventions.js';
import { grammarOf, parseMessage } from '../message/syntax/parse.js';
import type { Texts } from '../message/syntax/syntax.js';
import type { Message } from '../message/tree.js';
import { type Layer, placeOf } from './layer.js';

/**
 * Thrown through a formatter when its text does not fit the call, but could be shown if no other layer's does. It is not
 * an `Error`, because making a stack trace is slow.
 */
export class Misfit {
  constructor(
    /** A text that only lacks a plural form has no code. That is no fault: an override has only the forms it changes. */
    readonly code: ErrorCode | undefined,
    readonly reason: string,
  ) {}
}

const GIVING_WAY: Omit<Compiling, 'language'> = {
  missing({ name }) {
    throw new Misfit('MESSAGE_ARGUMENT', `It needs {${name}}, which was not passed`);
  },
  giveWay(code, reason = '') {
    throw new Misfit(code, reason);
  },
};

const LENIENT: Omit<Compiling, 'language'> = { missing: placeholder };

/** One layer's text for a key, parsed. */
export class Pattern {
  /** Why the text does not parse, or `undefined` if it does. */
  readonly error: LocalepackError | undefined;
  /** The text as it is written. Of a gettext plural, it is the first form. */
  readonly text: string;

  readonly #language: Locale;
  readonly #message: Message = [];

  readonly #compat: 'jdk' | undefined;
  readonly #compiled: { compile: unknown; hooks: unknown; formatter: unknown }[] = [];

  readonly #key: string;
  #lastMisfit?: { reason: string; error: LocalepackError };

  constructor(
    value: string | string[],
    key: string,
    readonly layer: Layer,
    texts: Texts,
    compat: 'jdk' | undefined,
  ) {
    this.text = [value].flat()[0]!;
    this.#language = texts.language;
    this.#key = key;

    this.#compat = compat;
    try {
      const message = parseMessage(grammarOf(layer.syntax, compat), texts, key, value);
      this.#message = features.masks?.offTree(message) ?? message;
    } catch (thrown) {
      if (!(thrown instanceof LocalepackError)) throw thrown;
      this.error = this.explain(thrown);
    }
  }

  /** The formatter throws a `Misfit`, so that another layer can serve. With `compat` it prints the placeholder instead. */
  formatter<Result>(compile: Compiler<Result>): Formatter<Result> {
    return this.#compile(compile, this.#compat ? LENIENT : GIVING_WAY);
  }

  /** Formats when no layer fits the call. Placeholders and unbalanced tags are shown as they are written. */
  asItIs<Result>(compile: Compiler<Result>, values: Values, conventions: Conventions, trail: Trail): Result {
    try {
      return this.#compile(compile, LENIENT)(values, conventions, trail);
    } catch (thrown) {
      throw thrown instanceof LocalepackError ? this.explain(thrown) : thrown;
    }
  }

  /**
   * Makes an error for a fault of this text, with its package, file and line.
   * @param hasGivenWay Whether another layer's text has served in its place.
   */
  explain(thrown: LocalepackError | Misfit, hasGivenWay = false): LocalepackError {
    const prefix = `Message "${this.#key}": `;
    if (thrown instanceof LocalepackError) return located(thrown, thrown.code, placeOf(this.layer, this.#key), prefix);
    // An old pack may misfit in every call, so the error is made once and kept.
    const { code = 'MESSAGE_ARGUMENT' } = thrown;
    const reason =
      thrown.reason + (hasGivenWay && code === 'MESSAGE_ARGUMENT' ? ", so the next layer's text is used" : '');
    if (this.#lastMisfit?.reason !== reason)
      this.#lastMisfit = { reason, error: new LocalepackError(code, prefix + reason, placeOf(this.layer, this.#key)) };
    return this.#lastMisfit.error;
  }

  #compile<Result>(compile: Compiler<Result>, hooks: Omit<Compiling, 'language'>): Formatter<Result> {
    const known = this.#compiled.find((each) => each.compile === compile && each.hooks === hooks);
    if (known) return known.formatter as Formatter<Result>;
    const formatter = compile(this.#message, { ...hooks, language: this.#language });
    this.#compiled.push({ compile, hooks, formatter });
    return formatter;
  }
}

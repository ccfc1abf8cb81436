import { type ErrorCode, LocalepackError, located } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { placeholder } from '../message/compile/compiler.js';
import type { Compiler, Compiling } from '../message/compile/compiling.js';
import type { Formatter, Trail, Values } from '../message/compile/formatter.js';
import type { Conventions } from '../message/intl/conventions.js';
import { hasMasks, unmaskedTree } from '../message/masks.js';
import { parseMessage } from '../message/syntax/messages.js';
import type { Texts } from '../message/syntax/syntax.js';
import { syntaxOf } from '../message/syntax/table.js';
import { allParts, type Message } from '../message/tree.js';
import { type Layer, placeOf } from './layer.js';

/**
 * Thrown through a formatter when its text does not fit the call, but could be shown if no other layer's does. It is not
 * an `Error`, because making a stack trace is slow.
 */
export class Misfit {
  constructor(
    readonly code: ErrorCode,
    readonly reason: string,
  ) {}
}

/** Thrown when a text lacks the plural form for a count. That is no fault: an override has only the forms it changes. */
export class MissingForm {}

const GIVING_WAY: Omit<Compiling, 'language'> = {
  missing({ name }) {
    throw new Misfit('MESSAGE_ARGUMENT', `It needs {${name}}, which was not passed, so the next layer's text is used`);
  },
  lacksForm() {
    throw new MissingForm();
  },
  unbalanced({ written }) {
    throw new Misfit('MESSAGE_SYNTAX', `The tag ${written} does not balance`);
  },
  unknownLink(key) {
    throw new Misfit('UNKNOWN_LINK', `It links to "${key}", which the bundle does not have`);
  },
};

const LENIENT: Omit<Compiling, 'language'> = { missing: placeholder };

/** One layer's text for a key, parsed. */
export class Pattern {
  /** Why the text does not parse, or `undefined` if it does. */
  readonly error: LocalepackError | undefined;
  /** The text as it is written. Of a gettext plural, it is the first form. */
  readonly text: string;

  /** Set if the text links to another message, so that its formatter needs a trail. */
  readonly hasLinks: boolean;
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
    this.text = typeof value === 'string' ? value : value[0]!;
    this.#language = texts.language;
    this.#key = key;

    this.#compat = compat;
    try {
      let isMasked = hasMasks(String(value));
      const get = (each: string): unknown => {
        const form = texts.get(each);
        isMasked ||= hasMasks(form);
        return form;
      };
      const message = parseMessage(syntaxOf(layer.syntax, compat), { ...texts, get }, key, value);
      this.#message = isMasked ? unmaskedTree(message) : message;
    } catch (thrown) {
      if (!(thrown instanceof LocalepackError)) throw thrown;
      this.error = this.explain(thrown);
    }
    this.hasLinks = allParts(this.#message).some(({ type }) => type === 'link');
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

  /** Makes an error for a fault of this text, with its package, file and line. */
  explain(thrown: LocalepackError | Misfit): LocalepackError {
    const prefix = `Message "${this.#key}": `;
    if (thrown instanceof LocalepackError) return located(thrown, thrown.code, placeOf(this.layer, this.#key), prefix);
    // An old pack may misfit in every call, so the error is made once and kept.
    const { code, reason } = thrown;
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

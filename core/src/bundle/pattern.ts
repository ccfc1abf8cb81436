import { LocalepackError, located, type Place } from '../base/errors.js';
import { once } from '../base/values.js';
import { isRoot, type Locale } from '../locale/locale.js';
import { compileMessage, placeholder } from '../message/compiler.js';
import type { Conventions } from '../message/conventions.js';
import type { FormatOptions } from '../message/format-options.js';
import type { Formatter, Values } from '../message/formatter.js';
import { grammarOf } from '../message/grammar.js';
import { parseWithForms } from '../message/i18next.js';
import { parseMessage } from '../message/parse.js';
import type { Message } from '../message/tree.js';
import { type Layer, placeOf } from './layer.js';

/** Thrown through a formatter when it needs an argument that was not passed. No `Error`, as a stack trace is slow. */
export class MissingArgument {
  constructor(readonly name: string) {}
}

/** The same for a plural form, which is no fault: an override holds only the forms that it changes. */
export class MissingForm {}

function throwMissing({ name }: { name: string }): never {
  throw new MissingArgument(name);
}

function lacksForm(): never {
  throw new MissingForm();
}

/** One layer's text for a key, parsed. */
export class Pattern {
  /** Why it does not parse. */
  readonly error: LocalepackError | undefined;
  /** Throws `MissingArgument`, so that another layer can serve. The JDK prints the placeholder at once. */
  readonly formatter: Formatter;
  readonly #lenient: () => Formatter;
  readonly #place: () => Place;
  readonly #key: string;
  #lastMissing?: { name: string; error: LocalepackError };

  constructor(
    readonly text: string,
    key: string,
    layer: Layer,
    { compat, rootLocale }: FormatOptions & { rootLocale: Locale },
  ) {
    this.#key = key;
    this.#place = () => placeOf(layer, key);
    let message: Message = [];
    try {
      const grammar = grammarOf(layer.syntax, compat);
      message =
        grammar === 'i18next' ? parseWithForms((each) => layer.table()?.get(each), key) : parseMessage(text, grammar);
    } catch (thrown) {
      if (!(thrown instanceof LocalepackError)) throw thrown;
      this.error = this.explain(thrown);
    }
    const language = isRoot(layer.locale) ? rootLocale : layer.locale;
    this.#lenient = once(() => compileMessage(message, { language, missing: placeholder }));
    this.formatter = compat ? this.#lenient() : compileMessage(message, { language, missing: throwMissing, lacksForm });
  }

  /** For when no layer can do without the argument, so that the caller is at fault. */
  withPlaceholders(values: Values, conventions: Conventions): string {
    try {
      return this.#lenient()(values, conventions);
    } catch (thrown) {
      throw thrown instanceof LocalepackError ? this.explain(thrown) : thrown;
    }
  }

  /** A fault of this text, with its place. */
  explain(thrown: LocalepackError | MissingArgument): LocalepackError {
    const prefix = `Message "${this.#key}": `;
    if (thrown instanceof LocalepackError) return located(thrown, thrown.code, this.#place(), prefix);
    // An old pack is at fault in every call, so the error is kept.
    if (this.#lastMissing?.name !== thrown.name) {
      const reason = `${prefix}It needs {${thrown.name}}, which was not passed, so the next layer's text is used`;
      this.#lastMissing = { name: thrown.name, error: new LocalepackError('MESSAGE_ARGUMENT', reason, this.#place()) };
    }
    return this.#lastMissing.error;
  }
}

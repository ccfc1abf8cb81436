import { LocalepackError } from '../base/errors.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { compileMessage, placeholder } from './compile/compiler.js';
import { type Formatter, valuesOf } from './compile/formatter.js';
import { type Conventions, conventionsOf } from './intl/conventions.js';
import type { FormatOptions } from './intl/format-options.js';
import { grammarOf } from './syntax/parse.js';

/**
 * One message in Java's or ICU's syntax. A pattern that does not parse throws a `MessageSyntaxError`.
 * @example new MessageFormat('{n, plural, one {# file} other {# files}}', 'en').format({ n: 3 }) // '3 files'
 */
export class MessageFormat {
  readonly #formatter: Formatter;
  readonly #conventions: Conventions;

  constructor(pattern: string, locale: LocaleInput = Locale.getDefault(), options: FormatOptions = {}) {
    if (typeof pattern !== 'string') throw new LocalepackError('INVALID_ARGUMENT', 'A pattern must be a string');
    this.#conventions = conventionsOf(locale, options);
    this.#formatter = compileMessage(grammarOf('java', options.compat).parse(pattern), {
      language: Locale.parse(locale),
      missing: placeholder,
    });
  }

  /** Takes positional arguments, or one plain object of named values. */
  format(...args: unknown[]): string {
    return this.#formatter(valuesOf(args), this.#conventions);
  }
}

// What each feature is. These types are apart from the registry, because they mention the code that uses the registry.
import type { Keywords } from '../locale/keywords.js';
import type { Locale } from '../locale/locale.js';
import type { Compiling } from './compile/compiling.js';
import type { Formatter, Token, Values } from './compile/formatter.js';
import type { Conventions } from './intl/conventions.js';
import type { Numeric } from './intl/rounding.js';
import type { CustomStyles } from './styles/styles.js';
import type { IcuTypeParser } from './syntax/icu-rules.js';
import type { Grammar, ParseContext, SyntaxName } from './syntax/syntax.js';
import type { Argument, Message, Plural, StyledPart, Text } from './tree.js';

export interface ExactArithmetic {
  minus(value: Numeric, offset: number): Numeric;
  /** The calendar that the JDK would use. */
  calendarOf(settings: { tag: string; keywords: Keywords; compat?: 'jdk' | undefined }): string;
  /** Rounds half even, to a form that `Intl` prints without rounding it again. */
  rounded(value: Numeric, places: number): Numeric;
  /** Returns the function that gives the index of a count's category, by the digits that a plural shows of it. */
  selectorFor(plural: Plural, language: Locale): (count: Numeric, conventions: Conventions) => number;
}

export interface TagReading {
  /** Compiles a text to the formatters of its strings and its tags. */
  compile(text: Text): Formatter<Token>[];
  /** Makes text of the tags that have no partner, unless the message gives way. */
  balanced(tokens: Token[], compiling: Compiling): Token[];
  piecesOf(tokens: Token[], values: Values, finish: (pieces: unknown[]) => unknown[]): unknown[];
}

/** As much of a layer as a feature needs to know. */
export interface TextHolder {
  table(): { get(key: string): unknown; keys(): Iterable<string> } | undefined;
}

declare module './features.js' {
  interface Features extends Record<SyntaxName, Grammar> {
    /** These parse the types of ICU's grammar other than `plural`, `select` and a bare `number`. */
    numbers: IcuTypeParser;
    dates: IcuTypeParser;
    lists: IcuTypeParser;
    choice: IcuTypeParser;
    /** Number patterns, date patterns and skeletons. */
    styles: CustomStyles;
    /** Arithmetic on a number's decimal digits, for Java's rounding and for an offset, and Java's calendars. */
    exact: ExactArithmetic;
    /** The tags of rich text. */
    tags: TagReading;
    /** Gives a region's currency. */
    currencies(region: string, compat: 'jdk' | undefined): string;
    /** Parses what follows the comma in i18next's `{{name, format}}`. */
    'i18next-formats'(name: string, written: string): Argument | StyledPart;
    /** Parses the forms of a gettext plural. */
    'plural-lists'(grammar: Grammar, forms: string[], context: ParseContext): Message;
    /** Turns a layer's texts into a pseudo-locale's. */
    pseudo<Layer extends TextHolder>(layer: Layer, locale: Locale, grammar: Grammar): Layer;
  }

  /** These change what is done to every text, so they apply as soon as they are installed. */
  interface Extras {
    /** Takes off what hides a term's replacement from the parser. */
    masks: {
      /** With `isPattern`, the replacement is escaped even in a text that has no syntax of its own. */
      offValue(value: unknown, grammar: Grammar, isPattern: boolean): unknown;
      offTree(message: Message): Message;
      offText(text: string): string;
    };
    /** Completes a list that is translated in part, from the values that the lower layers have for its key. */
    gaps(value: unknown, below: () => Iterable<unknown>): unknown;
    /** Faster ways to the same result, which matter to a server and are not worth a page's bytes. */
    shortcuts: {
      message(message: Message, texts: string[], general: Formatter): Formatter;
      integers(format: (value: Numeric) => string): (value: Numeric) => string;
      plurals(select: (value: number) => number): (value: number) => number;
    };
  }
}

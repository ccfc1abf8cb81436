import type { Locale } from '../../locale/locale.js';
import type { Formatter, Values } from '../compile/formatter.js';
import type { Message } from '../tree.js';

/** A manifest's `syntax`. */
export type SyntaxName =
  'java' | 'formatjs' | 'i18next' | 'vue-i18n' | 'printf' | 'flutter' | 'flutter-escaping' | 'i18n-js' | 'plain';

/** The texts of one file or bundle, with all that a syntax needs to read them. */
export interface Texts {
  /** Gives the value of a key, or `undefined`. */
  get(key: string): unknown;
  language: Locale;
  rules?: TextRules | undefined;
  /** The rules of the layers that may be the source text, which is the last. Its placeholders apply to these texts too. */
  rulesBelow?(): (TextRules | undefined)[];
}

/** What a file, or the manifest of its package, says about its texts. It is plain data, which builds carry with them. */
export interface TextRules {
  /** gettext's `Plural-Forms`. Where it is set, a list of texts is the forms of a plural, in any syntax. */
  pluralRule?: string | undefined;
  /** The plurals that are a `msgid` and a `msgid_plural`, in a file whose other plurals have another rule. */
  englishPlurals?: string[] | undefined;
  /** The plural category of each position in `a | b | c`. */
  pluralForms?: string[] | undefined;
  /** How arguments are written, by the message's key and the argument's name. */
  placeholders?: Record<string, Record<string, Placeholder>> | undefined;
}

/** What an ARB file declares about one argument. */
export interface Placeholder {
  type?: string;
  format?: string;
  optionalParameters?: Record<string, unknown>;
  isCustomDateFormat?: boolean;
}

/** Where a text stands. A parser may need the rules of its file. */
export interface ParseContext {
  texts: Texts;
  key: string;
}

/** What it takes to show the messages of one syntax. A page gets only this much of a `Syntax`. */
export interface Grammar {
  /** Parses one text to the tree that all syntaxes share. It throws a `MessageSyntaxError`. */
  parse(text: string, context?: ParseContext): Message;
  /** Makes a text that shows exactly some characters. Where apostrophes quote, it is just the characters that need them. */
  literal: ((text: string) => string) | string;
  /** The characters other than braces and apostrophes that can be syntax, such as `%`. Each must have a mask. */
  special?: string;
  /** Set if one message can be spread over several keys. */
  forms?: Forms;
  /** Set if a call's values can choose another key than the one that it names. */
  variants?: Variants;
  /** Gives the text of a key that a file only implies, such as `files` beside `files_other`, or `steps.1` in a list. */
  implied?(texts: Texts, key: string): unknown;
  /** A key may lead into a list, as `steps.1` does. */
  readsListItems?: boolean;
  /** What starts a link to another message, if the syntax has links. */
  linkMark?: string;
  /** A link may lead to another bundle, as `$t(common:brand)` does. */
  hasNamespaces?: boolean;
  /** Its projects use gettext, so a list in a pack is a plural even if the pack names no rule. */
  hasPluralLists?: boolean;
  /** The grammar to use with `compat: 'jdk'`, if that is another. */
  inJdk?: Grammar;
}

/** One way of writing messages. No other code asks which syntax a text has, but tools/detect has the signs of each. */
export interface Syntax extends Grammar {
  name: SyntaxName;
  /** Where an apostrophe starts a quote, if it ever does. */
  quotes: 'nowhere' | 'before syntax' | 'everywhere';
  /** How a text names an argument: `{name}` or `{{name}}`. */
  placeholder(name: string): string;
  /** Its library parses every text, so one that does not parse is a fault even if it takes no arguments. */
  parsesEveryText?: boolean;
  /** A message takes the arguments that its source file declares, whether or not the source text shows them. */
  readsPlaceholders?: boolean;
  /** The manifest's `pluralForms` can say what the positions of its forms mean. */
  readsPluralForms?: boolean;
  /** The library of this syntax takes all that looks like a tag for one, and lets an apostrophe quote it. */
  hasStrictTags?: boolean;
  /** Programs pass numbered arguments in an object, as in `{ 0: 'Ana' }`, as well as in a list. */
  takesNumbersAsNames?: boolean;
}

/** How keys such as `files_one` and `files_other` make up the message `files`. */
export interface Forms {
  /** The message that a key is a form of: `files` for `files_one`, and `undefined` for `files`. */
  messageOf(key: string): string | undefined;
  /** The keys that a message's forms can have among some texts, the most general first. */
  keysOf(message: string, texts: Texts): string[];
  /** The keys of the forms that suit any count. Without one of them, `step_one` may be just two words. */
  generalKeysOf(message: string): string[];
  /** The keys that a full translation has, or `undefined` if they are the same as in the source file. */
  keysIn(language: Locale, message: string, isInSource: (key: string) => boolean): string[] | undefined;
  /** The keys for which the general form serves if they are absent. The syntax's own library needs them written out. */
  keysServedByOther?(texts: Texts, message: string): string[];
  /** Parses a message together with its forms. It gives `undefined` for a message that has none. */
  parse(texts: Texts, message: string): Message | undefined;
}

/** How keys such as `left_female` and `floor_ordinal` stand in for `left` and `floor`. */
export interface Variants {
  /** A quick test of whether a call may want a variant. */
  areAsked(values: Values): boolean;
  /** A formatter that gives `undefined` for a call which may want a variant of the key. */
  unlessAsked<Result>(formatter: Formatter<Result>): Formatter<Result | undefined>;
  /**
   * The texts that can serve a call, the best first.
   * @param textsOf Gives the texts of one key, winner first.
   * @param stack The layers, winner first.
   */
  choose<Layer, Found extends { layer: Layer }>(
    key: string,
    values: Values,
    textsOf: (key: string) => Iterable<Found>,
    stack: { layers: readonly Layer[]; textsOf(layer: Layer): Texts },
  ): Found[];
  /** The key that another would be a variant of: `left` for `left_female`. */
  baseOf(key: string): string | undefined;
}

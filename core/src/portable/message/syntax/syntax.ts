import type { Locale } from '../../locale/locale.js';
import type { StyleAccess } from '../styles/styles.js';
import type { Message, Part } from '../tree.js';

/** A manifest's `syntax`. */
export type SyntaxName = 'java' | 'formatjs' | 'i18next';

/** Gives the value of a key in one file or bundle, or `undefined`. */
export type ValueReader = (key: string) => unknown;

/** All that localepack knows about one way of writing messages. No other code asks which syntax a text has. */
export interface Syntax {
  name: SyntaxName;
  /** What `init` calls it. */
  title: string;
  /** Parses one text to the tree that all syntaxes share. It throws a `MessageSyntaxError`. */
  parse(text: string, styles?: StyleAccess): Message;
  /** Set if one message can be spread over several keys. */
  forms?: Forms;
  /** How a text names an argument: `{name}` or `{{name}}`. */
  placeholder(name: string): string;
  /** A text that shows exactly these characters. */
  literal(text: string): string;
  /** Whether a project's source text is in this syntax. The syntaxes are asked in the order of their table. */
  detect(sample: Sample): boolean;
  /** Where an apostrophe starts a quote, if it ever does. */
  quotes: 'nowhere' | 'before syntax' | 'everywhere';
  /** The library of this syntax takes all that looks like a tag for one, and lets an apostrophe quote it. */
  hasStrictTags?: boolean;
  /** Programs pass numbered arguments in an object, as in `{ 0: 'Ana' }`, as well as in a list. */
  takesNumbersAsNames?: boolean;
}

/** How keys such as `files_one` and `files_other` make up the message `files`. */
export interface Forms {
  /** The message that a key is a form of: `files` for `files_one`, and `undefined` for `files`. */
  messageOf(key: string): string | undefined;
  /** The keys that a message's forms can have, the most general first. */
  keysOf(message: string): string[];
  /** The keys of the forms that suit any count. Without one of them, `step_one` may be just two words. */
  generalKeysOf(message: string): string[];
  /** The keys that a full translation has, or `undefined` if they are the same as in the source file. */
  keysIn(language: Locale, message: string, isInSource: (key: string) => boolean): string[] | undefined;
  /** Parses a message together with its forms. */
  parse(read: ValueReader, message: string): Message;
}

/** What `detect` is shown of a project's source text. */
export interface Sample {
  keys: string[];
  texts: string[];
  /** The names of the files' formats. */
  formats: string[];
  /** Some file is in a format that Java reads. */
  hasJavaFormat: boolean;
  /** The files are named as Java names them, such as `Messages_fr`. */
  hasJavaNames: boolean;
  /** Every part of a text as another syntax reads it, or `undefined` if it does not parse there. */
  partsIn(syntax: SyntaxName, text: string): Part[] | undefined;
}

// What the compiler and the writers of the parts share.
import type { Locale } from '../../locale/locale.js';
import type { Conventions } from '../intl/conventions.js';
import type { Tag } from '../tags.js';
import type { Message } from '../tree.js';
import type { Formatter, Trail, Values } from './formatter.js';

/** The settings that all the parts of a message are compiled with. */
export interface Compiling {
  /** The language that the message is written in, which decides its plural rules and its lists. */
  language: Locale;
  /** Returns the text to print for an argument that was not passed. It may throw instead. */
  missing(part: { name: string; placeholder?: string }): string;
  /** Called when a partial plural lacks the form for a count. Unless it throws, the nearest form is used. */
  lacksForm?(): void;
  /** Called when a tag of rich text has no partner. Unless it throws, the tags of that name stay text. */
  unbalanced?(tag: Tag): void;
  /** Called when a link leads to no message. Unless it throws, the key is shown. */
  unknownLink?(key: string): void;
}

export type Compiler<Result> = (message: Message, compiling: Compiling) => Formatter<Result>;

/** Writes one argument's value. */
export type Writer<Result> = (value: unknown, conventions: Conventions, values: Values, trail?: Trail) => Result;

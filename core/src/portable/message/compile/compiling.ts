// What the compiler and the writers of the parts share.
import type { ErrorCode } from '../../base/errors.js';
import type { Locale } from '../../locale/locale.js';
import type { Conventions } from '../intl/conventions.js';
import type { ArgumentPart, Branch, Message } from '../tree.js';
import { argumentReader } from './arguments.js';
import type { Formatter, Trail, Values } from './formatter.js';

/** The settings that all the parts of a message are compiled with. */
export interface Compiling {
  /** The language that the message is written in, which decides its plural rules and its lists. */
  language: Locale;
  /** Returns the text to print for an argument that was not passed. It may throw instead. */
  missing(part: { name: string; placeholder?: string }): string;
  /**
   * Called when the text is at fault, as with a tag that has no partner, or with no arguments when it only lacks a plural
   * form. Unless it throws, the text is shown as well as it can be.
   */
  giveWay?(code?: ErrorCode, reason?: string): void;
}

export type Compiler<Result> = (message: Message, compiling: Compiling) => Formatter<Result>;

/** Writes one argument's value. */
export type Writer<Result> = (value: unknown, conventions: Conventions, values: Values, trail?: Trail) => Result;

/** Compiles one kind of part. Any branches of it are compiled with `compile`. */
export type PartCompiler<Kind> = <Result>(
  part: Kind,
  compiling: Compiling,
  compile: Compiler<Result>,
) => PartFormatter<Result>;

/** An argument's formatter also tells how it reads its value, since rich text may keep that value as it is. */
export type PartFormatter<Result> = Formatter<Result | string> & { read?(values: Values): unknown };

/** Joins the reading of an argument to its writing. With `isOptional`, a missing value is written too. */
export function formatterOf<Result>(
  part: ArgumentPart,
  compiling: Compiling,
  write: Writer<Result>,
  read = argumentReader(part.name),
  isOptional = false,
): PartFormatter<Result> {
  const format: Formatter<Result | string> = (values, conventions, trail) => {
    const value = read(values);
    return value === undefined && !isOptional ? compiling.missing(part) : write(value, conventions, values, trail);
  };
  return Object.assign(format, { read });
}

/** If two branches have the same key, the first one wins. */
export const compileBranches = <Result>(
  branches: Branch[],
  compiling: Compiling,
  compile: Compiler<Result>,
): Map<string, Formatter<Result>> =>
  new Map(branches.map(({ key, message }) => [key, compile(message, compiling)] as const).reverse());

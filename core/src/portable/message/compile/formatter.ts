import { isPlainObject } from '../../base/values.js';
import type { Conventions } from '../intl/conventions.js';
import type { Tag } from '../tags.js';

/** The arguments of one call: a list, or an object of named values. */
export type Values = Readonly<Record<string | number, unknown>>;

/** If a call passes a single plain object, that object holds named values. Otherwise the arguments are a list. */
export const valuesOf = (args: unknown[]): Values =>
  (args.length === 1 && isPlainObject(args[0]) ? args[0] : args) as Values;

/** A compiled message. It takes the conventions as an argument, so that every locale can share it. */
export type Formatter<Result = string> = (values: Values, conventions: Conventions, trail?: Trail) => Result;

/** The message that is being formatted, and the links that have led to it. Only a message with links needs one. */
export interface Trail {
  target: LinkTarget;
  key: string;
  /** The count and the context that the link to this message has set. */
  form?: string;
  above?: Trail;
  /** The first step counts the links that the whole call has followed. */
  followed?: number;
}

/** A bundle, as a link sees it. */
export interface LinkTarget {
  baseName: string;
  /** Formats a message in the same way as the call that began the trail. A missing key gives `undefined`. */
  format(key: string, values: Values, conventions: Conventions, trail: Trail): unknown;
  /** The bundle with another base name, for the same locale. It throws as `getBundle` does. */
  sibling(baseName: string): LinkTarget | undefined;
}

/**
 * The key to read an argument by: a number for `{0}`, a string for `{name}`. The string goes through `Object.keys` so
 * that it is interned once; V8 would otherwise intern it at every look-up.
 */
export const keyOf = (name: string): string | number =>
  /^\d+$/.test(name) ? Number(name) : Object.keys({ [name]: 0 })[0]!;

/** Text, a tag that the call has a function for, or a value that stays as it is. */
export type Token = string | Tag | { value: unknown };

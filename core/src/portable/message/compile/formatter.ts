import { isPlainObject } from '../../base/values.js';
import type { Conventions } from '../intl/conventions.js';

/** The arguments of one call: a list, or an object of named values. */
export type Values = Readonly<Record<string | number, unknown>>;

/** If a call passes a single plain object, that object holds named values. Otherwise the arguments are a list. */
export const valuesOf = (args: unknown[]): Values =>
  (args.length === 1 && isPlainObject(args[0]) ? args[0] : args) as Values;

/** A compiled message. It takes the conventions as an argument, so that every locale can share it. */
export type Formatter<Result = string> = (values: Values, conventions: Conventions) => Result;

/**
 * The key to read an argument by: a number for `{0}`, a string for `{name}`. The string goes through `Object.keys` so
 * that it is interned once; V8 would otherwise intern it at every look-up.
 */
export const keyOf = (name: string): string | number =>
  /^\d+$/.test(name) ? Number(name) : Object.keys({ [name]: 0 })[0]!;

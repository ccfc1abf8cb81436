import { isPlainObject } from '../../base/values.js';
import type { Conventions } from '../intl/conventions.js';

/** The arguments of one call: a list, or an object of named values. */
export type Values = Readonly<Record<string | number, unknown>>;

/** One plain object holds named values. Anything else is a list. */
export const valuesOf = (args: unknown[]): Values =>
  (args.length === 1 && isPlainObject(args[0]) ? args[0] : args) as Values;

/** A compiled message. It takes the conventions as an argument, so that every locale can share it. */
export type Formatter<Result = string> = (values: Values, conventions: Conventions) => Result;

/** An argument's index, or its name as an object's key: interned, which V8 would otherwise see to at every look-up. */
export const keyOf = (name: string): string | number =>
  /^\d+$/.test(name) ? Number(name) : Object.keys({ [name]: 0 })[0]!;

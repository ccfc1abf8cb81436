// This file reads the values that callers pass, and converts each to what its type of argument needs.
import { LocalepackError } from '../../base/errors.js';
import type { Conventions } from '../intl/conventions.js';
import { keyOf, type Values } from './formatter.js';
import type { DecimalText, Numeric } from '../intl/rounding.js';

const DECIMAL = /^(?=.{1,300}$)[+-]?(\d+\.?\d*|\.\d+)$/;

export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';

/** Reads a name such as `user.name`. The features of the syntaxes that have such names set this. */
export const paths: { reader?(name: string): (values: Values) => unknown } = {};

/**
 * Returns a function that reads one argument from a call's values. If the call passes a single object that is not
 * plain, such as an ORM's row, that object is `{0}` and its fields are the named arguments. Methods are not arguments,
 * and neither is what every object or array inherits, such as `constructor` or `length`.
 */
export function argumentReader(name: string): (values: Values) => unknown {
  const key = keyOf(name);
  if (typeof key === 'number') return (values) => values[key];
  if (name.includes('.')) return paths.reader!(name);
  const isInherited = name in [];
  return (values) => {
    if (Array.isArray(values)) return values.length === 1 ? fieldOf(values[0], name) : undefined;
    return isInherited && !Object.hasOwn(values, name) ? undefined : values[key];
  };
}

export function fieldOf(holder: unknown, name: string): unknown {
  if (typeof holder !== 'object' || holder === null || Array.isArray(holder)) return undefined;
  if (holder instanceof Map) return holder.get(name);
  const value = name in Object.prototype ? undefined : (holder as Values)[name];
  return typeof value === 'function' ? undefined : value;
}

export function toNumeric(value: unknown, name: string, conventions: Conventions): Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value !== 'string' || conventions.compat || !DECIMAL.test(value))
    throw wrongArgument(name, 'a number', value);
  const [whole = '', fraction = ''] = value.replace(/^[+-]/, '').split('.');
  const sign = value.startsWith('-') ? '-' : '';
  if (/[1-9]/.test(fraction)) return `${sign}${whole || '0'}.${fraction}` as DecimalText;
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(sign + whole);
}

/** A value as `String` gives it. An object with no prototype has no text, and nor has a list that is nested too deeply. */
export function textOfArgument(value: unknown, name: string): string {
  try {
    return String(value);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError)
      throw wrongArgument(name, 'a value that has a text', value);
    throw error;
  }
}

export const wrongArgument = (name: string, expected: string, value: unknown): LocalepackError =>
  new LocalepackError(
    'MESSAGE_ARGUMENT',
    `Argument {${name}} must be ${expected}; got ${value === null ? value : typeof value}`,
  );

export function validTime(time: number, name: string): number {
  if (!Number.isNaN(new Date(time).getTime())) return Math.trunc(time);
  throw new LocalepackError('MESSAGE_ARGUMENT', `Argument {${name}} is an invalid date`);
}

/** Writes an argument that has no type, such as `{name}`. */
export function writePlain(value: unknown, name: string, conventions: Conventions): string {
  if (typeof value === 'number' || typeof value === 'bigint') return conventions.decimal(value);
  if (typeof value === 'object' && isDate(value)) return conventions.dateAndTime(validTime(Number(value), name));
  return conventions.isolate ? `\u2068${textOfArgument(value, name)}\u2069` : textOfArgument(value, name);
}

export function writeVerbatim(value: unknown, name: string, conventions: Conventions): string {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return value === null ? '' : writePlain(value, name, conventions);
}

// This file reads the values that callers pass, and converts each to what its type of argument needs.
import { LocalepackError } from '../../base/errors.js';
import type { Conventions } from '../intl/conventions.js';
import { keyOf, type Values } from './formatter.js';
import type { DecimalText, Numeric } from '../intl/rounding.js';

/** A value that a message can take for a date: these, and the objects of Temporal, Day.js, Moment and Luxon. */
export type DateLike =
  | Date
  | `${number}-${number}-${string}`
  | { toDate(): Date }
  | { toJSDate(): Date }
  | { readonly [Symbol.toStringTag]: `Temporal.${string}` };

const DECIMAL = /^(?=.{1,300}$)[+-]?(\d+\.?\d*|\.\d+)$/;

const ISO_DATE = '(?<date>(?:\\d{4}|[+-]\\d{6})-\\d\\d-\\d\\d)';
const ISO_TIME = '(?<minutes>\\d\\d:\\d\\d)(?<seconds>:\\d\\d)?(?:[.,](?<fraction>\\d{1,9}))?';
const ISO_OFFSET = '(?<offset>Z|(?<sign>[+-])(?<offsetHours>\\d\\d)(?::?(?<offsetMinutes>[0-5]\\d))?)';
const ISO = new RegExp(`^${ISO_DATE}(?:[T ]${ISO_TIME} ?${ISO_OFFSET}?)?(?:\\[[^\\]]*\\])*$`, 'i');

/**
 * Completes the text of a Temporal value that has no time zone, so that it reads as an ISO 8601 date. For example, a
 * `PlainTime` gets an arbitrary day.
 */
const PLAIN_TEMPORALS: Readonly<Record<string, (text: string) => string>> = {
  'Temporal.PlainDate': (text) => text,
  'Temporal.PlainDateTime': (text) => text,
  'Temporal.PlainTime': (text) => `2000-01-15T${text}`,
  'Temporal.PlainYearMonth': (text) => (text.includes('[') ? text : `${text}-01`),
  'Temporal.PlainMonthDay': (text) => (text.includes('[') ? text : `2000-${text}`),
};

const DAY = 86_400_000;

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';

/**
 * Returns a function that reads one argument from a call's values. If the call passes a single object that is not
 * plain, such as an ORM's row, that object is `{0}` and its fields are the named arguments. Methods are not arguments,
 * and neither is what every object or array inherits, such as `constructor` or `length`.
 */
export function argumentReader(name: string): (values: Values) => unknown {
  const key = keyOf(name);
  if (typeof key === 'number') return (values) => values[key];
  const [first = '', ...steps] = name.split('.');
  if (steps.length) {
    const readFirst = argumentReader(first);
    const follow = (holder: unknown, step: string): unknown =>
      Array.isArray(holder) ? holder[Number(step)] : fieldOf(holder, step);
    return (values) => (Object.hasOwn(values, name) ? values[name] : steps.reduce(follow, readFirst(values)));
  }
  const isInherited = name in [];
  return (values) => {
    if (Array.isArray(values)) return values.length === 1 ? fieldOf(values[0], name) : undefined;
    return isInherited && !Object.hasOwn(values, name) ? undefined : values[key];
  };
}

function fieldOf(holder: unknown, name: string): unknown {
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

export function toFinite(value: unknown, name: string, conventions: Conventions): number {
  const number = Number(toNumeric(value, name, conventions));
  if (Number.isFinite(number)) return number;
  throw new LocalepackError('MESSAGE_ARGUMENT', `Argument {${name}} must be a finite number; got ${number}`);
}

/**
 * Converts a value to epoch milliseconds. A date or time with no offset, such as `2026-03-01T09:00`, is read in the
 * time zone that it will be formatted in, so it prints as 9:00.
 */
export function toTime(value: unknown, name: string, conventions: Conventions): number {
  const time = timeOf(value, conventions);
  if (time === undefined) throw wrongArgument(name, 'a Date, epoch milliseconds or an ISO 8601 date', value);
  if (!Number.isNaN(new Date(time).getTime())) return Math.trunc(time);
  throw new LocalepackError('MESSAGE_ARGUMENT', `Argument {${name}} is an invalid date`);
}

/** The zone of a `Temporal.ZonedDateTime`. */
export const zoneOf = (value: unknown): string | undefined =>
  typeof value === 'object' ? (value as { timeZoneId?: string } | null)?.timeZoneId : undefined;

function timeOf(value: unknown, conventions: Conventions): number | undefined {
  if (typeof value === 'number' || typeof value === 'bigint' || isDate(value)) return Number(value);
  if (typeof value === 'string') return conventions.compat ? undefined : readIso(value, conventions);
  const { epochMilliseconds, toDate, toJSDate } = Object(value) as Record<string, unknown>;
  if (typeof epochMilliseconds === 'number') return epochMilliseconds;
  const convert = toDate ?? toJSDate;
  if (typeof convert === 'function') return Number(convert.call(value));
  const complete = PLAIN_TEMPORALS[tagOf(value)];
  return complete && readIso(complete(String(value)), conventions);
}

function readIso(text: string, { offsetAt }: Conventions): number | undefined {
  const groups = ISO.exec(text)?.groups;
  if (!groups) return undefined;
  const {
    date = '',
    minutes = '00:00',
    seconds = ':00',
    fraction = '',
    offset,
    sign,
    offsetHours = 0,
    offsetMinutes = 0,
  } = groups;
  // Date.parse would take 30 February for a day in March.
  if (new Date(`${date}T00:00Z`).getUTCDate() !== Number(date.slice(-2))) return NaN;
  const wall = Date.parse(`${date}T${minutes}${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}Z`);
  if (offset) return wall - (sign === '-' ? -60_000 : 60_000) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  if (Number.isNaN(new Date(Math.abs(wall) + DAY).getTime())) return NaN;

  // A time that the clocks skip is read with the offset from before the change. If they jump from 02:00 to 03:00, then
  // 02:30 comes out as 03:30.
  const [before, after] = [wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)];
  return [before, after].find((time) => time + offsetAt(time) === wall) ?? before;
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

export function toList(value: unknown, name: string): unknown[] {
  if (typeof value === 'object' && value !== null && Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  throw wrongArgument(name, 'an array', value);
}

const wrongArgument = (name: string, expected: string, value: unknown): LocalepackError =>
  new LocalepackError(
    'MESSAGE_ARGUMENT',
    `Argument {${name}} must be ${expected}; got ${value === null ? value : typeof value}`,
  );

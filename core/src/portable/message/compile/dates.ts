// Reads the many ways to pass a date, and writes it.
import { type Conventions, orInZone } from '../intl/conventions.js';
import { dateTimeFormatter, offsetReader } from '../intl/dates.js';
import type { DatePart } from '../tree.js';
import { isDate, tagOf, validTime, wrongArgument } from './arguments.js';
import { formatterOf, type PartCompiler, type Writer } from './compiling.js';

/** A value that a message can take for a date: these, and the objects of Temporal, Day.js, Moment and Luxon. */
export type DateLike =
  | Date
  | `${number}-${number}-${string}`
  | { toDate(): Date }
  | { toJSDate(): Date }
  | { readonly [Symbol.toStringTag]: `Temporal.${string}` };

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

export const dateWriter =
  ({ name, style }: DatePart): Writer<string> =>
  (value, conventions) => {
    const zone = zoneOf(value);
    return dateTimeFormatter(zone ? orInZone(conventions, zone) : conventions, style)(toTime(value, name, conventions));
  };

export const compileDate: PartCompiler<DatePart> = (part, compiling) => formatterOf(part, compiling, dateWriter(part));

/**
 * Converts a value to epoch milliseconds. A date or time with no offset, such as `2026-03-01T09:00`, is read in the
 * time zone that it will be formatted in, so it prints as 9:00.
 */
function toTime(value: unknown, name: string, conventions: Conventions): number {
  const time = timeOf(value, conventions);
  if (time === undefined) throw wrongArgument(name, 'a Date, epoch milliseconds or an ISO 8601 date', value);
  return validTime(time, name);
}

/** The zone of a `Temporal.ZonedDateTime`. */
const zoneOf = (value: unknown): string | undefined =>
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

function readIso(text: string, conventions: Conventions): number | undefined {
  const offsetAt = offsetReader(conventions);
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

import { unicodePattern } from '../../base/values.js';
import { digitWriter, splitStyle } from './style-text.js';
import type { Fail } from '../tree.js';

const LETTER = unicodePattern('\\p{L}');

const DAY = 86_400_000;

/** Reads a pattern of Java's SimpleDateFormat, such as `EEEE, d MMMM 'at' HH:mm`. */
export function parseDatePattern(style: string, fail: Fail): string[] {
  const tokens = splitStyle(style, '([a-zA-Z])\\3*');
  const unknown = tokens.find((token) => !/^['GyMLDdFEuaHkKhmsSzZ]|^X{1,3}$/.test(token));
  return unknown ? fail(`Unsupported date pattern field "${unknown}"`) : tokens;
}

/** Writes one field. `wall` has the time zone's clock time in its UTC fields; `offset` is in minutes. */
type Field = (time: number, wall: Date, offset: number) => string;

/** The formatters and settings that a date pattern needs from its locale. */
export interface DateContext {
  intl(options: Intl.DateTimeFormatOptions, locale?: string): Intl.DateTimeFormat;
  numbers: Intl.NumberFormat;
  /** The time zone's offset at an instant, in milliseconds. */
  offsetAt(time: number): number;
  calendar: string;
}

/** A day in some calendar. `month` is a name if the month has no number, as in a Hebrew leap year. */
interface Day {
  year: number;
  month: number | string;
  day: number;
}

export function dateFormatter(tokens: string[], context: DateContext): (time: number) => string {
  const { intl, numbers, offsetAt, calendar } = context;
  const dayAt = dayReader(context);
  const named = (type: string, options: Intl.DateTimeFormatOptions): ((time: number) => string) => {
    const format = intl({ calendar, ...options });
    return (time) =>
      type ? (format.formatToParts(time).find((part) => part.type === type)?.value ?? '') : format.format(time);
  };
  const localDigits = digitWriter(numbers);
  const alone = tokens.filter((token) => token[0] !== "'").length === 1;

  function field(token: string): Field {
    const letter = token[0]!;
    const width = token.length > 3 ? 'long' : 'short';
    if (letter === "'") return () => token.slice(1);
    if (letter === 'G') return named('era', { era: 'short' });
    if (letter === 'E') return named('weekday', { weekday: width, month: 'long', day: 'numeric' });
    if (letter === 'a') return named('dayPeriod', { hour: 'numeric', hourCycle: 'h12' });
    if (letter === 'z') return named('timeZoneName', { timeZoneName: width });
    if (letter === 'Z' || letter === 'X') return (_time, _wall, offset) => writeOffset(token, offset);
    if ((letter === 'M' || letter === 'L') && token.length > 2) {
      // For a few languages Intl has no short name, and gives the number.
      const standalone = named('', { month: LETTER().test(named('', { month: width })(0)) ? width : 'long' });
      if (letter === 'L' || alone) return standalone;
      // Beside a day, many languages inflect the month; others write only its number there.
      const inDate = named('month', { month: width, day: 'numeric' });
      return (time) => {
        const name = inDate(time);
        return LETTER().test(name) ? name : standalone(time);
      };
    }
    return (time, wall) => {
      const value = 'yMLDdF'.includes(letter) ? dayField(letter, time, dayAt) : clockField(letter, wall);
      const digits = String(value).padStart(token.length, '0');
      return localDigits(token === 'yy' ? digits.slice(-2) : digits);
    };
  }

  const fields = tokens.map(field);
  return (time) => {
    const offset = offsetAt(time);
    const wall = new Date(time + offset);
    return fields.map((write) => write(time, wall, Math.trunc(offset / 60_000))).join('');
  };
}

/** Finds the day at an instant, or the day `daysBefore` days earlier. */
type DayReader = (time: number, daysBefore?: number) => Day;

function dayReader({ calendar, offsetAt }: DateContext): DayReader {
  const wallAt = (time: number, daysBefore = 0): Date => new Date(time + offsetAt(time) - daysBefore * DAY);
  if (calendar === 'gregory' || calendar === 'buddhist') {
    return (time, daysBefore) => {
      const wall = wallAt(time, daysBefore);
      const year = wall.getUTCFullYear();
      const inEra = year > 0 ? year : 1 - year;
      return {
        year: calendar === 'buddhist' ? year + 543 : inEra,
        month: wall.getUTCMonth() + 1,
        day: wall.getUTCDate(),
      };
    };
  }
  const format = new Intl.DateTimeFormat('en', {
    calendar,
    timeZone: 'UTC',
    year: 'numeric',
    month: 'numeric',
    day: 'numeric',
  });
  return (time, daysBefore) => {
    const parts = Object.fromEntries(
      format.formatToParts(wallAt(time, daysBefore)).map(({ type, value }) => [type, value]),
    );
    const { year, relatedYear, month = '', day } = parts;
    return { year: Number(year ?? relatedYear), month: Number(month) || month, day: Number(day) };
  };
}

function dayField(letter: string, time: number, dayAt: DayReader): number | string {
  const { year, month, day } = dayAt(time);
  if (letter === 'y') return year;
  if (letter === 'd') return day;
  if (letter === 'F') return Math.ceil(day / 7);
  if (letter !== 'D') return month;
  // `D` is the day of the year. This adds up the months, going back until it reaches the previous year.
  let days = day;
  for (let earlier = dayAt(time, days); earlier.year === year && days < 400; earlier = dayAt(time, days))
    days += earlier.day;
  return days;
}

function clockField(letter: string, wall: Date): number {
  const hour = wall.getUTCHours();
  const values: Record<string, number> = {
    u: wall.getUTCDay() || 7,
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: wall.getUTCMinutes(),
    s: wall.getUTCSeconds(),
    S: wall.getUTCMilliseconds(),
  };
  return values[letter]!;
}

function writeOffset(token: string, offset: number): string {
  if (token[0] === 'X' && !offset) return 'Z';
  const pad = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const hours = (offset < 0 ? '-' : '+') + pad(Math.abs(offset) / 60);
  return token === 'X' ? hours : hours + (token === 'XXX' ? ':' : '') + pad(Math.abs(offset) % 60);
}

import { digitWriter, splitStyle } from './style-text.js';
import type { Fail } from './tree.js';

const DAY = 86_400_000;

/** Reads a pattern of Java's SimpleDateFormat, such as `EEEE, d MMMM 'at' HH:mm`. */
export function parseDatePattern(style: string, fail: Fail): string[] {
  const tokens = splitStyle(style, '([a-zA-Z])\\3*');
  const unknown = tokens.find((token) => !/^['GyMLDdFEuaHkKhmsSzZ]|^X{1,3}$/.test(token));
  return unknown ? fail(`Unsupported date pattern field "${unknown}"`) : tokens;
}

/** Writes one field. `wall` has the time zone's clock time in its UTC fields; `offset` is in minutes. */
type Field = (time: number, wall: Date, offset: number) => string;

/** A formatter for a pattern, with the names and time zone that `intl` builds formats for. */
export function dateFormatter(
  tokens: string[],
  intl: (options: Intl.DateTimeFormatOptions, locale?: string) => Intl.DateTimeFormat,
  numbers: Intl.NumberFormat,
  buddhist: boolean,
): (time: number) => string {
  const named = (type: string, options: Intl.DateTimeFormatOptions): ((time: number) => string) => {
    const format = intl({ calendar: buddhist ? 'buddhist' : 'gregory', ...options });
    return (time) =>
      type ? format.formatToParts(time).find((part) => part.type === type)!.value : format.format(time);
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
      const standalone = named('', { month: /\p{L}/u.test(named('', { month: width })(0)) ? width : 'long' });
      if (letter === 'L' || alone) return standalone;
      // Beside a day, many languages inflect the month; others write only its number there.
      const inDate = named('month', { month: width, day: 'numeric' });
      return (time) => {
        const name = inDate(time);
        return /\p{L}/u.test(name) ? name : standalone(time);
      };
    }
    return (_time, wall) => {
      const digits = String(fieldValue(letter, wall, buddhist)).padStart(token.length, '0');
      return localDigits(token === 'yy' ? digits.slice(-2) : digits);
    };
  }

  const fields = tokens.map(field);
  const zone = intl({ timeZoneName: 'longOffset' }, 'en');
  return (time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(zone.format(time))!;
    const offset = (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
    const wall = new Date(time + offset * 1000);
    return fields.map((write) => write(time, wall, Math.trunc(offset / 60))).join('');
  };
}

function fieldValue(letter: string, wall: Date, buddhist: boolean): number {
  const year = wall.getUTCFullYear();
  const month = wall.getUTCMonth() + 1;
  const day = wall.getUTCDate();
  const hour = wall.getUTCHours();
  const values: Record<string, number> = {
    y: buddhist ? year + 543 : year > 0 ? year : 1 - year,
    M: month,
    L: month,
    D: (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY + 1,
    d: day,
    F: Math.ceil(day / 7),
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

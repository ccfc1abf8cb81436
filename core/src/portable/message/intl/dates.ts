// How a locale writes a date in a style.
import { remembered } from '../../base/values.js';
import { feature } from '../features.js';
import type { DateStyle } from '../tree.js';
import { patternCalendar } from './calendars.js';
import type { Conventions, Write } from './conventions.js';
import { keptWriter } from './writers.js';

export function dateTimeFormatter(conventions: Conventions, style: DateStyle): Write<number> {
  return keptWriter(conventions, style, () => {
    const calendar = patternCalendar(conventions.settings);
    if (!Array.isArray(style))
      return conventions.dateFormat({ calendar: conventions.compat && calendar, ...style }).format;
    return feature('styles').dateFormatter(style, {
      intl: (options, locale) => conventions.dateFormat(options, locale),
      numbers: conventions.numberFormat(),
      offsetAt: offsetReader(conventions),
      calendar,
    });
  });
}

const offsetFormats = new WeakMap<Conventions, Intl.DateTimeFormat>();

/** Returns a function that gives the time zone's offset at an instant, in milliseconds. */
export const offsetReader =
  (conventions: Conventions) =>
  (time: number): number => {
    const format = remembered(offsetFormats, conventions, () =>
      conventions.dateFormat({ timeZoneName: 'longOffset' }, 'en'),
    );
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(
      format.format(time),
    )!;
    return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  };

import type { ConventionSettings } from './conventions.js';

const JDK_CALENDARS = ['gregory', 'buddhist', 'japanese'];

/**
 * The calendar for date patterns. As in Java, it is Buddhist for `th-TH` and Gregorian everywhere else, unless the tag
 * names another with `-u-ca-`.
 */
export function patternCalendar({
  tag,
  keywords: { ca },
  compat,
}: Pick<ConventionSettings, 'tag' | 'keywords' | 'compat'>): string {
  if (ca && (!compat || JDK_CALENDARS.includes(ca))) return ca;
  return tag === 'th-TH' ? 'buddhist' : 'gregory';
}

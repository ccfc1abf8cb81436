// Arithmetic on a number's decimal digits, and the calendars of the JDK.
import { selectorByDigits } from '../message/compile/shown-counts.js';
import { features } from '../message/features.js';
import { patternCalendar } from '../message/intl/calendars.js';
import { minus, roundedForIntl } from '../message/intl/rounding.js';

features.exact = { minus, calendarOf: patternCalendar, rounded: roundedForIntl, selectorFor: selectorByDigits };

export {};

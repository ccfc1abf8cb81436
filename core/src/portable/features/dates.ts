// Dates and times.
import { PART_COMPILERS } from '../message/compile/compiler.js';
import { compileDate } from '../message/compile/dates.js';
import { features } from '../message/features.js';
import { parseDateArgument } from '../message/syntax/icu-dates.js';

export const dates = parseDateArgument;

features.dates = dates;
PART_COMPILERS.date = compileDate;

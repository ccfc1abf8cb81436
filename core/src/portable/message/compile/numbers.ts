// Writes a number that has a style.
import { Conventions } from '../intl/conventions.js';
import { numberFormatter } from '../intl/numbers.js';
import type { DecimalText } from '../intl/rounding.js';
import { isArgument, type NumberPart, type NumberStyle, type Plural } from '../tree.js';
import { toNumeric } from './arguments.js';
import { formatterOf, type PartCompiler, type Writer } from './compiling.js';
import { type Show, showByDefault } from './shown-counts.js';

export const numberWriter =
  ({ name, style }: NumberPart): Writer<string> =>
  (value, conventions) =>
    numberFormatter(conventions, style!)(toNumeric(value, name, conventions));

export const compileNumber: PartCompiler<NumberPart> = (part, compiling) =>
  formatterOf(part, compiling, numberWriter(part));

/**
 * Returns a function that gives the count as the reader will see it. As in ICU, the plural form agrees with the count
 * as the `other` branch first shows it: `1 mile`, but `1.0 miles`.
 */
export function countAsShown({ name, branches }: Plural): Show {
  const other = branches.find(({ key }) => key === 'other')!.message;
  const part = other.find((each) => isArgument(each) && each.name === name);
  if (part?.type !== 'number' || !part.style) return showByDefault;

  const { style } = part;
  const isIntl = 'options' in style;
  const isAbbreviated = isIntl ? (style.options.notation ?? 'standard') !== 'standard' : style.exponentDigits > 0;
  const digitsOnly: NumberStyle = isIntl
    ? { ...style, options: { ...style.options, numberingSystem: 'latn', useGrouping: false } }
    : { ...style, affixes: [[], [], [], []], groupSize: 0 };
  const isIntegerStyle = part.written?.trim().toLowerCase() === 'integer';
  return (count, conventions) => {
    if (isIntegerStyle && Number.isInteger(count)) return count;
    const text = numberFormatter(inPlainDigits(conventions), digitsOnly)(count);
    const [digits] = /\d*\.?\d+/.exec(text) ?? [];
    // "1K" is a thousand, not one.
    const isExact = digits && !(isAbbreviated && (Math.abs(Number(count)) >= 999.5 || text.includes('E')));
    return isExact ? (digits as DecimalText) : showByDefault(count, conventions);
  };
}

/** Conventions that round the same way but write ASCII digits and a full stop, so that the digits can be read back. */
const inPlainDigits = ({ settings }: Conventions): Conventions =>
  Conventions.of({ ...settings, tag: 'en', keywords: { cu: settings.keywords.cu } });

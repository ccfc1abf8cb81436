import { closest } from '../../../node/packages/spelling.js';
import type { Part } from '../../../portable/message/tree.js';
import { error, type Finding, warning } from './problem.js';

/**
 * Syntax that Java reads as text or as another field, but that has the given `meaning` in ICU. Quoted text is removed
 * before these are matched.
 */
const AMBIGUOUS_NUMBERS = [
  { syntax: /@/, meaning: 'significant digits; write a skeleton, such as ::@@#' },
  {
    syntax: /(?<=[#0,.])[1-9]|[1-9](?=[#0,.])/,
    meaning: 'a rounding increment; write ::precision-increment/0.05 or the like',
  },
  { syntax: /\*./, meaning: 'padding' },
  { syntax: /¤{3,}/, meaning: "the currency's name; write ::currency/EUR unit-width-full-name or the like" },
];
const AMBIGUOUS_DATES = [
  { syntax: /u{2,}/, meaning: 'the year, and here the day of the week; write yyyy' },
  {
    syntax: /(?<!S)(S{1,2}|S{4,})(?!S)/,
    meaning: 'a fraction of a second, and here a count of milliseconds; write SSS',
  },
  { syntax: /([EML])\1{4,}/, meaning: 'a narrow name, and here the full one; write a skeleton, or four letters' },
  { syntax: /Z{4,}/, meaning: 'another form of the offset; write XXX or Z' },
];
const KEYWORDS = ['integer', 'percent', 'currency', 'compact_short', 'compact_long'];

/** Styles that parse, but do not print what their author meant. */
export function checkStyles(parts: Part[]): Finding[] {
  return parts.flatMap((part) => {
    if (part.type === 'date') return Array.isArray(part.style) ? ambiguities(part.written, AMBIGUOUS_DATES) : [];
    if (part.type !== 'number' || !part.style || 'options' in part.style) return [];
    const written = part.written!.trim();
    const ambiguous = ambiguities(written, AMBIGUOUS_NUMBERS);
    const hasDigit = part.style.maxInteger + part.style.maxFraction > 0;
    return hasDigit || written.includes('@') ? ambiguous : [unknownStyle(written)];
  });
}

function ambiguities(written: string, known: { syntax: RegExp; meaning: string }[]): Finding[] {
  const unquoted = written.replace(/'[^']*'/g, ' ');
  return known.flatMap(({ syntax, meaning }) => {
    const found = syntax.exec(unquoted)?.[0];
    return found ? warning('AMBIGUOUS_STYLE', `Patterns are read as Java does. In ICU, "${found}" is ${meaning}`) : [];
  });
}

function unknownStyle(written: string): Finding {
  const meant = /^[A-Z]{3}$/.test(written) ? `::currency/${written}` : closest(written, KEYWORDS);
  const advice = meant ? `did you mean ${meant}?` : `use ${KEYWORDS.join(', ')}, a pattern or a skeleton`;
  return error('UNKNOWN_STYLE', `"${written}" is no number style, and would be printed before the number; ${advice}`);
}

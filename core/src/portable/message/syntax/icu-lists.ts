// Parses `{items, list, …}` and `{n, relative, …}`.
import type { Fail, RelativeStyle } from '../tree.js';
import type { IcuTypeParser } from './icu-rules.js';
import { readStyle } from './icu-styles.js';

const LIST_TYPES: Readonly<Record<string, Intl.ListFormatType>> = {
  '': 'conjunction',
  or: 'disjunction',
  unit: 'unit',
};
const UNIT = /^(year|quarter|month|week|day|hour|minute|second)s?$/;

export const parseListArgument: IcuTypeParser = (scanner, argument) => {
  const { type, name } = argument;
  const { bare, fail } = readStyle(scanner, argument);
  if (type === 'relative') return { type, name, style: relativeStyle(bare, fail) };
  const keyword = bare.toLowerCase();
  if (!Object.hasOwn(LIST_TYPES, keyword)) fail('A list\'s style is "or" or "unit"');
  return { type: 'list', name, style: { type: LIST_TYPES[keyword]! } };
};

/** What follows `relative,`: a unit, and then perhaps `short` or `narrow`, and `auto` for words such as "yesterday". */
function relativeStyle(written: string, fail: Fail): RelativeStyle {
  const [unit = '', ...words] = written.toLowerCase().split(/\s+/);
  if (!UNIT.test(unit)) fail('A relative time needs a unit from "second" to "year", as in {n, relative, day}');
  const style: RelativeStyle = { range: unit as RelativeStyle['range'] };
  for (const word of words) {
    if (word === 'auto') style.numeric = word;
    else if (word === 'long' || word === 'short' || word === 'narrow') style.style = word;
    else fail('After its unit, a relative time takes "long", "short", "narrow" and "auto"');
  }
  return style;
}

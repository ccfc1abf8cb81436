import type { Fail, RelativeStyle } from '../tree.js';

const UNIT = /^(year|quarter|month|week|day|hour|minute|second)s?$/;

/** What follows `relative,`: a unit, and then perhaps `short` or `narrow`, and `auto` for words such as "yesterday". */
export function relativeStyle(written: string, fail: Fail): RelativeStyle {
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

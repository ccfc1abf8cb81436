// Parses Java's `{n, choice, 0#none|1#one|1<many}`.
import { remembered } from '../../base/values.js';
import type { Choice, Message } from '../tree.js';
import { MARKS, parseIcu } from './icu-parser.js';
import type { IcuScanner, IcuTypeParser } from './icu-rules.js';
import { rawStyle } from './icu-styles.js';
import { readQuote } from './quotes.js';

const LIMIT = /([^#<≤|{}]*)([#<≤])/y;
/** Quoting that only makes sense for Java's two readings of a branch. */
const QUOTED_TWICE = /'''|\d'[#<≤]'/;

/** Whether each pattern is quoted twice. A pattern is searched once, however many choices it has. */
const quotedTwice = new WeakMap<IcuScanner, boolean>();

export const parseChoice: IcuTypeParser = (scanner, { name, count, depth }) => {
  const { pattern, rules, take, position, moveTo } = scanner;
  if (!take(/,/y)) scanner.fail('Expected ","');
  const branches: Choice['branches'] = [];
  const start = position();
  const isTwice = remembered(quotedTwice, scanner, () => rules.readsChoicesTwice || QUOTED_TWICE.test(pattern));
  const end = isTwice ? start + rawStyle(scanner).length : 0;
  moveTo(start);
  do {
    const limitStart = position();
    const [, text = '', relation] = take(LIMIT) ?? [];
    const limit = Number(text.replace(MARKS, '').trim().replace('∞', 'Infinity') || NaN);
    const exclusive = relation === '<';
    const last = branches.at(-1);
    if (Number.isNaN(limit)) scanner.fail('Expected a choice limit such as "1#"', limitStart);
    if (last && (limit < last.limit || (limit === last.limit && exclusive <= last.exclusive)))
      scanner.fail('Choice limits must ascend', limitStart);
    branches.push({
      limit,
      exclusive,
      message: isTwice ? javaBranch(scanner, end, depth) : scanner.message('|}', count),
    });
  } while (take(/\|\s*/y) && pattern[position()] !== '}');
  return { type: 'choice', name, branches };
};

/** Java takes the quotes off a branch, and then reads it as a pattern if it has a brace. */
function javaBranch({ pattern, rules, base, position, moveTo }: IcuScanner, end: number, depth: number): Message {
  const start = position();
  let at = start;
  let value = '';
  while (at < end && pattern[at] !== '|') {
    const [text, next] = pattern[at] === "'" ? readQuote(pattern, at) : [pattern[at], at + 1];
    value += text;
    at = next;
  }
  moveTo(at);
  if (value.includes('{')) return parseIcu(value, rules, base + start, depth);
  return [{ type: 'text', value, start: base + start, end: base + at }];
}

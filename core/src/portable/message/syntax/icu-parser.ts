import { type ErrorCode, MessageSyntaxError } from '../../base/errors.js';
import { MAX_NESTING, MAX_STYLE_LENGTH } from '../../base/limits.js';
import { installedStyles } from '../styles/styles.js';
import type { Branch, Choice, Message, NumberPart, Part } from '../tree.js';
import type { IcuRules } from './icu-rules.js';
import { readApostrophe } from './quotes.js';
import { relativeStyle } from './relative-style.js';

const PLAIN = /.[^'{}#|]*/sy;
/** Invisible marks, which right-to-left editors leave at every change of direction. In syntax they count as space. */
const MARK = '\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069';
const MARKS = new RegExp(`[${MARK}]`, 'g');
const GAP = `[\\s${MARK}]*`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');

const SPACE = sticky(GAP);
/** Anything but white space and ASCII punctuation, in any script. */
const NAME = sticky(`${GAP}([^\\s!-/:-@[-^\`{-~]*)${GAP}`);
const TYPE = sticky(`,${GAP}(\\w*)${GAP}`);
const OFFSET = sticky(`${GAP}offset:${GAP}(\\d+)`);
const KEY = sticky(`([^\\s{}]+)${GAP}`);
const LIST_TYPES: Readonly<Record<string, Intl.ListFormatType>> = {
  '': 'conjunction',
  or: 'disjunction',
  unit: 'unit',
};
const LIMIT = /([^#<≤|{}]*)([#<≤])/y;
/** Quoting that only makes sense for Java's two readings of a `choice` branch. */
const QUOTED_TWICE = /'''|\d'[#<≤]'/;

/**
 * Parses Java's and ICU's message grammar.
 * `base` and `depth` place a `choice` branch, which is parsed apart, within its pattern.
 */
export function parseIcu(pattern: string, rules: IcuRules, styles = installedStyles, base = 0, depth = 0): Message {
  let at = 0;
  let quotedTwice: boolean | undefined;

  function fail(reason: string, offset = at, code: ErrorCode = 'MESSAGE_SYNTAX'): never {
    const position = base + offset;
    const excerpt = pattern.slice(Math.max(0, offset - 20), offset + 20);
    throw new MessageSyntaxError(code, `${reason} at position ${position}, near ${JSON.stringify(excerpt)}`, {
      position,
    });
  }

  function take(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = at;
    const match = expected.exec(pattern);
    if (match) at = expected.lastIndex;
    return match;
  }

  function expect(character: string): void {
    take(SPACE);
    if (pattern[at] !== character) fail(`Expected "${character}"`);
    at++;
  }

  /** Reads up to a character of `stops`. Within a plural, `#` stands for `count`. */
  function message(stops: string, count?: NumberPart): Message {
    if (depth++ > MAX_NESTING) fail(`More than ${MAX_NESTING} levels of nesting`, at, 'LIMIT_EXCEEDED');
    const parts: Message = [];
    while (at < pattern.length && !stops.includes(pattern[at]!)) {
      const start = at;
      const character = pattern[at];
      if (character === '{' || (character === '#' && count)) {
        at++;
        parts.push(character === '{' ? argument(count) : count!);
        continue;
      }
      if (character === '}' && rules.refusesLoneBrace) fail('A "}" closes nothing');
      let value: string;
      if (character === "'") [value, at] = rules.readApostrophe(pattern, at, `{}${stops}${count ? '#' : ''}`, fail);
      else [value] = take(PLAIN)!;
      const last = parts.at(-1);
      if (rules.quotesTags && character === "'" && /[<>]/.test(value))
        parts.push({ type: 'text', value, start: base + start, end: base + at, quoted: true });
      else if (last?.type === 'text' && !last.quoted) {
        last.value += value;
        last.end = base + at;
      } else parts.push({ type: 'text', value, start: base + start, end: base + at });
    }
    depth--;
    return parts;
  }

  function argument(count?: NumberPart): Part {
    const start = at;
    const written = take(NAME)![1]!.replace(MARKS, '');
    // Like Java, take full-width digits as digits: they are easy to type in Japanese and Chinese.
    const index = written.normalize('NFKC');
    if (!/^(\d{1,4}$|\D)/.test(index)) fail('Expected an argument number or name', start);
    const name = /^\d/.test(index) ? String(Number(index)) : written;
    const part = typed(name, count);
    expect('}');
    return part;
  }

  function typed(name: string, count?: NumberPart): Part {
    const start = at;
    const type = take(TYPE)?.[1]!.toLowerCase();
    if (!type) return { type: 'argument', name, verbatim: rules.verbatim };
    if (rules.types && !rules.types.includes(type))
      fail(`Unsupported argument type "${type}" (use ${rules.types.join(', ')})`, start + 1);
    if (type === 'number' || type === 'date' || type === 'time' || type === 'list' || type === 'relative') {
      const style = take(/,/y) ? rawStyle() : '';
      if (style.length > MAX_STYLE_LENGTH)
        fail(`A style of over ${MAX_STYLE_LENGTH} characters`, start, 'LIMIT_EXCEEDED');
      const failStyle = (reason: string): never => fail(reason, at - style.length);
      // In a pattern a mark is text, and may be meant. Around a keyword or in a skeleton it is not.
      const bare = style.replace(MARKS, '').trim();
      const written = /^(::|[a-z_]*$)/i.test(bare) && style.search(MARKS) >= 0 ? bare : style;
      if (type === 'number')
        return {
          type,
          name,
          ...rules.number({ written, bare }, failStyle, styles),
          fractionStyle: rules.fractionStyle,
        };
      if (type === 'relative') return { type, name, style: relativeStyle(bare, failStyle) };
      if (type !== 'list') return { type: 'date', name, ...rules.date(type, { written, bare }, failStyle, styles) };
      const keyword = bare.toLowerCase();
      if (!Object.hasOwn(LIST_TYPES, keyword)) failStyle('A list\'s style is "or" or "unit"');
      return { type, name, style: { type: LIST_TYPES[keyword]! } };
    }
    if (type !== 'choice' && type !== 'select' && type !== 'plural' && type !== 'selectordinal') {
      fail(`Unsupported argument type "${type}"`, start + 1);
    }
    expect(',');
    if (type === 'choice') return { type, name, branches: choices(count) };
    if (type === 'select')
      return {
        type,
        name,
        branches: branches(/./, rules.countReachesSelect ? count : undefined, rules.selectMayLackOther),
      };
    if (rules.hasPlainCounts)
      return { type, name, offset: 0, byValue: rules.pluralsGoByValue, branches: branches(rules.pluralKeys) };
    const offset = Number(take(OFFSET)?.[1] ?? 0);
    const counted: NumberPart = { type: 'number', name, offset, fractionStyle: rules.fractionStyle };
    return { type, name, offset, byValue: rules.pluralsGoByValue, branches: branches(rules.pluralKeys, counted) };
  }

  /** The text up to the brace that closes the argument, quotes kept. */
  function rawStyle(): string {
    const start = at;
    for (let open = 0, quoted = false; at < pattern.length; at++) {
      const character = pattern[at];
      if (character === "'") quoted = !quoted;
      else if (!quoted && character === '{') open++;
      else if (!quoted && character === '}' && !open--) return pattern.slice(start, at);
    }
    return fail('Unclosed quote or brace', start);
  }

  function branches(keys: RegExp, count?: NumberPart, mayLackOther = false): Branch[] {
    const found: Branch[] = [];
    for (let start = at, key; (key = branchKey()); start = at) {
      if (!keys.test(key)) fail(`Unknown plural category "${key}" (use zero, one, two, few, many or other)`, start);
      found.push({ key, message: message('}', count) });
      expect('}');
    }
    if (found.some(({ key }) => key === 'other')) return found;
    if (mayLackOther && found.length) return [...found, { key: 'other', message: [] }];
    return fail('Expected an "other {…}" branch');
  }

  /** Reads up to and including a branch's opening brace, if a branch comes next. */
  function branchKey(): string | undefined {
    const start = at;
    take(SPACE);
    const key = take(KEY)?.[1]!.replace(MARKS, '');
    if (key && take(/\{/y)) return key;
    at = start;
    return undefined;
  }

  function choices(count?: NumberPart): Choice['branches'] {
    const found: Choice['branches'] = [];
    const start = at;
    const twice = (quotedTwice ??= rules.readsChoicesTwice || QUOTED_TWICE.test(pattern));
    const end = twice ? start + rawStyle().length : 0;
    at = start;
    do {
      const limitStart = at;
      const [, text = '', relation] = take(LIMIT) ?? [];
      const limit = Number(text.replace(MARKS, '').trim().replace('∞', 'Infinity') || NaN);
      const exclusive = relation === '<';
      const last = found.at(-1);
      if (Number.isNaN(limit)) fail('Expected a choice limit such as "1#"', limitStart);
      if (last && (limit < last.limit || (limit === last.limit && exclusive <= last.exclusive))) {
        fail('Choice limits must ascend', limitStart);
      }
      found.push({ limit, exclusive, message: twice ? javaBranch(end) : message('|}', count) });
    } while (take(/\|\s*/y) && pattern[at] !== '}');
    return found;
  }

  /** Java takes the quotes off a branch, and then reads it as a pattern if it has a brace. */
  function javaBranch(end: number): Message {
    const start = at;
    let value = '';
    while (at < end && pattern[at] !== '|') {
      const [text, next] = pattern[at] === "'" ? readApostrophe(pattern, at, '', true) : [pattern[at], at + 1];
      value += text;
      at = next;
    }
    if (value.includes('{')) return parseIcu(value, rules, styles, base + start, depth);
    return [{ type: 'text', value, start: base + start, end: base + at }];
  }

  return message('');
}

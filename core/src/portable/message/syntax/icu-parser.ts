import { type ErrorCode, MessageSyntaxError } from '../../base/errors.js';
import { MAX_NESTING } from '../../base/limits.js';
import { feature } from '../features.js';
import type { Branch, Message, NumberPart, Part } from '../tree.js';
import type { IcuRules, IcuScanner } from './icu-rules.js';

const PLAIN = /.[^'{}#|]*/sy;
/** Invisible marks, which right-to-left editors leave at every change of direction. In syntax they count as space. */
const MARK = '\\u061c\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060\\u2066-\\u2069';
export const MARKS = new RegExp(`[${MARK}]`, 'g');
const GAP = `[\\s${MARK}]*`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');

const SPACE = sticky(GAP);
/** Anything but white space and ASCII punctuation, in any script. */
const NAME = sticky(`${GAP}([^\\s!-/:-@[-^\`{-~]*)${GAP}`);
const TYPE = sticky(`,${GAP}(\\w*)${GAP}`);
const OFFSET = sticky(`${GAP}offset:${GAP}(\\d+)`);
const KEY = sticky(`([^\\s{}]+)${GAP}`);

/** The feature that parses each of the other types. */
const TYPE_FEATURES = {
  number: 'numbers',
  date: 'dates',
  time: 'dates',
  list: 'lists',
  relative: 'lists',
  choice: 'choice',
} as const;

/**
 * Parses Java's and ICU's message grammar.
 * `base` and `depth` place a `choice` branch, which is parsed apart, within its pattern.
 */
export function parseIcu(pattern: string, rules: IcuRules, base = 0, depth = 0): Message {
  let at = 0;
  const scanner: IcuScanner = {
    pattern,
    rules,
    base,
    take,
    fail,
    message,
    position: () => at,
    moveTo: (to) => (at = to),
  };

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
      if (character === '}') rules.onLoneBrace?.(fail);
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
    rules.checkType?.(type, scanner, start + 1);
    const { roundsHalfUp } = rules;
    if (type === 'number' && pattern[at] !== ',') return { type, name, written: '', roundsHalfUp };
    if (Object.hasOwn(TYPE_FEATURES, type))
      return feature(TYPE_FEATURES[type as keyof typeof TYPE_FEATURES])(scanner, { type, name, start, count, depth });
    if (type !== 'select' && type !== 'plural' && type !== 'selectordinal')
      fail(`Unsupported argument type "${type}"`, start + 1);
    expect(',');
    if (type === 'select')
      return {
        type,
        name,
        branches: branches(/./, rules.countReachesSelect ? count : undefined, rules.selectMayLackOther),
      };
    const offset = rules.hasPlainCounts ? 0 : Number(take(OFFSET)?.[1] ?? 0);
    if (offset) feature('exact');
    const counted: NumberPart | undefined = rules.hasPlainCounts
      ? undefined
      : { type: 'number', name, offset, roundsHalfUp };
    return { type, name, offset, byValue: rules.pluralsGoByValue, branches: branches(rules.pluralKeys, counted) };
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

  return message('');
}

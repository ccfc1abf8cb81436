import { LocalepackError } from '../base/errors.js';
import type { Locale } from '../locale/locale.js';
import { type Conventions, PLURAL_CATEGORIES, pluralSelector } from './conventions.js';
import type { Formatter, Values } from './formatter.js';
import type { Numeric } from './rounding.js';
import { keyOf, withShortcut } from './shortcuts.js';
import type { Branch, DateStyle, Message, Part, Plural, Text } from './tree.js';

/** Writes one argument's value, which is not `undefined`. */
type Writer = (value: unknown, conventions: Conventions, values: Values) => string;

const DATE_AND_TIME: DateStyle = { dateStyle: 'short', timeStyle: 'short' };

/** Compiles a tree to closures. `language` decides the plural rules. */
export function compileMessage(message: Message, language: Locale): Formatter {
  const texts = [''];
  const slots: Formatter[] = [];
  for (const part of message) {
    if (part.type === 'text') texts[slots.length] += part.value;
    else {
      slots.push(compileArgument(part, language));
      texts.push('');
    }
  }
  const general: Formatter = (values, conventions) => {
    let text = texts[0]!;
    for (let index = 0; index < slots.length;) text += slots[index]!(values, conventions) + texts[++index];
    return text;
  };
  return withShortcut(message, texts, message.length === 1 ? (slots[0] ?? general) : general);
}

function compileArgument(part: Exclude<Part, Text>, language: Locale): Formatter {
  const { name } = part;
  const key = keyOf(name);
  const write = writerOf(part, language);
  // `{constructor}` and `{length}` must not find what every object or list has.
  const inherited = name in [];
  return (values, conventions) => {
    const value = inherited && (Array.isArray(values) || !Object.hasOwn(values, name)) ? undefined : values[key];
    return value === undefined ? `{${name}}` : write(value, conventions, values);
  };
}

function writerOf(part: Exclude<Part, Text>, language: Locale): Writer {
  const { name } = part;
  switch (part.type) {
    case 'argument':
      return (value, conventions) => {
        if (typeof value === 'string') return value;
        if (typeof value === 'number' || typeof value === 'bigint') return conventions.decimal(value);
        return isDate(value) ? conventions.date(DATE_AND_TIME)(toTime(value, name)) : String(value);
      };
    case 'number': {
      const { style, offset = 0 } = part;
      if (style) return (value, conventions) => conventions.number(style)(toNumeric(value, name));
      return (value, conventions) => conventions.decimal(minus(toNumeric(value, name), offset));
    }
    case 'date':
      return (value, conventions) => conventions.date(part.style)(toTime(value, name));
    case 'choice': {
      const branches = part.branches.map((branch) => ({ ...branch, format: compileMessage(branch.message, language) }));
      return (value, conventions, values) => {
        const number = toNumeric(value, name);
        const branch = branches.findLast(({ limit, exclusive }) => (exclusive ? number > limit : number >= limit));
        return (branch ?? branches[0]!).format(values, conventions);
      };
    }
    case 'select': {
      const branches = compileBranches(part.branches, language);
      const other = branches.get('other')!;
      return (value, conventions, values) => (branches.get(String(value)) ?? other)(values, conventions);
    }
    default:
      return pluralWriter(part, language);
  }
}

function pluralWriter({ type, name, offset, branches }: Plural, language: Locale): Writer {
  const byKey = compileBranches(branches, language);
  const byCategory = PLURAL_CATEGORIES.map((category) => byKey.get(category) ?? byKey.get('other')!);
  const exact = [...byKey]
    .filter(([key]) => key[0] === '=')
    .map(([key, format]) => ({ is: Number(key.slice(1)), format }));
  const select = pluralSelector(language, type === 'plural' ? 'cardinal' : 'ordinal');
  return (value, conventions, values) => {
    const number = toNumeric(value, name);
    for (let index = exact.length; index--;) {
      if (exact[index]!.is === Number(number)) return exact[index]!.format(values, conventions);
    }
    const count = minus(number, offset);
    // No rule looks further than the millions, so a bigint too large for a number can lose its upper digits.
    const operand =
      typeof count === 'number'
        ? count
        : Number(count * count > 1e18 ? (count % 1000000n) + (count < 0 ? -1000000n : 1000000n) : count);
    return byCategory[select(operand)]!(values, conventions);
  };
}

/** Of two branches with one key, the first counts. */
const compileBranches = (branches: Branch[], language: Locale): Map<string, Formatter> =>
  new Map(branches.map(({ key, message }) => [key, compileMessage(message, language)] as const).reverse());

const minus = (value: Numeric, offset: number): Numeric =>
  typeof value === 'number' ? value - offset : value - BigInt(offset);

const isDate = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

function toNumeric(value: unknown, name: string): Numeric {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  throw wrongArgument(name, 'a number', value);
}

function toTime(value: unknown, name: string): number {
  const time =
    isDate(value) || typeof value === 'number' || typeof value === 'bigint' ? new Date(Number(value)).getTime() : NaN;
  if (Number.isNaN(time)) throw wrongArgument(name, 'a valid Date or epoch milliseconds', value);
  return time;
}

const wrongArgument = (name: string, expected: string, value: unknown): LocalepackError =>
  new LocalepackError(
    'MESSAGE_ARGUMENT',
    `Argument {${name}} must be ${expected}; got ${value === null ? value : typeof value}`,
  );

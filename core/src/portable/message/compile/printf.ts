// Reads and writes the value of a printf conversion, as C does. What only Python or Node has is written as they do it.
import { LocalepackError } from '../../base/errors.js';
import { MAX_FIELD_WIDTH } from '../../base/limits.js';
import type { Conventions } from '../intl/conventions.js';
import type { Amount, Conversion } from '../tree.js';
import { argumentReader, textOfArgument, toNumeric } from './arguments.js';
import { formatterOf, type PartCompiler } from './compiling.js';
import type { Values } from './formatter.js';
import { fixed, general, hexadecimal, scientific } from './printf-digits.js';

/** A conversion with the width and the precision of one call. */
interface Field {
  name: string;
  letter: string;
  flags: string;
  width: number;
  precision: number | undefined;
}

const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, p: 16 };
const DEFAULT_PRECISION = 6;

export const compileConversion: PartCompiler<Conversion> = (part, compiling) =>
  formatterOf(part, compiling, conversionWriter(part), conversionReader(part));

const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/** Returns a function that finds a conversion's value among a call's. */
function conversionReader({ name, countNeeds, skipsCountAbove }: Conversion): (values: Values) => unknown {
  const read = argumentReader(name);
  const readCount = argumentReader('count');
  return (values) => {
    if (Array.isArray(values) && values.length > (skipsCountAbove ?? Infinity)) {
      const countAt = values.findIndex(isNumber);
      if (countAt >= 0 && countAt <= Number(name)) return values[Number(name) + 1];
    }
    const value = read(values);
    const takesCount = value === undefined && countNeeds?.every((other) => values[other] !== undefined);
    return takesCount ? readCount(values) : value;
  };
}

function conversionWriter(part: Conversion): (value: unknown, conventions: Conventions, values: Values) => string {
  const { name, letter } = part;
  return (value, conventions, values) => {
    const width = amountIn(part.width, values, conventions) ?? 0;
    const precision = amountIn(part.precision, values, conventions);
    // A negative width that is passed for `*` aligns to the left, and a negative precision counts as none.
    const field: Field = {
      name,
      letter,
      flags: width < 0 ? `${part.flags}-` : part.flags,
      width: Math.abs(width),
      precision: precision !== undefined && precision >= 0 ? precision : undefined,
    };
    // `%a` is a hexadecimal fraction in C, and a quoted text in Python.
    const isText = 'scrj'.includes(letter) || (letter === 'a' && !isNumber(value));
    return isText ? writeText(value, field, conventions) : writeNumber(value, field, conventions);
  };
}

function amountIn(amount: Amount | undefined, values: Values, conventions: Conventions): number | undefined {
  if (typeof amount !== 'object') return amount;
  const number = Math.trunc(Number(toNumeric(values[amount.name], amount.name, conventions)));
  if (Math.abs(number) <= MAX_FIELD_WIDTH) return number;
  throw new LocalepackError(
    'MESSAGE_ARGUMENT',
    `Argument {${amount.name}} is a width or a precision, so it must be at most ${MAX_FIELD_WIDTH}`,
  );
}

/** Fills a field with spaces. The width counts characters, not bytes. */
function padded(text: string, { flags, width }: Field): string {
  if (!width) return text;
  const spaces = ' '.repeat(Math.max(width - [...text].length, 0));
  return flags.includes('-') ? text + spaces : spaces + text;
}

function writeText(value: unknown, field: Field, { isolate }: Conventions): string {
  const { letter, precision } = field;
  const whole = textFor(value, field);
  const cut = precision === undefined || letter === 'c' ? whole : [...whole].slice(0, precision).join('');
  const text = padded(cut, field);
  return isolate && !isNumber(value) ? `\u2068${text}\u2069` : text;
}

function textFor(value: unknown, { name, letter }: Field): string {
  try {
    if (letter === 'c' && isNumber(value)) return String.fromCodePoint(Number(value));
    if (letter === 'j') return String(JSON.stringify(value));
  } catch (cause) {
    throw new LocalepackError('MESSAGE_ARGUMENT', `Argument {${name}} cannot be written with %${letter}`, { cause });
  }
  const isQuoted = (letter === 'r' || letter === 'a') && typeof value === 'string';
  return isQuoted ? quotedAsInPython(value, letter === 'a') : textOfArgument(value, name);
}

const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\\': '\\', "'": "'" };

/** Python's `repr`, or its `ascii`. */
function quotedAsInPython(text: string, isAscii: boolean): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const unprintable = isAscii ? '[^ -~]' : String.raw`(?! )[\p{C}\p{Z}]`;
  const escaped = text.replace(new RegExp(String.raw`[\\${quote}]|${unprintable}`, 'gu'), (character) => {
    if (ESCAPES[character]) return `\\${ESCAPES[character]}`;
    const code = character.codePointAt(0)!.toString(16);
    if (code.length <= 2) return `\\x${code.padStart(2, '0')}`;
    return code.length <= 4 ? `\\u${code.padStart(4, '0')}` : `\\U${code.padStart(8, '0')}`;
  });
  return quote + escaped + quote;
}

/** A number without its sign and its padding. Zeros that fill the field go between the prefix and the digits. */
interface Figure {
  prefix: string;
  digits: string;
  takesZeros: boolean;
}

function writeNumber(value: unknown, field: Field, conventions: Conventions): string {
  const { name, letter, flags, width } = field;
  const given = toNumeric(value, name, conventions);
  const exact = typeof given === 'string' ? Number(given) : given;
  const kind = letter.toLowerCase();
  const radix = RADIXES[kind];
  // An integer has no negative zero, which adding 0 takes away.
  const number = radix && typeof exact === 'number' ? Math.trunc(exact) + 0 : exact;
  const isNegative = number < 0 || Object.is(number, -0);
  const size = isNegative ? -number : number;

  let figure: Figure;
  if (typeof size === 'number' && !Number.isFinite(size))
    figure = { prefix: '', digits: Number.isNaN(size) ? 'nan' : 'inf', takesZeros: false };
  else figure = radix ? integerFigure(BigInt(size), radix, field) : fractionFigure(size, kind, field);
  if (flags.includes("'") && 'diufg'.includes(kind)) figure.digits = grouped(figure.digits, conventions);

  const plus = 'uoxp'.includes(kind) ? '' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  const start = (isNegative ? '-' : plus) + figure.prefix;
  const hasZeros = figure.takesZeros && flags.includes('0') && !flags.includes('-');
  const text = padded(start + figure.digits.padStart(hasZeros ? width - start.length : 0, '0'), field);
  return letter === kind ? text : text.toUpperCase();
}

function integerFigure(size: bigint, radix: number, { letter, flags, precision }: Field): Figure {
  const digits = (precision === 0 && !size ? '' : size.toString(radix)).padStart(precision ?? 0, '0');
  const isMarked = flags.includes('#') || letter === 'p';
  return {
    prefix: isMarked && radix === 16 && size ? '0x' : '',
    digits: isMarked && radix === 8 && !digits.startsWith('0') ? `0${digits}` : digits,
    takesZeros: precision === undefined,
  };
}

function fractionFigure(size: number | bigint, kind: string, { flags, precision }: Field): Figure {
  const isMarked = flags.includes('#');
  if (kind === 'a') return { prefix: '0x', digits: hexadecimal(size, precision, isMarked), takesZeros: true };
  const write = { f: fixed, e: scientific }[kind] ?? general;
  return { prefix: '', digits: write(size, precision ?? DEFAULT_PRECISION, isMarked), takesZeros: true };
}

/** The flag `'` asks for the locale's separators. */
function grouped(digits: string, conventions: Conventions): string {
  const { whole, fraction } = /^(?<whole>0|[1-9]\d*)(?:\.(?<fraction>\d+))?$/.exec(digits)?.groups ?? {};
  if (!whole) return digits;
  const { decimal } = conventions;
  if (!fraction) return decimal(BigInt(whole));
  const point = decimal(0.5).slice(decimal(0).length, -decimal(5).length);
  return decimal(BigInt(whole)) + point + fraction.replace(/\d/g, (digit) => decimal(Number(digit)));
}

import type { Conventions } from '../intl/conventions.js';
import { PLURAL_CATEGORIES, pluralSelector, shownByDefault } from '../intl/plurals.js';
import { type DecimalText, minus, type Numeric } from '../intl/rounding.js';
import {
  type ArgumentPart,
  type Branch,
  type DateStyle,
  isArgument,
  type Message,
  NO_FORM,
  type NumberStyle,
  type Part,
  type Plural,
  type Text,
} from '../tree.js';
import { argumentReader, isDate, textOfArgument, toFinite, toList, toNumeric, toTime, zoneOf } from './arguments.js';
import { chainWriter } from './chains.js';
import type { Compiler, Compiling, Writer } from './compiling.js';
import { countReader } from './counts.js';
import { formListWriter } from './form-lists.js';
import type { Formatter, Values } from './formatter.js';
import { compileLink } from './links.js';
import { conversionReader, conversionWriter } from './printf.js';
import { withShortcut } from './shortcuts.js';

const DATE_AND_TIME: DateStyle = { dateStyle: 'short', timeStyle: 'short' };

export const placeholder: Compiling['missing'] = (part) => part.placeholder ?? `{${part.name}}`;

/** Compiles a tree to closures. */
export function compileMessage(message: Message, compiling: Compiling): Formatter {
  const texts = [''];
  const slots: Formatter[] = [];
  for (const part of message) {
    if (part.type === 'text') texts[slots.length] += part.value;
    else {
      slots.push(compileArgument(part, compiling, compileMessage));
      texts.push('');
    }
  }
  const general: Formatter = (values, conventions, trail) => {
    let text = texts[0]!;
    for (let index = 0; index < slots.length;) text += slots[index]!(values, conventions, trail) + texts[++index];
    return text;
  };
  return withShortcut(message, texts, message.length === 1 ? (slots[0] ?? general) : general);
}

/**
 * Compiles one argument or link. If the part has branches, each is compiled with `compile`, and the formatter returns the
 * result of the chosen one. For any other part, the formatter returns a string.
 */
export function compileArgument<Result>(
  part: Exclude<Part, Text>,
  compiling: Compiling,
  compile: Compiler<Result>,
): Formatter<Result | string> {
  if (part.type === 'link') return compileLink(part, compiling, compileMessage);
  const read = readerOf(part);
  const write =
    'chain' in part && part.chain
      ? chainWriter(part, compiling, (each, settings) => writerOf(each, settings, compileMessage), writeVerbatim)
      : writerOf(part, compiling, compile);
  // A select's `other` branch takes any value, including `undefined`.
  const isOptional =
    part.type === 'select' ||
    'withoutCount' in part ||
    ((part.type === 'plural' || part.type === 'forms') && part.branches.some(({ key }) => key === NO_FORM));
  return (values, conventions, trail) => {
    const value = read(values);
    return value === undefined && !isOptional ? compiling.missing(part) : write(value, conventions, values, trail);
  };
}

function readerOf(part: ArgumentPart): (values: Values) => unknown {
  if (part.type === 'printf') return conversionReader(part);
  const { type, name, countRule } = part;
  const readNamed = argumentReader(name);
  if (!countRule) return readNamed;
  const readCount = countReader(countRule);
  return type === 'forms' ? readCount : (values) => readNamed(values) ?? readCount(values);
}

function writerOf<Result>(
  part: ArgumentPart,
  compiling: Compiling,
  compile: Compiler<Result>,
): Writer<Result | string> {
  const { name } = part;
  switch (part.type) {
    case 'argument':
      if (part.verbatim) return (value, conventions) => writeVerbatim(value, name, conventions);
      return (value, conventions) => writePlain(value, name, conventions);
    case 'printf':
      return conversionWriter(part);
    case 'number': {
      const { style, fractionStyle, offset = 0 } = part;
      if (style) return (value, conventions) => conventions.number(style)(toNumeric(value, name, conventions));
      return (value, conventions) => {
        const number = minus(toNumeric(value, name, conventions), offset);
        return fractionStyle && !Number.isInteger(number)
          ? conventions.number(fractionStyle)(number)
          : conventions.decimal(number);
      };
    }
    case 'date':
      return (value, conventions) => {
        const zone = zoneOf(value);
        return (zone ? conventions.orInZone(zone) : conventions).date(part.style)(toTime(value, name, conventions));
      };
    case 'list':
      return (value, conventions) => {
        const write = (item: unknown): string =>
          writePlain(conventions.compat ? textOfArgument(item, name) : item, name, conventions);
        return conventions.list(part.style, compiling.language)(toList(value, name).map(write));
      };
    case 'relative':
      return (value, conventions) =>
        conventions.relative(part.style, compiling.language)(toFinite(value, name, conventions));
    case 'choice': {
      const branches = part.branches.map((branch) => ({
        ...branch,
        format: compile(branch.message, compiling),
      }));
      return (value, conventions, values, trail) => {
        const given = toNumeric(value, name, conventions);
        const number = typeof given === 'string' ? Number(given) : given;
        const branch = branches.findLast(({ limit, exclusive }) => (exclusive ? number > limit : number >= limit));
        return (branch ?? branches[0]!).format(values, conventions, trail);
      };
    }
    case 'select': {
      const branches = compileBranches(part.branches, compiling, compile);
      const other = branches.get('other')!;
      return (value, conventions, values, trail) =>
        (branches.get(textOfArgument(value, name)) ?? other)(values, conventions, trail);
    }
    case 'forms':
      return formListWriter(part, compiling, compile);
    default:
      return pluralWriter(part, compiling, compile);
  }
}

/** Writes an argument that has no type, such as `{name}`. */
function writePlain(value: unknown, name: string, conventions: Conventions): string {
  if (typeof value === 'number' || typeof value === 'bigint') return conventions.decimal(value);
  if (typeof value === 'object' && isDate(value))
    return conventions.date(DATE_AND_TIME)(toTime(value, name, conventions));
  return conventions.isolate ? `\u2068${textOfArgument(value, name)}\u2069` : textOfArgument(value, name);
}

function writeVerbatim(value: unknown, name: string, conventions: Conventions): string {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return value === null ? '' : writePlain(value, name, conventions);
}

function pluralWriter<Result>(plural: Plural, compiling: Compiling, compile: Compiler<Result>): Writer<Result> {
  const { type, name, offset, branches } = plural;
  const byKey = compileBranches(branches, compiling, compile);
  if (plural.followsDart) addDartForms(byKey);
  const nearest = byKey.get('other') ?? byKey.get(branches[0]!.key)!;
  const lacking: Formatter<Result> = (values, conventions, trail) => {
    compiling.lacksForm?.();
    return nearest(values, conventions, trail);
  };
  const otherwise = plural.partial ? (byKey.get(NO_FORM) ?? lacking) : nearest;
  const byCategory = PLURAL_CATEGORIES.map((category) => byKey.get(category) ?? otherwise);
  const exact = [...byKey]
    .filter(([key]) => key[0] === '=')
    .map(([key, format]) => ({ is: Number(key.slice(1)), format }));
  const select = pluralSelector(compiling.language, type === 'plural' ? 'cardinal' : 'ordinal');
  // For a call with `ordinal: true`, i18next takes `key_two` if there is no `key_ordinal_two`.
  const selectOrdinal = plural.partial && pluralSelector(compiling.language, 'ordinal');
  const shown = countAsShown(plural);
  return (value, conventions, values, trail) => {
    if (value === undefined) return otherwise(values, conventions, trail);
    const number = toNumeric(value, name, conventions);
    if (selectOrdinal && values.ordinal)
      return byCategory[selectOrdinal(shown(number, conventions))]!(values, conventions, trail);
    for (let index = exact.length; index--;) {
      if (exact[index]!.is === Number(number)) return exact[index]!.format(values, conventions, trail);
    }
    return byCategory[select(shown(minus(number, offset), conventions))]!(values, conventions, trail);
  };
}

/** Adds the keys that Dart's `Intl.pluralLogic` also serves with a plural's forms. */
function addDartForms<Form>(byKey: Map<string, Form>): void {
  const standIns = { '=0': 'zero', '=1': 'one', '=2': 'two', two: 'few' };
  for (const [key, category] of Object.entries(standIns))
    if (!byKey.has(key) && byKey.has(category)) byKey.set(key, byKey.get(category)!);
}

type Show = (count: Numeric, conventions: Conventions) => Numeric;

const showByDefault: Show = (count) => (typeof count === 'string' ? shownByDefault(count) : count);

/**
 * Returns a function that gives the count as the reader will see it. As in ICU, the plural form agrees with the count
 * as the `other` branch first shows it: `1 mile`, but `1.0 miles`.
 */
function countAsShown({ name, branches, partial, byValue }: Plural): Show {
  if (partial || byValue) return showByDefault;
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
    const text = conventions.inPlainDigits().number(digitsOnly)(count);
    const [digits] = /\d*\.?\d+/.exec(text) ?? [];
    // "1K" is a thousand, not one.
    const isExact = digits && !(isAbbreviated && (Math.abs(Number(count)) >= 999.5 || text.includes('E')));
    return isExact ? (digits as DecimalText) : showByDefault(count, conventions);
  };
}

/** If two branches have the same key, the first one wins. */
const compileBranches = <Result>(
  branches: Branch[],
  compiling: Compiling,
  compile: Compiler<Result>,
): Map<string, Formatter<Result>> =>
  new Map(branches.map(({ key, message }) => [key, compile(message, compiling)] as const).reverse());

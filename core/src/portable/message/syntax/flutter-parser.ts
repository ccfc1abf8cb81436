// ICU's grammar as Flutter's gen-l10n reads it, with the formats that an ARB file gives its placeholders.
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_STYLE_LENGTH } from '../../base/limits.js';
import { feature } from '../features.js';
import { allParts, type Argument, type Branch, type DatePart, type Fail, type Message, type Part } from '../tree.js';
import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { kindOfPlaceholder } from './placeholders.js';
import type { ParseContext, Placeholder } from './syntax.js';

const CATEGORY_OF: Readonly<Record<string, string>> = { '=0': 'zero', '=1': 'one', '=2': 'two' };

/** Dart's `Intl.pluralLogic` also serves these keys with a plural's forms. */
const DART_STAND_INS = { '=0': 'zero', '=1': 'one', '=2': 'two', two: 'few' };

const TYPES = ['plural', 'select', 'date', 'time'];

const RULES: IcuRules = {
  readApostrophe: (_pattern, at) => ["'", at + 1],
  verbatim: true,
  checkType(type, { fail }, position) {
    if (!TYPES.includes(type)) fail(`Unsupported argument type "${type}" (use ${TYPES.join(', ')})`, position);
  },
  styleNames: 'dart',
  pluralKeys: /^(zero|one|two|few|many|other|=[012])$/,
  pluralsGoByValue: true,
  hasPlainCounts: true,
  onLoneBrace: (fail) => fail('A "}" closes nothing'),
};

/** With `use-escaping`, every apostrophe opens a quote, and two stand for one. */
const ESCAPING_RULES: IcuRules = {
  ...RULES,
  readApostrophe(pattern, at, _special, fail) {
    const end = pattern.indexOf("'", at + 1);
    if (end < 0) fail("An apostrophe is not closed; write it twice: ''");
    const followsQuote = at > 1 && pattern[at - 1] === "'";
    return [end === at + 1 ? "'" : pattern.slice(followsQuote ? at : at + 1, end), end + 1];
  },
};

export function parseFlutter(text: string, usesEscaping: boolean, context?: ParseContext): Message {
  const placeholders = context ? placeholdersOf(context) : {};
  const parsed = parseIcu(text, usesEscaping ? ESCAPING_RULES : RULES);
  const counts = new Set(allParts(parsed).flatMap((part) => (part.type === 'plural' ? part.name : [])));

  function convert(message: Message): Message {
    return message.flatMap((part): Part | Part[] => {
      if (part.type === 'argument') {
        if (!Object.hasOwn(placeholders, part.name)) return part;
        // A plural's count is a number even if its placeholder has no type.
        const { type = counts.has(part.name) ? 'num' : undefined, ...rest } = placeholders[part.name]!;
        return formatted(part, { ...rest, type });
      }
      if (part.type === 'select') return { ...part, branches: lastOfEach(part.branches) };
      if (part.type !== 'plural') return part;
      const named = part.branches.map((branch) => ({ ...branch, key: CATEGORY_OF[branch.key] ?? branch.key }));
      return { ...part, branches: lastOfEach(named), standIns: DART_STAND_INS };
    });
  }

  /** Of two branches with one key, Flutter takes the later. */
  function lastOfEach(branches: Branch[]): Branch[] {
    const last = new Map(branches.map((branch) => [branch.key, branch]));
    return branches
      .filter((branch) => last.get(branch.key) === branch)
      .map(({ key, message }) => ({ key, message: convert(message) }));
  }

  return convert(parsed);
}

/** The placeholders that the source declares for a message, and over them those that its own file does. */
function placeholdersOf({ texts, key }: ParseContext): Record<string, Placeholder> {
  const source = texts.rulesBelow?.().findLast((rules) => rules?.placeholders);
  return { ...source?.placeholders?.[key], ...texts.rules?.placeholders?.[key] };
}

/** The parts that write an argument as its placeholder asks. */
function formatted(argument: Argument, placeholder: Placeholder): Part[] {
  const { name } = argument;
  const kind = kindOfPlaceholder(placeholder);
  const { format, optionalParameters = {}, isCustomDateFormat = false } = placeholder;
  const fail: Fail = (reason) => {
    throw new MessageSyntaxError('MESSAGE_SYNTAX', `In the placeholder "${name}": ${reason}`, { position: 0 });
  };
  const isTooLong = (value: unknown): boolean => typeof value === 'string' && value.length > MAX_STYLE_LENGTH;
  if ([format, ...Object.values(optionalParameters)].some(isTooLong))
    fail(`A style of over ${MAX_STYLE_LENGTH} characters`);

  if (kind === 'date' && format !== undefined) {
    const pieces = feature('styles').parseDartDateFormat(format, isCustomDateFormat, fail);
    return pieces.map((style): DatePart => ({ type: 'date', name, style, written: '' }));
  }
  if (kind !== 'number' || format === undefined) return [argument];
  return [{ type: 'number', name, style: feature('styles').parseDartNumberFormat(format, optionalParameters, fail) }];
}

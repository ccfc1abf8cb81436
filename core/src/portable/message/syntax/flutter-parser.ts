// ICU's grammar as Flutter's gen-l10n reads it, with the formats that an ARB file gives its placeholders.
import { MessageSyntaxError } from '../../base/errors.js';
import { MAX_STYLE_LENGTH } from '../../base/limits.js';
import { installedStyles, type StyleAccess } from '../styles/styles.js';
import { allParts, type Argument, type Branch, type DatePart, type Fail, type Message, type Part } from '../tree.js';
import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { kindOfPlaceholder } from './placeholders.js';
import type { ParseContext, Placeholder } from './syntax.js';

const CATEGORY_OF: Readonly<Record<string, string>> = { '=0': 'zero', '=1': 'one', '=2': 'two' };

const RULES: IcuRules = {
  readApostrophe: (_pattern, at) => ["'", at + 1],
  verbatim: true,
  types: ['plural', 'select', 'date', 'time'],
  number: (_style, fail) => fail('A number is formatted by its placeholder'),
  date(_type, { bare }, fail, styles) {
    const [, name] = /^::\s*(\w+)$/.exec(bare) ?? fail('Expected a format such as ::yMd');
    return { written: bare, style: styles(fail).parseDartDateFormat(name!, false, fail)[0]! };
  },
  pluralKeys: /^(zero|one|two|few|many|other|=[012])$/,
  pluralsGoByValue: true,
  hasPlainCounts: true,
  refusesLoneBrace: true,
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

export function parseFlutter(text: string, usesEscaping: boolean, context: ParseContext = {}): Message {
  const { styles = installedStyles } = context;
  const placeholders = context.placeholders?.() ?? {};
  const parsed = parseIcu(text, usesEscaping ? ESCAPING_RULES : RULES, styles);
  const counts = new Set(allParts(parsed).flatMap((part) => (part.type === 'plural' ? part.name : [])));

  function convert(message: Message): Message {
    return message.flatMap((part): Part | Part[] => {
      if (part.type === 'argument') {
        if (!Object.hasOwn(placeholders, part.name)) return part;
        // A plural's count is a number even if its placeholder has no type.
        const { type = counts.has(part.name) ? 'num' : undefined, ...rest } = placeholders[part.name]!;
        return formatted(part, { ...rest, type }, styles);
      }
      if (part.type === 'select') return { ...part, branches: lastOfEach(part.branches) };
      if (part.type !== 'plural') return part;
      const named = part.branches.map((branch) => ({ ...branch, key: CATEGORY_OF[branch.key] ?? branch.key }));
      return { ...part, branches: lastOfEach(named), followsDart: true };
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

/** The parts that write an argument as its placeholder asks. */
function formatted(argument: Argument, placeholder: Placeholder, styles: StyleAccess): Part[] {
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
    const pieces = styles(fail).parseDartDateFormat(format, isCustomDateFormat, fail);
    return pieces.map((style): DatePart => ({ type: 'date', name, style, written: '' }));
  }
  if (kind !== 'number' || format === undefined) return [argument];
  return [{ type: 'number', name, style: styles(fail).parseDartNumberFormat(format, optionalParameters, fail) }];
}

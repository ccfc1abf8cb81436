import type { MessageSyntaxError } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { mayHaveSyntax, partsOf } from '../../../portable/message/syntax/messages.js';
import { kindOfPlaceholder } from '../../../portable/message/syntax/placeholders.js';
import type { ParseContext, Placeholder, Syntax } from '../../../portable/message/syntax/syntax.js';
import { DEFAULT_SYNTAX, syntaxOf } from '../../../portable/message/syntax/table.js';
import { allParts, type ArgumentPart, isArgument, isLink, type Part } from '../../../portable/message/tree.js';
import type { LinkedTexts } from '../linked-texts.js';
import { isCutByBar } from './bars.js';
import { checkBranches } from './branches.js';
import { compareConversions } from './conversions.js';
import { about, error, type Finding, warning } from './problem.js';
import type { SourceText } from './source-texts.js';
import { checkStyles } from './styles.js';

/**
 * The start of an argument. Much text has braces but is never formatted (`${user.home}`, `{1,3,4}`, `{ start | stop }`),
 * and without this sign a text that does not parse is taken to be of that kind.
 */
const ARGUMENT = /\{\s*\d+(?!\d|\s*,\s*\d)|(?<![$#])\{(\s*\w+\s*,\s*[a-z]+\s*[,}]|\w+(?!\w)[^}]*$)/i;

/** Another library's placeholder: `{{name}}`, `{user.name}` or `{first-name}`. */
const FOREIGN_ARGUMENT = /(?<![$#])\{(\{-?\s*[\p{L}_][\p{L}\d_.]*\s*(,[^{}]*)?\}\}|\s*[\p{L}_]\w*([.-]\w+)+\s*[,}])/u;

export interface MessageContext {
  language: Locale;
  syntax: Syntax;
  sourceSyntax: Syntax;
  parseSource(text: string): SourceText;
  /** Set if the text is one form of a plural. It has all of the source's forms, since a call passes all their arguments. */
  forms?: string[] | undefined;
  /** What the text's own file declares about its arguments. */
  placeholders?: Record<string, Placeholder> | undefined;
  /** What the source file declares about them. */
  sourcePlaceholders?: Record<string, Placeholder> | undefined;
  /** The form is for so many counts that it must show the number. */
  needsCount?: boolean | undefined;
  /** The entry's flags say that its `%` is no conversion. */
  isNoFormat?: boolean;
  pluralForms?: string[] | undefined;
  /** What the text's links can reach. */
  linked(): LinkedTexts;
  /** What the source text's links can reach, in the source language. */
  linkedInSource(): LinkedTexts;
  /** Whether the source file has arguments with names. */
  named(): boolean;
  /** Whether some message of this file or of its source takes arguments. */
  formatted(): boolean;
}

export const hasNamedArgument = (value: unknown): boolean =>
  typeof value === 'string' && /(?<![$#])\{\s*[a-z_]\w*\s*[,}]/i.test(value);

export const takesArguments = (value: unknown, syntax: Syntax): boolean =>
  typeof value === 'string' && /(?<![$#])\{/.test(value) && argumentsOf(partsOf(value, syntax) ?? []).size > 0;

/** Checks one message: alone, and against its source text if it is a translation. */
export function checkMessage(text: string, source: string | undefined, context: MessageContext): Finding[] {
  const { language, syntax } = context;
  const isPlain = !syntax.parsesEveryText && !mayHaveSyntax(text, syntax);
  if (isPlain && !mayHaveSyntax(source ?? '', context.sourceSyntax)) return [];
  const original = source === undefined ? undefined : context.parseSource(source).parts;
  let parts: Part[];
  try {
    parts = allParts(syntax.parse(text, context.placeholders && withPlaceholders(context.placeholders, language)));
  } catch (thrown) {
    const isUnparsable = original !== undefined && !context.isNoFormat;
    return syntaxFindings(thrown as MessageSyntaxError, text, isUnparsable, context).map((each) => ({
      ...each,
      isUnparsable,
    }));
  }

  if (original && syntax.quotes !== 'everywhere' && haveSamePlainArguments(parts, original)) return [];
  if ([...parts, ...(original ?? [])].some(({ type }) => type === 'printf'))
    return original && !context.isNoFormat ? compareConversions(parts, original, context) : [];

  const findings = [
    ...(original
      ? [...compareArguments(parts, text, original, source!, context), ...compareTypes(parts, original, context)]
      : []),
    ...(source === undefined && syntax.quotes !== 'nowhere' ? quotedInSource(parts, text, syntax) : []),
    ...checkStyles(parts),
    ...checkBranches(parts, source === undefined ? parts : (original ?? []), language, context.pluralForms),
  ];
  if (
    syntax.quotes === 'everywhere' &&
    !findings.some(({ code }) => code === 'QUOTED_ARGUMENT') &&
    losesApostrophe(text, parts, original)
  ) {
    findings.push(warning('SWALLOWED_APOSTROPHE', "Java drops a single apostrophe; write it twice: ''"));
  }
  return findings;
}

/** A text that does not parse is at fault if its source does, or if it looks as if it is meant to be formatted. */
function syntaxFindings(
  { code, reason, position }: MessageSyntaxError,
  text: string,
  sourceParses: boolean,
  { syntax, formatted }: MessageContext,
): Finding[] {
  // The signs and the advice below are for ICU's grammar. A library with characters of its own refuses such a text.
  if (code === 'LIMIT_EXCEEDED' || syntax.special) return [error(code, reason)];
  if (formatted() && FOREIGN_ARGUMENT.test(text))
    return [error(code, `${reason}. An argument is a plain name in single braces, such as {name}`)];
  const isFault = sourceParses || syntax.parsesEveryText || ARGUMENT.test(text);
  return isFault ? [error(code, reason + adviceFor(text, position))] : [];
}

/** Whether two messages have only text and plain arguments, and the same ones. Most translations are of this kind. */
function haveSamePlainArguments(parts: Part[], original: Part[]): boolean {
  const isPlain = ({ type }: Part): boolean => type === 'text' || type === 'argument';
  if (!parts.every(isPlain) || !original.every(isPlain)) return false;
  const [used, given] = [argumentsOf(parts), argumentsOf(original)];
  return used.size === given.size && [...used].every((name) => given.has(name));
}

/** The context of a text that stands alone, but for what is declared about its arguments. */
const withPlaceholders = (placeholders: Record<string, Placeholder>, language: Locale): ParseContext => ({
  key: '',
  texts: { get: () => undefined, language, rules: { placeholders: { '': placeholders } } },
});

/** People write `'{name}'` to quote a value, but it prints the braces. That is meant only beside a real `{name}`. */
function quotedInSource(parts: Part[], text: string, syntax: Syntax): Finding[] {
  const used = argumentsOf(parts);
  const names = Array.from(text.matchAll(/(?<!')'\{([\p{L}\d_]+)\}'(?!')/gu), ([, name]) => name!);
  const quoted = names.filter((name) => !used.has(name));
  if (!quoted.length) return [];
  return [
    warning(
      'QUOTED_ARGUMENT',
      `Apostrophes quote ${inBraces(quoted, syntax)}, so the value is not shown; write each twice: ''`,
    ),
  ];
}

/** Whether the JDK's reading of a text, which is `parts`, has fewer apostrophes than the default reading. */
function losesApostrophe(text: string, parts: Part[], original: Part[] | undefined): boolean {
  const meant = partsOf(text, syntaxOf(DEFAULT_SYNTAX)) ?? parts;
  // Java programs do not format a text that takes no arguments, so its apostrophes are safe.
  const formatted = [...argumentsOf(original ?? meant)].some((name) => /^\d/.test(name));
  return formatted && apostrophes(meant) > apostrophes(parts);
}

/** In vue-i18n, `{n}` and `{count}` are both the count. */
export const nameOfArgument = ({ name, countRule }: ArgumentPart): string => (countRule === 'n' ? 'count' : name);

const argumentsOf = (parts: Part[]): Set<string> => new Set(parts.filter(isArgument).map(nameOfArgument));

const textOf = (parts: Part[]): string => parts.map((part) => (part.type === 'text' ? part.value : ' ')).join('');

const apostrophes = (parts: Part[]): number => textOf(parts).split("'").length;

/** The names in `${name}` and `#{name}`, which only show another program's syntax if the file has no named arguments. */
const examplesIn = (text: string, { named }: MessageContext): Set<string> =>
  new Set(named() ? [] : Array.from(text.matchAll(/[$#]\{([^\d{}][^{}]*)\}/g), ([, name]) => name!));

/** The names that look like arguments in the plain text of a message, because an apostrophe has quoted them. */
const quotedIn = (parts: Part[]): Set<string> =>
  new Set(
    textOf(parts)
      .split('{')
      .slice(1)
      .flatMap((rest) => /^([^\s,}]*)\s*[,}]/.exec(rest.trimStart())?.[1] ?? []),
  );

const inBraces = (names: string[], { placeholder }: Syntax): string => names.map(placeholder).join(', ');

function compareArguments(
  parts: Part[],
  text: string,
  original: Part[],
  source: string,
  context: MessageContext,
): Finding[] {
  const withLinked = (within: Part[], linked: () => LinkedTexts): Part[] =>
    within.some(isLink) ? [...within, ...linked().argumentsBehind(within)] : within;
  // vue-i18n needs no count to choose a form, so such a plural asks nothing of the call.
  const used = argumentsOf(parts.filter((part) => !('withoutCount' in part)));
  const inForms = context.forms?.flatMap((form) => context.parseSource(form).parts ?? []) ?? [];
  const given = new Set([
    ...argumentsOf(withLinked([...original, ...inForms], context.linkedInSource)),
    ...(context.forms ? ['count'] : []),
    ...Object.keys(declaredInSource(context)),
  ]);
  const braces = (names: string[]): string => inBraces(names, context.syntax);
  // If the source text quotes an argument by mistake, the program still passes that argument.
  const quotedInOriginal = context.syntax.quotes === 'everywhere' ? quotedIn(original) : new Set();
  const [examples, sourceExamples] = [examplesIn(text, context), examplesIn(source, context)];
  const unknown = [...used].filter((name) => !given.has(name) && !examples.has(name) && !quotedInOriginal.has(name));
  // An argument that only chooses a branch may have nothing to choose in this language.
  const printedIn = (within: Part[]): Set<string> => argumentsOf(within.filter((part) => !('branches' in part)));
  const printed = printedIn(withLinked(parts, context.linked));
  // Whether a form must show the count depends on the language, which the check of the whole plural knows.
  if (context.forms) printed.add('count');
  const absent = [...printedIn(original)].filter((name) => !printed.has(name) && !sourceExamples.has(name));
  const counts = text.includes("'#") ? argumentsOf(parts.filter((part) => 'offset' in part)) : [];
  const hidden = new Set(context.syntax.quotes === 'nowhere' ? [] : [...quotedIn(parts), ...counts]);
  const quoted = absent.filter((name) => hidden.has(name));
  const dropped = absent.filter((name) => !hidden.has(name));

  const findings: Finding[] = [];
  if (unknown.length) {
    findings.push(
      about(
        unknown.map(context.syntax.placeholder),
        error(
          'UNKNOWN_ARGUMENT',
          `The source message has no ${braces(unknown)}; it has ${braces([...given]) || 'no arguments'}`,
        ),
      ),
    );
  }
  if (parts[0] && 'withoutCount' in parts[0] && !given.has('count') && source.includes("{'|'}"))
    findings.push(error('MESSAGE_SYNTAX', `A "|" makes a plural, so only a part of the text is shown; write {'|'}`));
  else if (isCutByBar(text, parts, original, context.language))
    findings.push(
      warning(
        'SUSPECT_VALUE',
        `A "|" makes a plural, so only a part of the text is shown. For a full stop, write "।"; for a bar, {'|'}`,
      ),
    );
  if (quoted.length) {
    findings.push(
      error(
        'QUOTED_ARGUMENT',
        `An apostrophe quotes ${braces(quoted)}, so the value is not shown; write the apostrophe twice: ''`,
      ),
    );
  }
  if (dropped.length)
    findings.push(
      about(
        dropped.map(context.syntax.placeholder),
        warning('DROPPED_ARGUMENT', `The source message shows ${braces(dropped)}, and this one does not`),
      ),
    );
  return findings;
}

/** What a part needs of its argument. A plain argument takes anything. */
const KINDS: Record<Part['type'], string | undefined> = {
  text: undefined,
  link: undefined,
  forms: 'a number',
  relative: 'a number',
  argument: undefined,
  printf: undefined,
  date: 'a date',
  list: 'a list',
  select: 'a choice of words',
  number: 'a number',
  choice: 'a number',
  plural: 'a number',
  selectordinal: 'a number',
};

const kindOf = ({ type }: Part): string | undefined => KINDS[type];

const DECLARED_KINDS = { number: KINDS.number!, date: KINDS.date!, string: 'a string' };

const declaredInSource = ({ sourceSyntax, sourcePlaceholders }: MessageContext): Record<string, Placeholder> =>
  (sourceSyntax.readsPlaceholders && sourcePlaceholders) || {};

function compareTypes(parts: Part[], original: Part[], context: MessageContext): Finding[] {
  const kindsByName = new Map<string, Set<string>>();
  for (const [name, placeholder] of Object.entries(declaredInSource(context))) {
    const kind = kindOfPlaceholder(placeholder);
    if (kind) kindsByName.set(name, new Set([DECLARED_KINDS[kind]]));
  }
  for (const part of original)
    if (isArgument(part) && kindOf(part)) remembered(kindsByName, part.name, () => new Set()).add(kindOf(part)!);
  for (const part of parts) {
    if (!isArgument(part) || part.type === 'select' || !kindOf(part)) continue;
    const kinds = [...(kindsByName.get(part.name) ?? [])];
    if (kinds.length && !kinds.includes(kindOf(part)!))
      return [error('ARGUMENT_TYPE', `{${part.name}} is ${kinds[0]} in the source, not ${kindOf(part)}`)];
  }
  return [];
}

/** Advice for the usual ways to get a pattern wrong. */
function adviceFor(text: string, position: number): string {
  const [before, after] = [text.slice(0, position), text.slice(position)];
  if (/\}\s*$/.test(before) && /^\s*,/.test(after)) return '. Branches have no comma between them';
  if (/^(plural|select|selectordinal|number|date|time)\b/.test(after))
    return '. A comma follows the name, and another the type';
  return /,\s*$/.test(before) && /^[^\0-~]/.test(after)
    ? '. Types such as "number" and "plural" are not translated'
    : '';
}

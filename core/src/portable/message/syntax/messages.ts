// The messages of a file in any syntax. The loader, the builds and the tools all read them through these functions.
import type { StyleAccess } from '../styles/styles.js';
import { allParts, type Message, type Part } from '../tree.js';
import type { Syntax, ValueReader } from './syntax.js';

/** The key that a program formats a text by: `files` for i18next's `files_one`, and otherwise the key itself. */
export const messageKeyOf = (syntax: Syntax, key: string): string => syntax.forms?.messageOf(key) ?? key;

/** The value of a key. If the key has only forms, the most general form stands for it. */
export function valueOfMessage(syntax: Syntax, read: ValueReader, key: string): unknown {
  const own = read(key);
  if (own !== undefined || !syntax.forms) return own;
  return syntax.forms
    .keysOf(key)
    .map(read)
    .find((value) => value !== undefined);
}

/** Parses the message of a key whose value is `text`, together with its forms. */
export const parseMessage = (syntax: Syntax, read: ValueReader, key: string, text: string): Message =>
  syntax.forms ? syntax.forms.parse(read, key) : syntax.parse(text);

/** The message of a key, or `undefined` if its value is no text or does not parse. */
export function tryParseMessage(syntax: Syntax, read: ValueReader, key: string): Message | undefined {
  const text = valueOfMessage(syntax, read, key);
  return typeof text === 'string' ? unlessMalformed(() => parseMessage(syntax, read, key, text)) : undefined;
}

/** The tree of one text, or `undefined` if it does not parse. */
export const tryParseText = (text: string, syntax: Syntax): Message | undefined =>
  unlessMalformed(() => syntax.parse(text));

/** Every part of one text, or `undefined` if it does not parse. */
export function partsOf(text: string, syntax: Syntax): Part[] | undefined {
  const message = tryParseText(text, syntax);
  return message && allParts(message);
}

/** Whether a value can be parsed only with `localepack/styles`. The parser itself tells, by asking for them. */
export function needsStyles(value: unknown, syntax: Syntax): boolean {
  // A style follows a comma, so most texts need no parsing.
  if (typeof value !== 'string' || !value.includes(',')) return false;
  let hasAsked = false;
  const refuse: StyleAccess = (fail) => {
    hasAsked = true;
    return fail('');
  };
  unlessMalformed(() => syntax.parse(value, refuse));
  return hasAsked;
}

function unlessMalformed(parse: () => Message): Message | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/**
 * The key of the source text that a translation's key stands for, or `undefined` if the source has none. A form that only
 * some languages have, such as `files_few`, is a translation of the source's most general one.
 */
export function sourceKeyOf({ forms }: Syntax, isInSource: (key: string) => boolean, key: string): string | undefined {
  if (isInSource(key)) return key;
  if (!forms) return undefined;
  const message = forms.messageOf(key);
  const related = message === undefined ? [] : [...forms.generalKeysOf(message), message];
  return [...related, ...forms.generalKeysOf(key)].find(isInSource);
}

/** Where a pattern has text for a reader, in order, with the types of the arguments around each place. */
export function textSpansOf(pattern: string, syntax: Syntax): { start: number; end: number; within: Part['type'][] }[] {
  const spansIn = (message: Message, within: Part['type'][]): ReturnType<typeof textSpansOf> =>
    message.flatMap((part) => {
      if (part.type === 'text') return { start: part.start, end: part.end, within };
      return 'branches' in part
        ? part.branches.flatMap((branch) => spansIn(branch.message, [...within, part.type]))
        : [];
    });
  // A `choice` that is quoted for Java's second reading shifts the offsets. Marks of the same length do not.
  const message = tryParseText(
    pattern.replace(/'{3,}/g, (marks) => '.'.repeat(marks.length)),
    syntax,
  );
  // What does not parse is no message, so all of it is text.
  return message ? spansIn(message, []) : [{ start: 0, end: pattern.length, within: [] }];
}

// The messages of a file in any syntax. The loader, the builds and the tools all read them through these functions.
import { MAX_NESTING } from '../../base/limits.js';
import type { StyleAccess } from '../styles/styles.js';
import { allParts, type Message, type Part, type PluralExpression } from '../tree.js';
import { ENGLISH_PLURALS, parsePluralRule } from './plural-rule.js';
import type { ParseContext, Syntax, TextRules, Texts } from './syntax.js';

/** The key that a program formats a text by: `files` for i18next's `files_one`, and otherwise the key itself. */
export const messageKeyOf = (syntax: Syntax, key: string): string => syntax.forms?.messageOf(key) ?? key;

/** Like `messageKeyOf`, but a key such as `step_1` stays whole if it is no form among these texts. */
export function messageKeyAmong(syntax: Syntax, texts: Texts, key: string): string {
  const message = messageKeyOf(syntax, key);
  return message === key || syntax.forms!.keysOf(message, texts).includes(key) ? message : key;
}

/** The value of a key. If the key has only forms, the most general form stands for it. */
export function valueOfMessage(syntax: Syntax, texts: Texts, key: string): unknown {
  const own = texts.get(key);
  if (own !== undefined) return own;
  const form = syntax.forms
    ?.keysOf(key, texts)
    .map((each) => texts.get(each))
    .find((value) => value !== undefined);
  return form ?? (syntax.readsListItems ? listItem(texts, key) : undefined);
}

const withDots = (key: string): string => key.replace(/\[(\d+)\]/g, '.$1');

/** The key of the list that a key such as `steps.1`, `steps[1]` or `faq.0.question` leads into, if it does. */
export function listKeyOf(texts: Texts, key: string): string | undefined {
  const path = withDots(key);
  const ends = Array.from(path.matchAll(/\.\d+(?=\.|$)/g), ({ index }) => index).slice(0, MAX_NESTING);
  return ends.map((end) => path.slice(0, end)).find((list) => Array.isArray(texts.get(list)));
}

function listItem(texts: Texts, key: string): string | undefined {
  const list = listKeyOf(texts, key);
  if (list === undefined) return undefined;
  let item = texts.get(list);
  for (const step of withDots(key)
    .slice(list.length + 1)
    .split('.'))
    item = typeof item === 'object' && item && Object.hasOwn(item, step) ? Reflect.get(item, step) : undefined;
  return typeof item === 'string' ? item : undefined;
}

/** Whether a value can be formatted: it is a text, or the forms of a gettext plural. */
export function isMessage(value: unknown, rules: TextRules | undefined): value is string | string[] {
  if (!Array.isArray(value)) return typeof value === 'string';
  return rules?.pluralRule !== undefined && value.length > 0 && value.every((form) => typeof form === 'string');
}

/** Parses the message of a key that has `value`, together with its forms. */
export function parseMessage(
  syntax: Syntax,
  texts: Texts,
  key: string,
  value: string | string[],
  styles?: StyleAccess,
): Message {
  const { rules } = texts;
  const context: ParseContext = {
    styles,
    pluralForms: rules?.pluralForms,
    placeholders: () => ({ ...texts.sourcePlaceholders?.()?.[key], ...rules?.placeholders?.[key] }),
  };
  if (typeof value === 'string') return syntax.forms?.parse(texts, key) ?? syntax.parse(value, context);
  const rule = parsePluralRule(rules!.englishPlurals?.includes(key) ? ENGLISH_PLURALS : rules!.pluralRule!);
  // Where the rule chooses a form that there is not, gettext takes the first.
  const isThere: PluralExpression = ['<', rule.expression, Math.min(rule.forms, value.length)];
  const expression: PluralExpression = ['?', isThere, rule.expression, 0];
  const branches = value.map((form, position) => ({ key: String(position), message: syntax.parse(form, context) }));
  return [
    { type: 'forms', name: 'count', countRule: 'first number', rule: { expression }, branches, placeholder: value[0] },
  ];
}

/** The message of a key, or `undefined` if its value is no message or does not parse. */
export function tryParseMessage(syntax: Syntax, texts: Texts, key: string): Message | undefined {
  const value = valueOfMessage(syntax, texts, key);
  return isMessage(value, texts.rules) ? unlessMalformed(() => parseMessage(syntax, texts, key, value)) : undefined;
}

/** Whether a text has a character that can begin an argument or a link. One that has none needs no parsing to be checked. */
export const mayHaveSyntax = (text: string, { special = '', linkMark = '{' }: Syntax): boolean =>
  ['{', linkMark, ...special].some((mark) => text.includes(mark));

/** The tree of one text, or `undefined` if it does not parse. */
export const tryParseText = (text: string, syntax: Syntax): Message | undefined =>
  unlessMalformed(() => syntax.parse(text));

/** Every part of one text, or `undefined` if it does not parse. */
export function partsOf(text: string, syntax: Syntax): Part[] | undefined {
  const message = tryParseText(text, syntax);
  return message && allParts(message);
}

/** Whether a key's message can be parsed only with `localepack/styles`. The parser itself tells, by asking for them. */
export function needsStyles(syntax: Syntax, texts: Texts, key: string): boolean {
  const value = texts.get(key);
  // Only an argument has a style, so most texts need no parsing.
  if (!isMessage(value, texts.rules) || !String(value).includes('{')) return false;
  let hasAsked = false;
  const refuse: StyleAccess = (fail) => {
    hasAsked = true;
    return fail('');
  };
  unlessMalformed(() => parseMessage(syntax, texts, key, value, refuse));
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
 * some languages have, such as `files_few`, is a translation of the source's most general one. A variant
 * that only some languages need, such as `left_female`, is a translation of `left`.
 */
export function sourceKeyOf(syntax: Syntax, isInSource: (key: string) => boolean, key: string): string | undefined {
  const found = sourceKeyOfForm(syntax, isInSource, key);
  const base = found === undefined ? syntax.variants?.baseOf(messageKeyOf(syntax, key)) : undefined;
  return base === undefined ? found : sourceKeyOfForm(syntax, isInSource, base);
}

/** Like `sourceKeyOf`, but a variant that the source lacks stands for nothing. */
export function sourceKeyOfForm(
  { forms }: Syntax,
  isInSource: (key: string) => boolean,
  key: string,
): string | undefined {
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

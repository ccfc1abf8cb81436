// What the tools, the builds and the terms need to know about the messages of a file, in any syntax.
import { allParts, type Message, type Part } from '../tree.js';
import { isMessage, parseMessage, valueOfMessage } from './parse.js';
import { unlessMalformed } from './spans.js';
import type { Grammar, Texts } from './syntax.js';

/** The key that a program formats a text by: `files` for i18next's `files_one`, and otherwise the key itself. */
export const messageKeyOf = (syntax: Grammar, key: string): string => syntax.forms?.messageOf(key) ?? key;

/** Like `messageKeyOf`, but a key such as `step_1` stays whole if it is no form among these texts. */
export function messageKeyAmong(syntax: Grammar, texts: Texts, key: string): string {
  const message = messageKeyOf(syntax, key);
  return message === key || syntax.forms!.keysOf(message, texts).includes(key) ? message : key;
}

/** The message of a key, or `undefined` if its value is no message or does not parse. */
export function tryParseMessage(syntax: Grammar, texts: Texts, key: string): Message | undefined {
  const value = valueOfMessage(syntax, texts, key);
  return isMessage(value, texts.rules) ? unlessMalformed(() => parseMessage(syntax, texts, key, value)) : undefined;
}

/** Whether a text has a character that can begin an argument or a link. One that has none needs no parsing to be checked. */
export const mayHaveSyntax = (text: string, { special, linkMark }: Grammar): boolean =>
  text.includes('{') ||
  (linkMark !== undefined && text.includes(linkMark)) ||
  (special !== undefined && [...special].some((mark) => text.includes(mark)));

/** The tree of one text, or `undefined` if it does not parse. */
export const tryParseText = (text: string, syntax: Grammar): Message | undefined =>
  unlessMalformed(() => syntax.parse(text));

/** Every part of one text, or `undefined` if it does not parse. */
export function partsOf(text: string, syntax: Grammar): Part[] | undefined {
  const message = tryParseText(text, syntax);
  return message && allParts(message);
}

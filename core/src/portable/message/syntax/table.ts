import type { Grammar } from './syntax.js';
import { parseI18next } from './i18next-parser.js';
import { parseIcu } from './icu-parser.js';
import type { Message } from '../tree.js';

/** Every syntax gives the same tree. */
export const parseMessage = (text: string, grammar: Grammar = 'java'): Message =>
  grammar === 'i18next' ? parseI18next(text) : parseIcu(text, grammar);

/** `parseMessage` for text that may well not be a message. */
export function tryParseMessage(text: string, grammar: Grammar): Message | undefined {
  try {
    return parseMessage(text, grammar);
  } catch {
    return undefined;
  }
}

import type { Grammar } from './grammar.js';
import { parseI18next } from './i18next.js';
import { parseIcu } from './icu.js';
import type { Message } from './tree.js';

/** Every syntax gives the same tree. */
export const parseMessage = (text: string, grammar: Grammar = 'java'): Message =>
  grammar === 'i18next' ? parseI18next(text) : parseIcu(text, grammar);

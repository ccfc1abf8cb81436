import type { Fault } from '../protocol.js';
import { isWordKey, readersTag, say } from './words.js';

/** A fault in plain words, or in those of `localepack check` if the page has none for it. */
export function wordsOfFault({ code, subjects, message }: Fault): string {
  const key = `fault.${code}`;
  // A fault that the check has found needs its subjects. The editor's own have their code as their message.
  const isSayable = subjects.length > 0 || message === code || code === 'NEEDS_OTHER';
  if (!isWordKey(key) || !isSayable) return /[.?]$/.test(message) ? message : `${message}.`;
  // The marks keep `{name}` in one piece within a sentence that runs from right to left.
  const isolated = document.dir === 'rtl' ? subjects.map((each) => `\u2066${each}\u2069`) : subjects;
  return say(key, { subjects: new Intl.ListFormat(readersTag()).format(isolated), count: subjects.length });
}

/** An empty box is no fault yet while its turn is still to come. */
export const isAboutEmptyBox = ({ code }: Fault): boolean =>
  ['NEEDS_FORM', 'NEEDS_FRACTIONS', 'EMPTY_FORM', 'EMPTY_BRANCH'].includes(code);

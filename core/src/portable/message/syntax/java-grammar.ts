import { unicodePattern } from '../../base/values.js';
import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { endOfQuote, readQuote } from './quotes.js';
import type { Grammar } from './syntax.js';

const LETTER = unicodePattern('[\\p{L}\\p{N}]');

/** An apostrophe opens a quote only before a character of `special`, if another closes it, and if neither is in a word. */
function readApostrophe(pattern: string, start: number, special: string): [string, number] {
  const next = pattern.charAt(start + 1);
  const end = next && special.includes(next) ? endOfQuote(pattern, start) : -1;
  const opensQuote =
    end > 0 && isQuote(pattern.charAt(start - 1), pattern.slice(start + 1, end), pattern.charAt(end + 1));
  return opensQuote || next === "'" ? readQuote(pattern, start) : ["'", start + 1];
}

/** Tells `'{0}'` from two apostrophes that belong to words, as in `d'{0} et d'{1}`. */
function isQuote(before: string, quoted: string, after: string): boolean {
  const isLetter = (character: string): boolean => LETTER().test(character);
  const last = quoted.slice(-1);
  if (isLetter(before)) return /[{}#|]/.test(last) && !/\s/.test(quoted);
  return !(isLetter(last) && (isLetter(after) || after === '{'));
}

const RULES: IcuRules = {
  readApostrophe,
  styleNames: 'java',
  pluralKeys: /^(zero|one|two|few|many|other|=-?\d+(\.\d+)?)$/,
  countReachesSelect: true,
};

const JDK_RULES: IcuRules = { ...RULES, readApostrophe: readQuote, readsChoicesTwice: true };

const literal = '{}#|';

export const javaGrammar: Grammar = {
  parse: (text) => parseIcu(text, RULES),
  literal,
  inJdk: { parse: (text) => parseIcu(text, JDK_RULES), literal },
};

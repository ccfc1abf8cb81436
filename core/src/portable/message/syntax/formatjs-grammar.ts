import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { readIcuApostrophe } from './quotes.js';
import type { Grammar } from './syntax.js';

const RULES: IcuRules = {
  readApostrophe: (pattern, at, special) => readIcuApostrophe(pattern, at, `${special.replace('|', '')}<>`),
  quotesTags: true,
  verbatim: true,
  styleNames: 'formatjs',
  roundsHalfUp: true,
  // FormatJS takes any word for a category, and never chooses that branch.
  pluralKeys: /./,
  pluralsGoByValue: true,
  // Lingui lets a select go without an `other` branch.
  selectMayLackOther: true,
};

export const formatjsGrammar: Grammar = {
  parse: (text) => parseIcu(text, RULES),
  literal: '{}#<>',
};

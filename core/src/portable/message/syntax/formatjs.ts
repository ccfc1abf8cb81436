// ICU's syntax as FormatJS reads it, and with it react-intl, next-intl and Lingui.
import { withTypedArguments } from './typed-arguments.js';
import { FORMATJS_DEFAULT, formatJsDateStyle, formatJsNumberStyle } from './formatjs-styles.js';
import { parseIcu } from './icu-parser.js';
import type { IcuRules } from './icu-rules.js';
import { quoteSpecial, readIcuApostrophe } from './quotes.js';
import type { Syntax } from './syntax.js';

const RULES: IcuRules = {
  readApostrophe: (pattern, at, special) => readIcuApostrophe(pattern, at, `${special.replace('|', '')}<>`),
  quotesTags: true,
  verbatim: true,
  number: ({ bare }, fail, styles) => ({ written: bare, style: formatJsNumberStyle(bare, fail, styles) }),
  date: (type, { bare }, fail, styles) => ({ written: bare, style: formatJsDateStyle(type, bare, fail, styles) }),
  fractionStyle: FORMATJS_DEFAULT,
  // FormatJS takes any word for a category, and never chooses that branch.
  pluralKeys: /./,
  pluralsGoByValue: true,
  // Lingui lets a select go without an `other` branch.
  selectMayLackOther: true,
};

export const formatjs: Syntax = {
  name: 'formatjs',
  title: 'ICU, as FormatJS prints it',
  parse: (text, context) => parseIcu(text, RULES, context?.styles),
  placeholder: (name) => `{${name}}`,
  literal: (text) => quoteSpecial(text, /[{}#<>](?:['{}#<>]*[{}#<>])?/g),
  libraries:
    /^((react|next|use|ember|gatsby-plugin|vue)-intl|(intl-)?messageformat|i18next-icu|svelte-i18n|@(formatjs\/(intl|cli)|lingui\/\w+|messageformat\/core))$/,
  detect: (sample) => ({ signs: withTypedArguments(sample, 'formatjs') }),
  quotes: 'before syntax',
  hasStrictTags: true,
  takesNumbersAsNames: true,
};

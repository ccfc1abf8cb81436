// ICU's syntax as FormatJS reads it, and with it react-intl, next-intl and Lingui.
import { formatjsGrammar } from './formatjs-grammar.js';
import type { Syntax } from './syntax.js';

export const formatjs: Syntax = {
  ...formatjsGrammar,
  name: 'formatjs',
  quotes: 'before syntax',
  placeholder: (name) => `{${name}}`,
  hasStrictTags: true,
  takesNumbersAsNames: true,
};

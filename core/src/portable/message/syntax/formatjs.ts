// ICU's syntax as FormatJS reads it, and with it react-intl, next-intl and Lingui.
import { formatjsGrammar } from './formatjs-grammar.js';
import type { Syntax } from './syntax.js';
import { withTypedArguments } from './typed-arguments.js';

export const formatjs: Syntax = {
  ...formatjsGrammar,
  name: 'formatjs',
  title: 'ICU, as FormatJS prints it',

  placeholder: (name) => `{${name}}`,
  libraries:
    /^((react|next|use|ember|gatsby-plugin|vue)-intl|(intl-)?messageformat|i18next-icu|svelte-i18n|@(formatjs\/(intl|cli)|lingui\/\w+|messageformat\/core))$/,
  detect: (sample) => ({ signs: withTypedArguments(sample, 'formatjs') }),

  hasStrictTags: true,
  takesNumbersAsNames: true,
};

// ARB as Flutter's gen-l10n reads it.
import { parseFlutter } from './flutter-parser.js';
import type { Syntax } from './syntax.js';

export const flutter: Syntax = {
  name: 'flutter',
  parse: (text, context) => parseFlutter(text, false, context),
  placeholder: (name) => `{${name}}`,
  // Nothing can escape a brace, so its full-width form has to do.
  literal: (text) => text.replaceAll('{', '\uff5b').replaceAll('}', '\uff5d'),
  quotes: 'nowhere',
  parsesEveryText: true,
  readsPlaceholders: true,
};

/** Flutter's syntax in a project whose l10n.yaml has `use-escaping: true`. */
export const flutterEscaping: Syntax = {
  ...flutter,
  name: 'flutter-escaping',
  parse: (text, context) => parseFlutter(text, true, context),
  literal: '{}',
  quotes: 'everywhere',
};

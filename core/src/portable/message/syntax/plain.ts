// Texts that have only `{name}` and `{0}`, as @vscode/l10n reads them.
import { unicodePattern } from '../../base/values.js';
import { parsePlaceholders } from './placeholder-text.js';
import type { Syntax } from './syntax.js';

/** From a brace to the next closing one, which is an argument only if it is a name. So `{{name}}` is text. */
const BRACES = unicodePattern(String.raw`\{(?:(?<name>[\p{L}\p{N}_]+(?:[.-][\p{L}\p{N}_]+)*)\}|[^}]*)`, 'g');

export const plain: Syntax = {
  name: 'plain',
  parse: (text) => parsePlaceholders(text, BRACES(), true),
  placeholder: (name) => `{${name}}`,
  // There are no escapes, so an invisible word joiner keeps a name in braces from being an argument.
  literal: (text) => text.replace(/\{(?=[^\s{}]+\})/g, '{\u2060'),
  quotes: 'nowhere',
  takesNumbersAsNames: true,
};

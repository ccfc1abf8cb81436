// From a key to its tree, in any syntax. The loader, a page and the tools all go this way.
import { isStringArray } from '../../base/values.js';
import { feature } from '../features.js';
import type { Message } from '../tree.js';
import type { Grammar, ParseContext, SyntaxName, TextRules, Texts } from './syntax.js';

/** The grammar of a syntax. A package that names none has Java's, which `compat: 'jdk'` reads as the JDK does. */
export function grammarOf(name: SyntaxName = 'java', compat?: 'jdk'): Grammar {
  const grammar = feature(name);
  return (compat && grammar.inJdk) ?? grammar;
}

/** The value of a key, or of what stands for it: its most general form, or an item of a list. */
export function valueOfMessage(grammar: Grammar, texts: Texts, key: string): unknown {
  const own = texts.get(key);
  return own === undefined ? grammar.implied?.(texts, key) : own;
}

/** Whether a value can be formatted: it is a text, or the forms of a gettext plural. */
export function isMessage(value: unknown, rules: TextRules | undefined): value is string | string[] {
  return typeof value === 'string' || (rules?.pluralRule !== undefined && isStringArray(value) && value.length > 0);
}

/** Parses the message of a key that has `value`, together with its forms. */
export function parseMessage(grammar: Grammar, texts: Texts, key: string, value: string | string[]): Message {
  const context: ParseContext = { texts, key };
  if (typeof value !== 'string') return feature('plural-lists')(grammar, value, context);
  return grammar.forms?.parse(texts, key) ?? grammar.parse(value, context);
}

// The default syntax, which covers Java's MessageFormat and ICU's in one.
import { javaGrammar } from './java-grammar.js';
import type { Syntax } from './syntax.js';

export const java: Syntax = {
  ...javaGrammar,
  name: 'java',
  quotes: 'before syntax',
  placeholder: (name) => `{${name}}`,
};

/** The default syntax with `compat: 'jdk'`. */
export const jdk: Syntax = { ...java, ...javaGrammar.inJdk, quotes: 'everywhere' };

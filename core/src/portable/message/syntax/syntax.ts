/** A manifest's `syntax`. `java` is the default: Java's and ICU's in one. */
export const SYNTAXES = ['java', 'formatjs', 'i18next'] as const;

export type Syntax = (typeof SYNTAXES)[number];

/** A syntax, or `jdk` for the default one as the JDK reads it. */
export type Grammar = Syntax | 'jdk';

export const grammarOf = (syntax: Syntax | undefined, compat: 'jdk' | undefined): Grammar =>
  syntax && syntax !== 'java' ? syntax : (compat ?? 'java');

import type { Sample, SyntaxName } from './syntax.js';

/** The texts in which an argument has a type, as in `{n, plural, …}`. */
export const withTypedArguments = ({ texts, partsIn }: Sample, syntax: SyntaxName): string[] =>
  texts.filter(
    (text) => text.includes(',') && partsIn(syntax, text)?.some(({ type }) => type !== 'text' && type !== 'argument'),
  );

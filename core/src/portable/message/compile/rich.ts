// Rich text is formatted in two steps. First a message becomes tokens. That step calls none of the caller's functions,
// so a translation that does not fit can still be dropped for the next layer's. Then `piecesOf` calls the functions,
// but only for the tokens of the translation that was chosen.
import { feature, features } from '../features.js';
import type { Message, Part } from '../tree.js';
import { isDate } from './arguments.js';
import { compilePart } from './compiler.js';
import type { Compiler, Compiling } from './compiling.js';
import type { Formatter, Token, Values } from './formatter.js';

export const compileRich: Compiler<Token[]> = (message, compiling) => {
  const tokensOf = compileTokens(message, compiling);
  return (values, conventions, trail) => {
    const tokens = tokensOf(values, conventions, trail);
    return features.tags?.balanced(tokens, compiling) ?? tokens;
  };
};

/** Whether a text may have a tag. One that has none needs no code for tags. */
export const mayHaveTags = (text: string): boolean => /<[^<>]+>/.test(text);

function compileTokens(message: Message, compiling: Compiling): Formatter<Token[]> {
  const slots = message.flatMap((part) => compileTokenPart(part, compiling));
  return (values, conventions, trail) => {
    const tokens: Token[] = [];
    for (const slot of slots) {
      const made = slot(values, conventions, trail);
      if (Array.isArray(made)) for (const token of made) tokens.push(token);
      else tokens.push(made);
    }
    return tokens;
  };
}

function compileTokenPart(part: Part, compiling: Compiling): Formatter<Token | Token[]>[] {
  if (part.type === 'text') return mayHaveTags(part.value) ? feature('tags').compile(part) : [() => part.value];
  const write = compilePart(part, compiling, compileTokens);
  const takesAnything = part.type === 'argument' || (part.type === 'printf' && part.letter === 's');
  if (!takesAnything) return [write];

  const keepOrWrite: Formatter<Token | Token[]> = (values, conventions) => {
    const value = write.read!(values);
    // A translator may have written `{link}` for `<link>`. A function therefore counts as a missing argument, so that a
    // layer without that mistake is preferred.
    if (typeof value === 'function') compiling.missing(part);
    return Object(value) === value && !isDate(value) ? { value } : write(values, conventions);
  };
  return [keepOrWrite];
}

/** Every list of pieces goes through `finish` before it is passed on or returned, which lets React add its keys. */
export function piecesOf(
  tokens: Token[],
  values: Values,
  finish = (pieces: unknown[]): unknown[] => pieces,
): unknown[] {
  if (features.tags) return features.tags.piecesOf(tokens, values, finish);
  const pieces: unknown[] = [];
  for (const token of tokens) append(pieces, typeof token === 'string' ? token : (token as { value: unknown }).value);
  return finish(pieces);
}

export function append(pieces: unknown[], piece: unknown): void {
  const last = pieces.at(-1);
  if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
  else if (piece !== '') pieces.push(piece);
}

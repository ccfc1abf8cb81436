// Rich text is formatted in two steps. First a message becomes tokens. That step calls none of the caller's functions,
// so a translation that does not fit can still be dropped for the next layer's. Then `piecesOf` calls the functions,
// but only for the tokens of the translation that was chosen.
import { firstUnbalanced, splitAtTags, type Tag } from '../tags.js';
import type { Message, Part } from '../tree.js';
import { argumentReader, isDate } from './arguments.js';
import { compileArgument } from './compiler.js';
import type { Compiler, Compiling } from './compiling.js';
import type { Formatter, Values } from './formatter.js';
import { conversionReader } from './printf.js';

/** Text, a tag that the call has a function for, or a value that stays as it is. */
export type Token = string | Tag | { value: unknown };

const isTag = (token: Token): token is Tag => typeof token !== 'string' && 'name' in token;

type TagFunction = (children: unknown[]) => unknown;

const ownFunction = (values: Values, name: string): TagFunction | undefined =>
  typeof values[name] === 'function' && Object.hasOwn(values, name) ? (values[name] as TagFunction) : undefined;

/** In Lingui's `<0>{0}</0>`, a tag and an argument share a name, so a tag's function may also be passed as `<0>`. */
const functionFor = ({ name }: Tag, values: Values): TagFunction | undefined =>
  ownFunction(values, name) ?? ownFunction(values, `<${name}>`);

export const compileRich: Compiler<Token[]> = (message, compiling) => {
  const tokensOf = compileTokens(message, compiling);
  return (values, conventions, trail) => {
    let tokens = tokensOf(values, conventions, trail);
    for (let odd; (odd = firstUnbalanced(tokens.filter(isTag)));) {
      compiling.unbalanced?.(odd);
      const { name } = odd;
      tokens = tokens.map((token) => (isTag(token) && token.name === name ? token.written : token));
    }
    return tokens;
  };
};

function compileTokens(message: Message, compiling: Compiling): Formatter<Token[]> {
  const slots = message.flatMap((part) => compilePart(part, compiling));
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

function compilePart(part: Part, compiling: Compiling): Formatter<Token | Token[]>[] {
  if (part.type === 'text') {
    return splitAtTags(part).map((piece) => {
      if (typeof piece === 'string') return () => piece;
      return (values) => (functionFor(piece, values) ? piece : piece.written);
    });
  }
  const write = compileArgument(part, compiling, compileTokens);
  const takesAnything = part.type === 'argument' || (part.type === 'printf' && part.letter === 's');
  if (!takesAnything) return [write];
  const read = part.type === 'printf' ? conversionReader(part) : argumentReader(part.name);
  const keepOrWrite: Formatter<Token | Token[]> = (values, conventions) => {
    const value = read(values);
    // A translator may have written `{link}` for `<link>`. A function therefore counts as a missing argument, so that a
    // layer without that mistake is preferred.
    if (typeof value === 'function') compiling.missing(part);
    return Object(value) === value && !isDate(value) ? { value } : write(values, conventions);
  };
  return [keepOrWrite];
}

/**
 * Calls each tag's function with the pieces inside the tag. Every list of pieces goes through `finish` before it is
 * passed on or returned, which lets React add its keys.
 */
export function piecesOf(
  tokens: Token[],
  values: Values,
  finish = (pieces: unknown[]): unknown[] => pieces,
): unknown[] {
  const around: unknown[][] = [];
  let pieces: unknown[] = [];
  for (const token of tokens) {
    if (typeof token === 'string') append(pieces, token);
    else if (!isTag(token)) append(pieces, token.value);
    else {
      if (token.opens) {
        around.push(pieces);
        pieces = [];
      }
      if (!token.closes) continue;
      const made = functionFor(token, values)!(finish(pieces));
      pieces = around.pop()!;
      if (Array.isArray(made)) for (const piece of made) append(pieces, piece);
      else append(pieces, made);
    }
  }
  return finish(pieces);
}

function append(pieces: unknown[], piece: unknown): void {
  const last = pieces.at(-1);
  if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
  else if (piece !== '') pieces.push(piece);
}

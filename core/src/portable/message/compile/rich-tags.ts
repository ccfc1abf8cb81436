// The part of rich text that deals with tags.
import { firstUnbalanced, splitAtTags, type Tag } from '../tags.js';
import type { Text } from '../tree.js';
import type { Compiling } from './compiling.js';
import type { Formatter, Token, Values } from './formatter.js';
import { append } from './rich.js';

const isTag = (token: Token): token is Tag => typeof token !== 'string' && 'name' in token;

type TagFunction = (children: unknown[]) => unknown;

function ownFunction(values: Values, name: string): TagFunction | undefined {
  const isMap = Array.isArray(values) && values.length === 1 && values[0] instanceof Map;
  const value: unknown = isMap ? values[0].get(name) : Object.hasOwn(values, name) && values[name];
  return typeof value === 'function' ? (value as TagFunction) : undefined;
}

/** In Lingui's `<0>{0}</0>`, a tag and an argument share a name, so a tag's function may also be passed as `<0>`. */
const functionFor = ({ name }: Tag, values: Values): TagFunction | undefined =>
  ownFunction(values, name) ?? ownFunction(values, `<${name}>`);

export const compileTags = (text: Text): Formatter<Token>[] =>
  splitAtTags(text).map((piece) => {
    if (typeof piece === 'string') return () => piece;
    return (values) => (functionFor(piece, values) ? piece : piece.written);
  });

export function balanced(given: Token[], compiling: Compiling): Token[] {
  let tokens = given;
  for (let odd; (odd = firstUnbalanced(tokens.filter(isTag)));) {
    compiling.giveWay?.('MESSAGE_SYNTAX', `The tag ${odd.written} does not balance`);
    const { name } = odd;
    tokens = tokens.map((token) => (isTag(token) && token.name === name ? token.written : token));
  }
  return tokens;
}

/** Calls each tag's function with the pieces inside the tag. */
export function piecesWithTags(tokens: Token[], values: Values, finish: (pieces: unknown[]) => unknown[]): unknown[] {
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

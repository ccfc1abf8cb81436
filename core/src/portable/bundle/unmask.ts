import { hasMasks, unmasked } from '../message/masks.js';
import { mayHaveSyntax } from '../message/syntax/messages.js';
import { quoteSpecial } from '../message/syntax/quotes.js';
import type { Grammar } from '../message/syntax/syntax.js';
import { withItemsChanged } from './lists.js';

/** Takes the masks off a value. Unless it `isPattern`, a text with no syntax of its own is shown as it is. */
export function unmaskedValue(value: unknown, grammar: Grammar, isPattern: boolean): unknown {
  const { literal } = grammar;
  const escaped = typeof literal === 'string' ? (run: string): string => quoteSpecial(run, literal) : literal;
  const unmask = (text: string): string =>
    unmasked(text, isPattern || mayHaveSyntax(text, grammar) ? escaped : undefined);
  if (hasMasks(value)) return unmask(value);
  return Array.isArray(value) ? withItemsChanged(value, hasMasks, unmask) : value;
}

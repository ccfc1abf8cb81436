// Reads the style of an argument, such as `#,##0` in `{n,number,#,##0}`.
import { MAX_STYLE_LENGTH } from '../../base/limits.js';
import type { Fail } from '../tree.js';
import { MARKS } from './icu-parser.js';
import type { IcuScanner, OpenArgument } from './icu-rules.js';

export interface StyleText {
  /** The style as it stands. In a pattern, its spaces and direction marks are text. */
  written: string;
  /** The style without direction marks, and without white space around it. */
  bare: string;
  /** Reports a fault at the start of the style. */
  fail: Fail;
}

/** Reads the comma and the style that follow a type. An argument with no style has an empty one. */
export function readStyle(scanner: IcuScanner, { start }: OpenArgument): StyleText {
  const style = scanner.take(/,/y) ? rawStyle(scanner) : '';
  if (style.length > MAX_STYLE_LENGTH)
    scanner.fail(`A style of over ${MAX_STYLE_LENGTH} characters`, start, 'LIMIT_EXCEEDED');
  // In a pattern a mark is text, and may be meant. Around a keyword or in a skeleton it is not.
  const bare = style.replace(MARKS, '').trim();
  const written = /^(::|[a-z_]*$)/i.test(bare) && style.search(MARKS) >= 0 ? bare : style;
  return { written, bare, fail: (reason) => scanner.fail(reason, scanner.position() - style.length) };
}

/** The text up to the brace that closes the argument, quotes kept. */
export function rawStyle({ pattern, position, moveTo, fail }: IcuScanner): string {
  const start = position();
  for (let at = start, open = 0, quoted = false; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === "'") quoted = !quoted;
    else if (!quoted && character === '{') open++;
    else if (!quoted && character === '}' && !open--) {
      moveTo(at);
      return pattern.slice(start, at);
    }
  }
  return fail('Unclosed quote or brace', start);
}

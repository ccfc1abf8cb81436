// Gets back what a translator meant, from what a tool has made of it.
import type { Box } from '../texts/boxes/box.js';
import type { Piece } from '../texts/boxes/codes.js';
import { type Returned, textOfPieces } from './unit.js';

export const collapsed = (text: string): string => text.replace(/[ \t\r\n]+/g, ' ').trim();

/** The target, with the source's code for each that has only its number. It is `undefined` if one is lost for good. */
export function textOfTarget({ target }: Returned, sourcePieces: () => Piece[]): string | undefined {
  if (target.every((each) => typeof each === 'string')) return target.join('');
  const codes = sourcePieces().filter(({ isCode }) => isCode);
  const texts = target.map((each) => (typeof each === 'string' ? each : codes[each.number - 1]?.text));
  return texts.includes(undefined) ? undefined : texts.join('');
}

/**
 * translate-toolkit sets a target by replacing only the text before its first inline code. So the whole translation is
 * there, with its codes as plain text, and after it comes the rest of what the target had.
 * @param earlier The texts that the target may have had.
 */
export function withoutLeftovers(
  text: string,
  { lead }: Returned,
  earlier: string[],
  piecesOf: (text: string) => Piece[],
): string {
  if (!lead || !text.startsWith(lead)) return text;
  const rest = text.slice(lead.length);
  const isLeftOver = earlier.some((each) => {
    const pieces = piecesOf(each);
    return textOfPieces(pieces.slice(pieces.findIndex(({ isCode }) => isCode))) === rest;
  });
  return isLeftOver && piecesOf(lead).some((piece) => piece.isCode && rest.startsWith(piece.text)) ? lead : text;
}

/** A tool that lays out XML changes the white space in texts. It has done so if the source's is not the project's. */
export function unwrapped(text: string, { source }: Returned, box: Box): string {
  const hasOwnBreaks = /\n/.test(box.source + (box.text ?? ''));
  const isReflowed = source !== box.source && collapsed(source) === collapsed(box.source);
  const isIndented =
    source !== box.source && /\n[ \t]/.test(source) && source.split('\n').length > box.source.split('\n').length;
  const isWrapped = isIndented || (!hasOwnBreaks && /\n[ \t]/.test(text));
  if ((isWrapped || isReflowed) && collapsed(text) === collapsed(box.text ?? '')) return box.text!;
  if (!isWrapped) return text;
  const trimmed = text.replace(/^\n[ \t]*|\n[ \t]*$/g, '');
  return hasOwnBreaks ? trimmed : trimmed.replace(/[ \t]*\n[ \t\n]*/g, ' ');
}

/** A spreadsheet on Windows may turn each line break in a cell into its own kind. */
export const withLineEndsOf = ({ source, text = '' }: Box, returned: string): string =>
  (source + text).includes('\r') ? returned : returned.replace(/\r\n?/g, '\n');

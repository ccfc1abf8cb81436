// A term's replacement is plain text in any syntax. So where it goes into a pattern, each of its characters that could
// be syntax is masked: written as one of Unicode's noncharacters, which no parser gives a meaning. The pattern is then
// still one string, which every build can carry, and the masks come off wherever text leaves the library.
import type { Message } from './tree.js';

const SPECIAL = "{}'<>#|$%@\\";
const FIRST_MASK = 0xfdd0;
const MASKS = /[\ufdd0-\ufdda]+/g;

/** Masks those of a text's characters that `special` matches. */
export const masked = (text: string, special: RegExp): string =>
  text.replace(special, (character) => String.fromCharCode(FIRST_MASK + SPECIAL.indexOf(character)));

export const hasMasks = (value: unknown): value is string => typeof value === 'string' && value.search(MASKS) >= 0;

/** A text as a reader sees it. `write` may escape each run of characters that was masked. */
export const unmasked = (text: string, write = (run: string): string => run): string =>
  text.replace(MASKS, (run) => write(Array.from(run, (mask) => SPECIAL[mask.charCodeAt(0) - FIRST_MASK]).join('')));

/** Takes the masks off the texts of a tree. What was masked becomes a text of its own, which can be no part of a tag. */
export const unmaskedTree = (message: Message): Message =>
  message.flatMap((part): Message => {
    if ('branches' in part) for (const branch of part.branches) branch.message = unmaskedTree(branch.message);
    if (part.type !== 'text' || !hasMasks(part.value)) return [part];
    return part.value
      .split(/([\ufdd0-\ufdda]+)/)
      .map((piece, index) => ({ ...part, value: unmasked(piece), quoted: part.quoted || index % 2 === 1 }));
  });

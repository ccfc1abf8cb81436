import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';

/** A path as it is shown to the user: relative to the working directory if it is inside it, and otherwise unchanged. */
export const shown = (file: string): string =>
  path.isAbsolute(file) && isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file;

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

const LONGEST_EXCERPT = 50;

/** A text in quotes, cut short if it is long. */
export const excerpt = (text: string): string =>
  JSON.stringify(text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text);

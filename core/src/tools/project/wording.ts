import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';

/** A path as short as it can be from the working directory. */
export const shown = (file: string): string =>
  path.isAbsolute(file) && isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file;

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

// A shape is a key in which `ANY` stands for any characters, as an argument does in a link or in a program's code.
import { remembered } from '../../portable/base/values.js';

/** No key has this character. */
export const ANY = '\0';

/** Shapes that are found by a key's start or end, so that a key is held against few of them. */
export class ShapeSet {
  readonly #byStart = new Map<string, string[][]>();
  readonly #byEnd = new Map<string, string[][]>();
  readonly #added = new Set<string>();

  add(shape: string): void {
    if (this.#added.has(shape)) return;
    this.#added.add(shape);
    const pieces = shape.split(ANY);
    const [start, end] = [pieces[0]!, pieces.at(-1)!];
    if (pieces.length === 1) return;
    if (start.length >= end.length) remembered(this.#byStart, start, () => []).push(pieces);
    else remembered(this.#byEnd, end, () => []).push(pieces);
  }

  /** Whether some shape can give a key. */
  canGive(key: string): boolean {
    if (this.#added.has(key)) return true;
    const fits = (pieces: string[]): boolean => canJoinTo(pieces, key);
    for (let at = 0; at <= key.length; at++)
      if (this.#byStart.get(key.slice(0, at))?.some(fits) || this.#byEnd.get(key.slice(at))?.some(fits)) return true;
    return false;
  }
}

/** Whether some pieces, with anything between them, make a key. */
function canJoinTo(pieces: string[], key: string): boolean {
  const [start, end] = [pieces[0]!, pieces.at(-1)!];
  let at = start.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = key.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return key.startsWith(start) && key.endsWith(end) && at <= key.length - end.length;
}

// With a `valueField`, a file may write its messages as objects or flat. A writer keeps to what the file does.
import type { Entry } from './format.js';

/** How a file writes its messages. A file that has none yet follows the source. */
export type Shape = 'objects' | 'flat' | 'as the source';

/** The shape of most of a file's messages, given for each whether it is an object. */
export function shapeOf(areObjects: boolean[]): Shape {
  if (!areObjects.length) return 'as the source';
  return areObjects.filter(Boolean).length * 2 >= areObjects.length ? 'objects' : 'flat';
}

/** What to write under the key of a source entry, so that its text is `text`. */
export function inShape(
  { path = [], otherFields }: Entry,
  text: unknown,
  valueField: string | undefined,
  shape: Shape,
): unknown {
  if (valueField === undefined) return text;
  // Written flat, the key `error.message` would make one message of all that is under `error`.
  const isNamedAsField = path.length > 1 && path.at(-1) === valueField;
  const isObject = isNamedAsField || shape === 'objects' || (shape === 'as the source' && otherFields !== undefined);
  if (!isObject) return text;
  const others = Object.entries(otherFields ?? {}).filter(([name]) => name !== valueField);
  return Object.fromEntries([[valueField, text], ...others]);
}

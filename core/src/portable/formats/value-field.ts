// With the manifest's `valueField`, an object such as `{ "defaultMessage": "Hi", "description": "…" }` is one message.
import { isPlainObject } from '../base/values.js';
import type { Entry } from './format.js';

/** The fields that hold a comment for translators. The second is Transifex's. */
const NOTE_FIELDS = ['description', 'developer_comment'];

/** Whether a value is one message. If the field holds an object, it is only a step in the path of other keys. */
export const isMessageObject = (value: unknown, valueField: string | undefined): value is Record<string, unknown> =>
  valueField !== undefined &&
  isPlainObject(value) &&
  Object.hasOwn(value, valueField) &&
  !isPlainObject(value[valueField]);

/** What a message's object gives its entry. */
export function partsOfMessage(
  object: Record<string, unknown>,
  valueField: string,
): Pick<Entry, 'value' | 'notes' | 'otherFields'> {
  const { [valueField]: value, ...otherFields } = object;
  const notes = NOTE_FIELDS.map((name) => otherFields[name]).flatMap((note) =>
    typeof note === 'string' && note ? note.split('\n') : [],
  );
  return { value, otherFields, ...(notes.length > 0 && { notes }) };
}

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

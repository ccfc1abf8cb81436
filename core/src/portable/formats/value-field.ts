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

import { nest, type PathValue } from '../../base/nesting.js';
import { isPlainObject } from '../../base/values.js';
import type { Editor, NewEntry, Target } from '../editor.js';
import type { Entry } from '../format.js';
import { addToJson, removeFromJson } from './edit.js';
import { json } from './format.js';

const isText = ({ value }: Entry): boolean => typeof value === 'string' || Array.isArray(value);

/** JSON has no comments, so a key stands there with no text. */
export const blankEntry = ({ key, path = [key], value, filled }: NewEntry, { emptyIsMissing }: Target): PathValue => ({
  path,
  value: filled ?? (emptyIsMissing && typeof value === 'string' ? '' : null),
});

export const toJsonFile = (values: PathValue[]): string => `${JSON.stringify(nest(values), null, 2)}\n`;

function* keysBelow(object: Record<string, unknown>, prefix = ''): Generator<string> {
  for (const [name, value] of Object.entries(object)) {
    if (isPlainObject(value)) yield* keysBelow(value, `${prefix}${name}.`);
    else yield prefix + name;
  }
}

export const editor: Editor = {
  showsSource: false,
  holds: isText,
  create: (entries, target) => toJsonFile(entries.map((entry) => blankEntry(entry, target))),
  keysIn: (text) => keysBelow(JSON.parse(text) as Record<string, unknown>),
  rename(text, renames) {
    const table = json.reader.parse(text);
    const rest = removeFromJson(text, new Set([...renames].flatMap(([from, { key }]) => [from, key])));
    return addToJson(
      rest,
      Array.from(renames, ([from, to]) => ({ ...to, path: to.path ?? [to.key], value: table.get(from) })),
    );
  },
  extend: (text, additions, target) =>
    addToJson(
      text,
      additions.map((each) => ({ ...each, ...blankEntry(each, target) })),
    ),
};

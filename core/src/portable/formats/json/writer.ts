import { nest, type PathValue } from '../../base/nesting.js';
import { isPlainObject } from '../../base/values.js';
import type { Entry } from '../format.js';
import { isMessageObject } from '../value-field.js';
import { inShape, type Shape, shapeOf } from '../shapes.js';
import type { NewEntry, Target, Writer } from '../writer.js';
import { addToJson, removeFromJson, renameInJson, setInJson } from './edit.js';

export const isText = ({ value }: Entry): boolean => typeof value === 'string' || Array.isArray(value);

/** JSON has no comments, so a key stands there with no text. */
export const blankEntry = ({ key, path = [key], value, filled }: NewEntry, { emptyIsMissing }: Target): PathValue => ({
  path,
  value: filled ?? (emptyIsMissing && typeof value === 'string' ? '' : null),
});

export const toJsonFile = (values: PathValue[]): string => `${JSON.stringify(nest(values), null, 2)}\n`;

function blankInShape(entry: NewEntry, target: Target, shape: Shape): PathValue {
  const { path, value } = blankEntry(entry, target);
  return { path, value: inShape(entry, value, target.valueField, shape) };
}

/** What a file has under each key. A message's object is one value. */
function valuesIn(text: string, valueField: string | undefined): Map<string, unknown> {
  const values = new Map<string, unknown>();
  function add(object: Record<string, unknown>, prefix: string): void {
    for (const [name, value] of Object.entries(object)) {
      const isGroup = !isMessageObject(value, valueField);
      if (isGroup && isPlainObject(value)) add(value, `${prefix}${name}.`);
      else values.set(prefix + name, value ?? values.get(prefix + name) ?? null);
    }
  }
  add(JSON.parse(text) as Record<string, unknown>, '');
  return values;
}

export const jsonWriter: Writer = {
  showsSource: false,
  holds: isText,
  create: (entries, target) => toJsonFile(entries.map((entry) => blankInShape(entry, target, 'as the source'))),
  keysIn: (text, { valueField } = {}) => valuesIn(text, valueField).keys(),
  remove: (text, keys, { valueField } = {}) => removeFromJson(text, keys, valueField),
  set(text, texts, { valueField, ascii }) {
    const values = valuesIn(text, valueField);
    const shape = shapeOf(Array.from(values.values(), isPlainObject));
    const added = texts
      .filter(({ key }) => !values.has(key))
      .map((each) => ({ ...each, path: each.path ?? [each.key], value: inShape(each, null, valueField, shape) }));
    const filled = new Map(texts.map(({ key, filled }) => [key, filled]));
    return setInJson(added.length ? addToJson(text, added, valueField) : text, filled, valueField, ascii);
  },
  move(written, all, { valueField } = {}) {
    const { text, done } = renameInJson(written, all, valueField);
    const renames = new Map([...all].filter(([from]) => !done.has(from)));
    if (!renames.size) return text;
    const values = valuesIn(text, valueField);
    const rest = removeFromJson(text, new Set([...renames].flatMap(([from, { key }]) => [from, key])), valueField);
    const moved = Array.from(renames, ([from, to]) => {
      const value = values.get(from);
      return {
        ...to,
        path: to.path ?? [to.key],
        value: isPlainObject(value) ? value : inShape(to, value, valueField, 'flat'),
      };
    });
    return addToJson(rest, moved, valueField);
  },
  extend(text, additions, target) {
    const shape = shapeOf(Array.from(valuesIn(text, target.valueField).values(), isPlainObject));
    const blanks = additions.map((each) => ({ ...each, ...blankInShape(each, target, shape) }));
    return addToJson(text, blanks, target.valueField);
  },
};

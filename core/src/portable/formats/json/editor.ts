import { nest, type PathValue } from '../../base/nesting.js';
import { isPlainObject } from '../../base/values.js';
import type { Entry } from '../format.js';
import { addToJson } from './edit.js';
import type { Target, Template } from '../editor.js';

const isText = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);

/** JSON has no comments, so a key stands there with no text. */
const blank = ({ key, path = [key], value }: Entry, { emptyIsMissing }: Target): PathValue => ({
  path,
  value: emptyIsMissing && typeof value === 'string' ? '' : null,
});

const write = (values: PathValue[]): string => `${JSON.stringify(nest(values), null, 2)}\n`;

function* keysBelow(object: Record<string, unknown>, prefix = ''): Generator<string> {
  for (const [name, value] of Object.entries(object)) {
    if (isPlainObject(value)) yield* keysBelow(value, `${prefix}${name}.`);
    else yield prefix + name;
  }
}

export const jsonTemplate: Template = {
  showsSource: false,
  holds: isText,
  create: (entries, target) => write(entries.map((entry) => blank(entry, target))),
  keysIn: (text) => keysBelow(JSON.parse(text) as Record<string, unknown>),
  extend: (text, entries, target) =>
    addToJson(
      text,
      entries.map((entry) => blank(entry, target)),
    ),
};

const described = (entries: Entry[], target: Target): PathValue[] =>
  entries.flatMap((entry) => [
    blank({ ...entry, path: [entry.key] }, target),
    { path: [`@${entry.key}`], value: { description: entry.notes?.join('\n'), source_text: entry.value } },
  ]);

export const arbTemplate: Template = {
  ...jsonTemplate,
  showsSource: true,
  create: (entries, target) =>
    write([{ path: ['@@locale'], value: String(target.language).replaceAll('-', '_') }, ...described(entries, target)]),
  extend(text, entries, target) {
    const present = JSON.parse(text) as object;
    return addToJson(
      text,
      described(entries, target).filter(({ path }) => !Object.hasOwn(present, path[0]!)),
    );
  },
};

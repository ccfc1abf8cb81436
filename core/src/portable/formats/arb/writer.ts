import type { PathValue } from '../../base/nesting.js';
import { addToJson, removeFromJson } from '../json/edit.js';
import { blankEntry, jsonWriter, toJsonFile } from '../json/writer.js';
import type { NewEntry, Target, Writer } from '../writer.js';
import { placeholdersIn } from './placeholders.js';

/** An entry with no text, and its description, which shows the source text. */
const described = (entry: NewEntry, target: Target): PathValue[] => [
  blankEntry({ ...entry, path: [entry.key] }, target),
  { path: [`@${entry.key}`], value: { description: entry.notes?.join('\n'), source_text: entry.value } },
];

/** The dotted keys in the descriptions of some entries. Flutter refuses a description that is left without its entry. */
const descriptionsOf = (entries: { has(key: string): boolean }, text: string): string[] =>
  [...jsonWriter.keysIn(text)].filter((key) => key.startsWith('@') && entries.has(key.slice(1).split('.')[0]!));

/** Gives the name that a new key goes after, so that the key before it stays together with its description. */
function lastNamesIn(names: string[]): (key: string | undefined) => string | undefined {
  const next = new Map(names.map((name, index) => [name, names[index + 1]]));
  return (key) => (key !== undefined && next.get(key) === `@${key}` ? `@${key}` : key);
}

export const arbWriter: Writer = {
  ...jsonWriter,
  showsSource: true,
  separator: '_',
  needsEmptyTexts: true,
  create: (entries, target) =>
    toJsonFile([
      { path: ['@@locale'], value: String(target.language).replaceAll('-', '_') },
      ...entries.flatMap((entry) => described(entry, target)),
    ]),
  holds: (entry, target) => !entry.key.startsWith('@') && jsonWriter.holds(entry, target),
  remove: (text, keys) => removeFromJson(text, new Set([...keys, ...descriptionsOf(keys, text)])),
  set(text, texts, target) {
    const lastNameOf = lastNamesIn(Object.keys(JSON.parse(text) as object));
    const flat = texts.map((each) => ({ ...each, path: [each.key], after: lastNameOf(each.after) }));
    return jsonWriter.set(text, flat, { ...target, valueField: undefined });
  },
  move(text, renames) {
    const descriptions = descriptionsOf(renames, text);
    const flat = new Map(Array.from(renames, ([from, to]) => [from, { ...to, path: [to.key] }]));
    const renamed = jsonWriter.move(removeFromJson(text, new Set(descriptions)), flat);
    // A translation's own formats go with it.
    const declared = placeholdersIn(JSON.parse(text) as Record<string, unknown>);
    const moved = [...renames].flatMap(([from, { key }]) => {
      const placeholders = declared.get(from) ?? {};
      const hasFormat = Object.values(placeholders).some(({ format }) => format);
      return hasFormat ? { path: [`@${key}`, 'placeholders'], value: placeholders, after: key } : [];
    });
    return moved.length ? addToJson(renamed, moved) : renamed;
  },
  extend(text, additions, target) {
    const names = Object.keys(JSON.parse(text) as object);
    const [present, lastNameOf] = [new Set(names), lastNamesIn(names)];
    const values = additions.flatMap(({ after, before, ...entry }) =>
      described(entry, target).map((value) => ({
        ...value,
        before,
        after: lastNameOf(after),
      })),
    );
    return addToJson(
      text,
      values.filter(({ path: [name] }) => !name!.startsWith('@') || !present.has(name!)),
    );
  },
};

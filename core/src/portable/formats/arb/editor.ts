import type { PathValue } from '../../base/nesting.js';
import type { Editor, Target } from '../editor.js';
import type { Entry } from '../format.js';
import { addToJson } from '../json/edit.js';
import { blankEntry, editor as jsonEditor, toJsonFile } from '../json/editor.js';

const described = (entries: Entry[], target: Target): PathValue[] =>
  entries.flatMap((entry) => [
    blankEntry({ ...entry, path: [entry.key] }, target),
    { path: [`@${entry.key}`], value: { description: entry.notes?.join('\n'), source_text: entry.value } },
  ]);

export const editor: Editor = {
  ...jsonEditor,
  showsSource: true,
  separator: '_',
  needsEmptyTexts: true,
  create: (entries, target) =>
    toJsonFile([
      { path: ['@@locale'], value: String(target.language).replaceAll('-', '_') },
      ...described(entries, target),
    ]),
  extend(text, entries, target) {
    const present = JSON.parse(text) as object;
    return addToJson(
      text,
      described(entries, target).filter(({ path }) => !Object.hasOwn(present, path[0]!)),
    );
  },
};

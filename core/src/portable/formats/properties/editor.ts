import { escapeKey, escapeValue } from 'properties-file/escape';
import { propertiesParser } from '../../base/dependencies.js';
import { unicodeEscape } from '../../base/escapes.js';
import type { Editor, Target } from '../editor.js';
import type { Entry } from '../format.js';
import { properties } from './format.js';

const INSTRUCTIONS = [
  '## To translate a line, remove its "# " and replace the text after "=". Keep what is in {braces}.',
  '## A line that stays a comment falls back to the source text. Save this file as UTF-8.',
];
const OVERRIDE_INSTRUCTIONS = [
  '## To change a text, remove its "# " and edit what follows "=". Keep what is in {braces}.',
  '## Leave every other line as a comment, or delete it: an override holds only what it changes.',
];

/** Each text is a comment that is an entry once its mark is gone. */
export const editor: Editor = {
  showsSource: true,
  holds: (value) => typeof value === 'string',

  create: (entries, target) =>
    [...(target.override ? OVERRIDE_INSTRUCTIONS : INSTRUCTIONS), '', ...linesOf(entries, target), ''].join('\n'),

  keysIn: (text) =>
    new (propertiesParser().Properties)(text).nodes.flatMap((node) => {
      if (node.type === 'comment') return keyInComment(node.body);
      return node.type === 'property' ? node.key : [];
    }),

  extend(text, entries, target) {
    const lineEnd = /\r\n|\r/.exec(text)?.[0] ?? '\n';
    const ended = /(^|[\r\n])$/.test(text) ? text : text + lineEnd;
    // The blank line ends a dangling "\".
    return ended + ['', ...linesOf(entries, target), ''].join(lineEnd);
  },
};

function linesOf(entries: Entry[], { ascii }: Target): string[] {
  const readable = (text: string): string =>
    escapeValue(text).replace(/\\(.)/gs, (escape, character: string) =>
      '=:#!'.includes(character) ? character : escape,
    );
  const lines = entries.flatMap(({ key, value, notes = [] }) => [
    ...notes.map((note) => `## ${note}`.trimEnd()),
    `# ${escapeKey(key)} = ${readable(value as string)}`,
  ]);
  return ascii ? lines.map((line) => line.replace(/[^\t -~]/g, unicodeEscape)) : lines;
}

/** The key of an entry that is commented out. Prose has no `=` or `:` straight after its first word. */
function keyInComment(body: string): string[] {
  const key = /^\s*(?:\\.|[^\s=:\\])+(?=\s*[=:])/.exec(body)?.[0] ?? '';
  try {
    return properties.reader.entries(key).map((entry) => entry.key);
  } catch {
    return [];
  }
}

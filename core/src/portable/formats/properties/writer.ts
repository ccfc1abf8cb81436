import { escapeKey, escapeValue } from 'properties-file/escape';
import { propertiesParser } from '../../base/dependencies.js';
import { applyEdits, lineEndOf, linesIn } from '../../base/edits.js';
import { unicodeEscape } from '../../base/escapes.js';
import type { Span } from '../format.js';
import { type Editor, type NewEntry, offsetOf, renameInPlace, type Target } from '../writer.js';
import { properties } from './format.js';

const INSTRUCTIONS = [
  '## To translate a line, remove its "# " and replace the text after "=". Keep what is in {braces}.',
  '## A line that stays a comment falls back to the source text. Save this file as UTF-8.',
];
const OVERRIDE_INSTRUCTIONS = [
  '## To change a text, remove its "# " and edit what follows "=". Keep what is in {braces}.',
  '## Leave every other line as a comment, or delete it: an override holds only what it changes.',
];

/** The key on the first line of a span that is no comment. */
const KEY_IN_SPAN = /(?<=^|[\r\n])(?<indent>[ \t\f]*)(?![#!])(?<key>(?:\\[^]|[^ \t\f\r\n=:\\])+)/;

/** Each text is a comment that is an entry once its mark is gone. */
export const editor: Editor = {
  showsSource: true,
  holds: ({ key, value }) => typeof value === 'string' && key !== '',

  create: (entries, target) =>
    [...(target.override ? OVERRIDE_INSTRUCTIONS : INSTRUCTIONS), '', ...linesOf(entries, target), ''].join('\n'),

  keysIn: (text) => spansIn(text).keys(),
  remove(text, keys) {
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    for (const { key, startingLineNumber, endingLineNumber } of new (propertiesParser().Properties)(
      text,
    ).getProperties())
      if (keys.has(key)) lines.fill('', startingLineNumber - 1, endingLineNumber);
    return lines.join('');
  },
  rename(text, renames) {
    const spans = spansIn(text);
    return renameInPlace(text, renames, spans, (from, to) => {
      const { start, end } = spans.get(from)!;
      const { index, groups } = KEY_IN_SPAN.exec(text.slice(start, end))!;
      const at = start + index + groups!.indent!.length;
      return [
        { start: at, end: at + groups!.key!.length, text: escapeKey(to, /[^\0-~]/.test(to) && !/[^\0-~]/.test(text)) },
      ];
    });
  },
  extend(text, additions, target) {
    const lineEnd = lineEndOf(text);
    const ended = text === '' || /[\r\n]/.test(text.at(-1)!) ? text : text + lineEnd;
    // Without a blank line, a backslash at the end of the file would continue into the first new line.
    const closed = /\\(\r\n?|\n)$/.test(ended.slice(-3)) ? ended + lineEnd : ended;
    const spans = spansIn(closed);
    const edits = additions.map((addition) => {
      const at = offsetOf(addition, spans) ?? closed.length;
      return {
        start: at,
        end: at,
        text: [...(addition.notes?.length && at > 0 ? [''] : []), ...linesOf([addition], target), ''].join(lineEnd),
      };
    });
    return applyEdits(closed, edits);
  },
};

/** Where each key stands, as an entry or commented out, with the notes that this editor has put above it. */
function spansIn(text: string): Map<string, Span> {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), ({ 0: end, index }) => index + end.length)];
  const startOf = (line: number): number => lineStarts[line - 1] ?? text.length;
  const spans = new Map<string, Span>();
  let notesStart: number | undefined;
  for (const node of new (propertiesParser().Properties)(text).nodes) {
    const [first, last] =
      node.type === 'property' ? [node.startingLineNumber, node.endingLineNumber] : [node.lineNumber, node.lineNumber];
    const isNote = node.type === 'comment' && node.body.startsWith('#');
    const keys = node.type === 'comment' && !isNote ? keyInComment(node.body) : [];
    for (const key of node.type === 'property' ? [node.key] : keys)
      if (node.type === 'property' || !spans.has(key))
        spans.set(key, { start: notesStart ?? startOf(first), end: startOf(last + 1) });
    notesStart = isNote ? (notesStart ?? startOf(first)) : undefined;
  }
  return spans;
}

function linesOf(entries: NewEntry[], { ascii }: Target): string[] {
  const readable = (text: string): string =>
    escapeValue(text).replace(/\\(.)/gs, (escape, character: string) =>
      '=:#!'.includes(character) ? character : escape,
    );
  const lines = entries.flatMap(({ key, value, filled, notes = [] }) => [
    ...notes.flatMap(linesIn).map((note) => `## ${note}`.trimEnd()),
    `${filled === undefined ? '# ' : ''}${escapeKey(key)} = ${readable((filled ?? value) as string)}`,
  ]);
  // Control characters, line separators and halves of surrogate pairs do not survive every editor.
  const unsafe = ascii ? /[^\t -~]/g : /[^\P{Cc}\t]|[\u2028\u2029\ud800-\udfff]/gu;
  return lines.map((line) => line.replace(unsafe, unicodeEscape));
}

/** The key of an entry that is commented out. Prose has no `=` or `:` straight after its first word. */
function keyInComment(body: string): string[] {
  const key = /^[ \t\f]*(?:\\.|[^ \t\f=:\\])+(?=[ \t\f]*[=:])/s.exec(body)?.[0] ?? '';
  try {
    return properties.reader.entries(key).map((entry) => entry.key);
  } catch {
    return [];
  }
}

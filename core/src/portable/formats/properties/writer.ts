import { escapeKey, escapeValue } from 'properties-file/escape';
import { applyEdits, lineEndOf, linesIn, type TextEdit } from '../../base/edits.js';
import { unicodeEscape } from '../../base/escapes.js';
import type { Span } from '../format.js';
import { type NewEntry, offsetOf, renameInPlace, type Target, type TextToSet, type Writer } from '../writer.js';
import { properties } from './format.js';
import { nodesOf } from './nodes.js';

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
export const propertiesWriter: Writer = {
  showsSource: true,
  holds: ({ key, value }) => typeof value === 'string' && key !== '',

  create: (entries, target) =>
    [...(target.override ? OVERRIDE_INSTRUCTIONS : INSTRUCTIONS), '', ...linesOf(entries, target), ''].join('\n'),

  keysIn: (text) => spansIn(text).keys(),
  remove(text, keys) {
    const lines = text.split(/(?<=\n|\r(?!\n))/);
    for (const node of nodesOf(text)) {
      if (node.type === 'property' && keys.has(node.key))
        lines.fill('', node.startingLineNumber - 1, node.endingLineNumber);
    }
    return lines.join('');
  },
  set(text, texts, target) {
    const spans = spansIn(text);
    const edits = texts.flatMap((each) =>
      spans.has(each.key) ? editToFill(text, spans.get(each.key)!, each, target) : [],
    );
    const absent = texts.filter(({ key }) => !spans.has(key)).map((each) => ({ ...each, notes: [] }));
    return absent.length ? propertiesWriter.extend(applyEdits(text, edits), absent, target) : applyEdits(text, edits);
  },
  move(text, renames) {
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
    const written = spansIn(text);
    const reachesEnd = additions.some((addition) => (offsetOf(addition, written) ?? text.length) === text.length);
    const ended = !reachesEnd || text === '' || /[\r\n]/.test(text.at(-1)!) ? text : text + lineEnd;
    // Without a blank line, a backslash at the end of the file would continue into the first new line.
    const closed = reachesEnd && /\\(\r\n?|\n)$/.test(ended.slice(-3)) ? ended + lineEnd : ended;
    const [spans, separator] = [closed === text ? written : spansIn(closed), separatorIn(closed)];
    const edits = additions.map((addition) => {
      const at = offsetOf(addition, spans) ?? closed.length;
      return {
        start: at,
        end: at,
        text: [...(addition.notes?.length && at > 0 ? [''] : []), ...linesOf([addition], target, separator), ''].join(
          lineEnd,
        ),
      };
    });
    return applyEdits(closed, edits);
  },
};

/** Where each key stands, as an entry or commented out, with the notes that this writer has put above it. */
function spansIn(text: string): Map<string, Span> {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), ({ 0: end, index }) => index + end.length)];
  const startOf = (line: number): number => lineStarts[line - 1] ?? text.length;
  const spans = new Map<string, Span>();
  let notesStart: number | undefined;
  for (const node of nodesOf(text)) {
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

/** Control characters, line separators and halves of surrogate pairs do not survive every text editor. */
const withSafeCharacters = (line: string, { ascii }: Target): string =>
  line.replace(ascii ? /[^\t -~]/g : /[^\P{Cc}\t]|[\u2028\u2029\ud800-\udfff]/gu, unicodeEscape);

const valueCode = (text: unknown): string =>
  escapeValue(text as string).replace(/\\(.)/gs, (escape, character: string) =>
    '=:#!'.includes(character) ? character : escape,
  );

function linesOf(entries: NewEntry[], target: Target, separator = ' = '): string[] {
  const lines = entries.flatMap(({ key, value, filled, notes = [] }) => [
    ...notes.flatMap(linesIn).map((note) => `## ${note}`.trimEnd()),
    filled === undefined ? `# ${escapeKey(key)} = ${valueCode(value)}` : escapeKey(key) + separator + valueCode(filled),
  ]);
  return lines.map((line) => withSafeCharacters(line, target));
}

/** What a file puts between a key and its value. */
const separatorIn = (text: string): string => /^[\w.-]+( ?[=:] ?)(?=\S)/m.exec(text)?.[1] ?? ' = ';

const CONTINUATION = String.raw`\\(?:\r\n?|\n)[ \t\f]*`;
const KEY = String.raw`(?:${CONTINUATION}|\\.|[^ \t\f\r\n=:\\])*`;
/** An entry as far as its value, below any comments. */
const BEFORE_VALUE = new RegExp(
  String.raw`^(?<comments>(?:[ \t\f]*[#!][^\r\n]*(?:\r\n?|\n|$))*)[ \t\f]*${KEY}[ \t\f]*(?<sign>[=:]?)[ \t\f]*`,
);

/** The edit that gives a text to a key that has a span. */
function editToFill(text: string, { start, end }: Span, entry: TextToSet, target: Target): TextEdit {
  const written = text.slice(start, end).replace(/(\r\n?|\n)$/, '');
  const { 0: head, groups } = BEFORE_VALUE.exec(written)!;
  const replacing = (from: number, code: string): TextEdit => ({
    start: start + from,
    end: start + written.length,
    text: code,
  });
  if (groups!.comments !== written) {
    const code = withSafeCharacters(valueCode(entry.filled), target);
    const needsSign = !groups!.sign && (head === written || /^([=:]|$)/.test(code));
    return replacing(head.length, needsSign ? `=${code}` : code);
  }
  // The comment is the room for this text, or else somebody's own, which stays.
  const bare = { ...entry, notes: [] };
  const [room, line] = linesOf([{ ...bare, filled: undefined }, bare], target, separatorIn(text)) as [string, string];
  return written.endsWith(room)
    ? replacing(written.length - room.length, line)
    : replacing(written.length, lineEndOf(text) + line);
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

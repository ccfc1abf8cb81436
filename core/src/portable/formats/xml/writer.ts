import { applyEdits, lineEndOf, removalOf, type TextEdit } from '../../base/edits.js';
import type { Span } from '../format.js';
import { LONE_SURROGATE, type NewEntry, offsetOf, renameInPlace, type Target, type Writer } from '../writer.js';
import { xml } from './format.js';

/** Two hyphens would end the comment. */
const escape = (text: string): string =>
  text.replace(/[&<>"\t\r\n]|(?<=-)-/g, (character) => `&#${character.charCodeAt(0)};`);

const inAscii = (code: string, { ascii }: Target): string =>
  ascii ? code.replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`) : code;

const NAMED: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '\r': '&#13;',
  '\n': '&#10;',
};

/** A translation as people write it between tags. */
const contentOf = (text: unknown, target: Target): string =>
  inAscii(
    String(text).replace(/[&<>\r\n]/g, (character) => NAMED[character]!),
    target,
  );

const linesOf = (entries: NewEntry[], target: Target): string[] =>
  entries.map(({ key, value, filled }) => {
    const open = inAscii(`<entry key="${escape(key)}">`, target);
    return filled === undefined
      ? `  <!-- ${open}${inAscii(escape(value as string), target)}</entry> -->`
      : `  ${open}${contentOf(filled, target)}</entry>`;
  });

const OPENING_TAG = /^<entry\s(?:"[^"]*"|'[^']*'|[^"'>])*>/;

/** XML has no way to write these, not even as a reference. */
const FORBIDDEN = /[^\t\n\r -\ufffd]/;

/** A comment, a CDATA section, or the start or the end of an entry. */
const MARKUP =
  /<!--(?<comment>[^]*?)-->|<!\[CDATA\[[^]*?\]\]>|(?<open><entry\s(?:"[^"]*"|'[^']*'|[^"'>])*>)|<\/entry\s*>/g;
const ENTRY_START = /^\s*(<entry\s+key="[^"<]*")/;

/** Where each key stands, as an entry or commented out. */
function spansIn(text: string): Map<string, Span> {
  const spans = new Map<string, Span>();
  let open: { key: string | undefined; start: number } | undefined;
  for (const { 0: markup, groups, index } of text.matchAll(MARKUP)) {
    const commented = !open && ENTRY_START.exec(groups!.comment ?? '')?.[1];
    const tag = commented ? `${commented}/>` : groups!.open?.replace(/\/?>$/, '/>');
    if (tag) open = { key: keyOfTag(tag), start: index };
    const isEnd = commented || markup.startsWith('</') || groups!.open?.endsWith('/>');
    if (!open || !isEnd) continue;
    if (open.key !== undefined && !(commented && spans.has(open.key)))
      spans.set(open.key, { start: open.start, end: index + markup.length });
    open = undefined;
  }
  return spans;
}

function keyOfTag(tag: string): string | undefined {
  try {
    return xml.reader.entries(`<properties>${tag}</properties>`)[0]?.key;
  } catch {
    // A comment may hold anything.
    return undefined;
  }
}

export const xmlWriter: Writer = {
  showsSource: true,
  holds: ({ key, value }) =>
    typeof value === 'string' && [key, value].every((each) => !FORBIDDEN.test(each) && !LONE_SURROGATE.test(each)),

  create: (entries, target) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd">',
      '<properties>',
      '  <comment>To change an entry, take the comment marks off its line. Keep what is in {braces}.</comment>',
      ...linesOf(entries, target),
      '</properties>\n',
    ].join('\n'),

  keysIn: (text) => spansIn(text).keys(),
  remove(text, keys) {
    const spans = [...spansIn(text)].filter(([key, { start }]) => keys.has(key) && !text.startsWith('<!--', start));
    // A key may be written twice, and then has the span of its last entry.
    return spans.length
      ? xmlWriter.remove(
          applyEdits(
            text,
            spans.map(([, span]) => removalOf(text, span)),
          ),
          keys,
        )
      : text;
  },
  set(text, texts, target) {
    const spans = spansIn(text);
    const edits = texts.flatMap((each): TextEdit[] => {
      const span = spans.get(each.key);
      if (!span) return [];
      const written = text.slice(span.start, span.end);
      const [tag] = OPENING_TAG.exec(written) ?? [];
      const content = contentOf(each.filled, target);
      if (tag === written) return [{ ...span, text: `${tag.replace(/\s*\/>$/, '>')}${content}</entry>` }];
      if (tag) return [{ start: span.start + tag.length, end: span.start + written.lastIndexOf('</'), text: content }];
      // The comment is the room for this text, or else somebody's own, which stays.
      const [room, line] = linesOf([{ ...each, filled: undefined }, each], target) as [string, string];
      return [{ ...span, text: written === room.trim() ? line.trim() : written + lineEndOf(text) + line }];
    });
    const absent = texts.filter(({ key }) => !spans.has(key));
    return absent.length ? xmlWriter.extend(applyEdits(text, edits), absent, target) : applyEdits(text, edits);
  },
  move(text, renames) {
    const spans = spansIn(text);
    return renameInPlace(text, renames, spans, (from, to) => {
      const { start, end } = spans.get(from)!;
      const { index, 0: attribute } = /(?<=\s)key\s*=\s*("[^"]*"|'[^']*')/.exec(text.slice(start, end))!;
      return [{ start: start + index, end: start + index + attribute.length, text: `key="${escape(to)}"` }];
    });
  },
  extend(text, additions, target) {
    const lineEnd = lineEndOf(text);
    const opened = text.includes('</properties')
      ? text
      : text.replace(/<properties([^<>]*)\/>/, `<properties$1>${lineEnd}</properties>`);
    const spans = spansIn(opened);
    const end = opened.lastIndexOf('</properties');
    const edits = additions.map((addition): TextEdit => {
      const [line] = linesOf([addition], target) as [string];
      const at = offsetOf(addition, spans);
      if (at === undefined) return { start: end, end, text: line + lineEnd };
      return {
        start: at,
        end: at,
        text: addition.after === undefined ? `${line.trimStart()}${lineEnd}  ` : lineEnd + line,
      };
    });
    return applyEdits(opened, edits);
  },
};

import type { Editor, Target } from '../editor.js';
import type { Entry } from '../format.js';
import { xml } from './format.js';

/** Two hyphens would end the comment. */
const escape = (text: string): string =>
  text.replace(/[&<>"\t\r\n]|(?<=-)-/g, (character) => `&#${character.charCodeAt(0)};`);

const linesOf = (entries: Entry[], { ascii }: Target): string[] =>
  entries
    .map(({ key, value }) => `  <!-- <entry key="${escape(key)}">${escape(value as string)}</entry> -->`)
    .map((line) => (ascii ? line.replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`) : line));

const COMMENTED_ENTRY = /<!--\s*(<entry\s+key="[^"<]*")/g;

export const editor: Editor = {
  showsSource: true,
  holds: (value) => typeof value === 'string',

  create: (entries, target) =>
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<!DOCTYPE properties SYSTEM "http://java.sun.com/dtd/properties.dtd">',
      '<properties>',
      '  <comment>To change an entry, take the comment marks off its line. Keep what is in {braces}.</comment>',
      ...linesOf(entries, target),
      '</properties>\n',
    ].join('\n'),

  keysIn(text) {
    const commented = Array.from(text.matchAll(COMMENTED_ENTRY), ([, start]) => `${start}/>`).join('');
    return [...xml.reader.entries(text), ...xml.reader.entries(`<properties>${commented}</properties>`)].map(
      ({ key }) => key,
    );
  },

  extend(text, entries, target) {
    const lines = [...linesOf(entries, target), ''].join(/\r\n|\r/.exec(text)?.[0] ?? '\n');
    const opened = text.replace(/<properties([^<>]*)\/>/, '<properties$1>\n</properties>');
    const end = opened.lastIndexOf('</properties');
    return opened.slice(0, end) + lines + opened.slice(end);
  },
};

import type { Message } from '../tree.js';

/**
 * Parses a text that has no syntax but placeholders. It never fails.
 * @param placeholder A global pattern. A match that has no group `name` is text.
 * @param quoted Set if nothing in the text is a tag.
 */
export function parsePlaceholders(text: string, placeholder: RegExp, quoted?: true): Message {
  const parts: Message = [];
  let start = 0;
  const addText = (end: number): void => {
    if (end > start) parts.push({ type: 'text', value: text.slice(start, end), start, end, ...(quoted && { quoted }) });
  };
  for (const { 0: written, groups, index } of text.matchAll(placeholder)) {
    if (!groups?.name) continue;
    addText(index);
    parts.push({ type: 'argument', name: groups.name, verbatim: true, placeholder: written });
    start = index + written.length;
  }
  addText(text.length);
  return parts;
}

// This file imports no code, so that the pseudo-locales, which use it, share no chunk with the rest of a page.
import type { Message, Part } from '../tree.js';
import type { Grammar } from './syntax.js';

export function unlessMalformed(parse: () => Message): Message | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/** Where a pattern has text for a reader, in order, with the types of the arguments around each place. */
export function textSpansOf(
  pattern: string,
  syntax: Grammar,
): { start: number; end: number; within: Part['type'][] }[] {
  const spansIn = (message: Message, within: Part['type'][]): ReturnType<typeof textSpansOf> =>
    message.flatMap((part) => {
      if (part.type === 'text') return { start: part.start, end: part.end, within };
      return 'branches' in part
        ? part.branches.flatMap((branch) => spansIn(branch.message, [...within, part.type]))
        : [];
    });
  return spansIn(treeWithPlaces(pattern, syntax), []);
}

/** The tree of a pattern, with the right place for each text. What does not parse is no message, so all of it is text. */
export function treeWithPlaces(pattern: string, syntax: Grammar | undefined): Message {
  // A `choice` that is quoted for Java's second reading shifts the offsets. Marks of the same length do not.
  const unquoted = /choice/i.test(pattern) ? pattern.replace(/'{3,}/g, (marks) => '.'.repeat(marks.length)) : pattern;
  const message = syntax && unlessMalformed(() => syntax.parse(unquoted));
  return message ?? [{ type: 'text', value: pattern, start: 0, end: pattern.length }];
}

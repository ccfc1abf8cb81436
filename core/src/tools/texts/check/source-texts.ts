import { once, remembered } from '../../../portable/base/values.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import { type TagUse, tagUseOf } from '../../../portable/message/tag-use.js';
import { allParts, type Message, type Part } from '../../../portable/message/tree.js';

/** A source text, parsed. `message` and `parts` are `undefined` if it does not parse. */
export interface SourceText {
  message: Message | undefined;
  parts: Part[] | undefined;
  tags(): TagUse;
}

/** Gives a function that parses the texts of one source file, each once for all of its translations. */
export function sourceParser(syntax: Syntax): (text: string) => SourceText {
  const parsed = new Map<string, SourceText>();
  return (text) =>
    remembered(parsed, text, () => {
      const message = tryParseText(text, syntax);
      return { message, parts: message && allParts(message), tags: once(() => tagUseOf(message ?? [])) };
    });
}

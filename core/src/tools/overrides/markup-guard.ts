// Products put texts into HTML, so staff may use only the markup that the product has in the same message.
import { textsIn } from '../../portable/bundle/rewritten.js';
import { tryParseText } from '../../portable/message/syntax/messages.js';
import type { Syntax } from '../../portable/message/syntax/syntax.js';
import type { Message, Part } from '../../portable/message/tree.js';

/**
 * Each of these could become an element:
 * - A `<`, up to its `>` if there is one. Before a space or a `=`, or as in `<3`, it is only a sign.
 * - The address of a Markdown link or picture.
 * - i18next's `{{- name}}`, which turns off the escaping of a value.
 * - An escape or a mask that some syntax turns into a `<`.
 */
const MARKUP = /<(?![\s=]|\d+(?![\d>/]))[^<>]*>?|\]\([^()]*\)?|\{\{\s*-[^{}]*\}*|\\(?:u0*3c|x3c)|[\ufdd0-\ufdef]/giu;

/** The markup of a plain text, such as the replacement of a term. */
export const markupInPlain = (text: string): string[] => text.match(MARKUP) ?? [];

/** Every stretch that a message can give. An argument stands in it by its name, and each branch is a stretch of its own. */
function stretchesOf(message: Message): string[] {
  const inner: string[] = [];
  function shown(part: Part): string {
    if (part.type === 'text') return part.value;
    if ('branches' in part) inner.push(...part.branches.flatMap((branch) => stretchesOf(branch.message)));
    // A style may have text of its own, and so may the values that a link passes on.
    else if (part.type === 'link') inner.push(JSON.stringify(part.values ?? []).replace(/"(?:start|end)":\d+/g, ''));
    else if ('written' in part && part.written) inner.push(part.written.replaceAll("'", ''));
    // printf's `%c` writes any character.
    return part.type === 'printf' && part.letter === 'c' ? '<%c>' : `{${'name' in part ? part.name : '…'}}`;
  }
  return [message.map(shown).join(''), ...inner];
}

/** A product may format a text, or take it as it is written. So both count, except that a `choice` has `<` as syntax. */
function markupOf(value: unknown, syntax: Syntax, mayBeChoice: boolean): string[] {
  return textsIn(value).flatMap((text) => {
    const message = tryParseText(text, syntax);
    return [...(message && mayBeChoice ? [] : [text]), ...(message ? stretchesOf(message) : [])].flatMap(markupInPlain);
  });
}

/** The first markup in some values that none of the product's own has. */
export function addedMarkup(values: unknown[], trusted: unknown[], syntax: Syntax): string | undefined {
  const mayBeChoice = trusted.flatMap((each) => textsIn(each)).some((text) => /\{[^{},]+,\s*choice\s*,/i.test(text));
  const known = new Set(trusted.flatMap((value) => markupOf(value, syntax, mayBeChoice)));
  return values.flatMap((value) => markupOf(value, syntax, mayBeChoice)).find((markup) => !known.has(markup));
}

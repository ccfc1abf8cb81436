// A message in one line, for a list.
import { textsIn } from '../../../portable/bundle/rewritten.js';
import { tryParseText } from '../../../portable/message/syntax/messages.js';
import type { Syntax } from '../../../portable/message/syntax/syntax.js';
import type { Message, Part } from '../../../portable/message/tree.js';
import type { Wording } from '../../texts/row.js';

const MAY_BE_QUOTED_OR_CHOSEN = /['|%\\]|\{[^{}]*,/;

/** The words of a message's most general form, without the quoting of its syntax. */
export function summaryOf(wording: Wording | undefined, syntax: Syntax): string {
  if (!wording) return '';
  const { forms, text } = wording;
  const general = forms && (Object.keys(forms).find((key) => key.endsWith('other')) ?? Object.keys(forms).at(-1));
  const value = general === undefined ? text : forms![general];
  if (typeof value === 'string') return wordsOf(value, syntax);
  return typeof value === 'object'
    ? textsIn(value)
        .map((each) => wordsOf(each, syntax))
        .join(' · ')
    : String(value);
}

function wordsOf(pattern: string, syntax: Syntax): string {
  const ofMessage = (message: Message): string => message.map(ofPart).join('');
  function ofPart(part: Part): string {
    if (part.type === 'text') return part.value;
    if (part.type === 'link') return '…';
    if (!('branches' in part)) return part.placeholder || syntax.placeholder(part.name);
    const other = part.branches.find((branch) => 'key' in branch && branch.key === 'other');
    return ofMessage(
      (other?.message.length ? other : part.branches.findLast(({ message }) => message.length))?.message ?? [],
    );
  }
  const message = MAY_BE_QUOTED_OR_CHOSEN.test(pattern) ? tryParseText(pattern, syntax) : undefined;
  return message ? ofMessage(message) : pattern;
}

// This file finds tags, such as `<b>` and `<0/>`. The parsed tree keeps them as text, because `<b>` is a tag only if
// the call passes a function named `b`.
import { unicodePattern } from '../base/values.js';
import type { Text } from './tree.js';

export interface Tag {
  name: string;
  opens: boolean;
  /** A self-closing tag, such as `<br/>`, both opens and closes. */
  closes: boolean;
  written: string;
}

const TAG = unicodePattern(String.raw`<(/?)([\p{L}\d_][\p{L}\d_.-]*)\s*(/?)>`, 'g');

/** Splits a text into its tags and the strings around them. */
export function splitAtTags({ value, quoted }: Text): (string | Tag)[] {
  const pieces: (string | Tag)[] = [];
  const hasBreakEnd = value.includes('</br>');
  let done = 0;
  for (const { 0: written, 1: before, 2: name = '', 3: after, index } of quoted ? [] : value.matchAll(TAG())) {
    // As in HTML, `<br>` needs no closing tag.
    const isEmpty = Boolean(after) || (name === 'br' && !hasBreakEnd);
    pieces.push(value.slice(done, index), { name, opens: !before, closes: Boolean(before) || isEmpty, written });
    done = index + written.length;
  }
  return [...pieces, value.slice(done)].filter(Boolean);
}

/** Returns the first tag that has no partner, or that crosses another pair, as `<i>` does in `<b><i></b></i>`. */
export function firstUnbalanced(tags: Tag[]): Tag | undefined {
  const open: Tag[] = [];
  for (const tag of tags) {
    if (tag.opens) open.push(tag);
    if (!tag.closes) continue;
    if (open.at(-1)?.name !== tag.name) return open.some(({ name }) => name === tag.name) ? open.at(-1) : tag;
    open.pop();
  }
  return open.at(-1);
}

// Finds where the members of a JSON object stand. `JSON.parse` tells neither their lines nor that a name is there twice.
// The text must be one that `JSON.parse` has accepted, so nothing here looks for faults.
import type { Span } from '../format.js';

/** A name in an object. The span is that of its value. */
export interface Member extends Span {
  name: string;
  line: number;
  /** Set if the value is an object. */
  members: Member[] | undefined;
}

/** Matches as far as the next mark that opens or closes a string, a list or an object. */
const TO_NEXT_MARK = /[^"[\]{}]*/y;
const NUMBER_OR_WORD = /[^\s,}]*/y;
const BETWEEN_TOKENS = ' \t\r\n,:';

/** The value that stands in a span. */
export function valueAt(text: string, { start, end }: Span): unknown {
  const inner = text.slice(start + 1, end - 1);
  return text[start] === '"' && !inner.includes('\\') ? inner : JSON.parse(text.slice(start, end));
}

/** The members of the object that a text is, in the order that they are written. */
export function membersOf(text: string): Member[] {
  let at = 0;
  let line = 1;

  function step(): void {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
    at++;
  }

  function skipToToken(): void {
    while (BETWEEN_TOKENS.includes(text[at]!)) step();
  }

  function skipString(): void {
    do at = text.indexOf('"', at + 1);
    while (isEscaped(text, at));
    at++;
  }

  function skipList(): void {
    let depth = 0;
    do {
      for (const end = endOfMatch(TO_NEXT_MARK, text, at); at < end;) step();
      if (text[at] === '"') skipString();
      else depth += '[{'.includes(text[at++]!) ? 1 : -1;
    } while (depth);
  }

  function readMember(): Member {
    const [nameStart, nameLine] = [at, line];
    skipString();
    const name = valueAt(text, { start: nameStart, end: at }) as string;
    skipToToken();
    const start = at;
    let members: Member[] | undefined;
    if (text[at] === '"') skipString();
    else if (text[at] === '{') members = readObject();
    else if (text[at] === '[') skipList();
    else at = endOfMatch(NUMBER_OR_WORD, text, at);
    return { name, line: nameLine, start, end: at, members };
  }

  function readObject(): Member[] {
    const members: Member[] = [];
    at++;
    for (skipToToken(); text[at] !== '}'; skipToToken()) members.push(readMember());
    at++;
    return members;
  }

  skipToToken();
  return readObject();
}

/** Whether an odd number of backslashes come before an offset. */
function isEscaped(text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === '\\') start--;
  return (offset - start) % 2 === 1;
}

function endOfMatch(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}

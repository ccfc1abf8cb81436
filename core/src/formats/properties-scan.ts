// A command-line tool shows a few texts of thousands. Finding their lines is several times faster than parsing all
// the others. A property test holds this equal to the parser.

const BAD_ESCAPE = /\\u(?![\da-fA-F]{4})/;
const ESCAPE_IN_FIRST_WORD = /(?:^|[\r\n])[ \t\f]*(?![#!])[^ \t\f\r\n=:\\]*\\/g;
const PLAIN_KEY = /^(?!__proto__$)\w[\w.-]*$/;

const isBlank = (character: string | undefined): boolean =>
  character === ' ' || character === '\t' || character === '\f';
const isBreak = (character: string | undefined): boolean =>
  character === '\n' || character === '\r' || character === undefined;

/** Whether the text is sure to parse, and every key in it is written as it is. */
export function isScannable(text: string): boolean {
  if (!text.includes('\\')) return true;
  if (BAD_ESCAPE.test(text)) return false;
  for (const { index } of text.matchAll(ESCAPE_IN_FIRST_WORD)) {
    if (!continuesEntry(text, isBreak(text[index]) ? index + 1 : index)) return false;
  }
  return true;
}

/** The lines of the last entry for a key: `''` if there is none, and `undefined` if a scan cannot tell. */
export function scanFor(text: string, key: string): string | undefined {
  if (!PLAIN_KEY.test(key)) return undefined;
  let found = '';
  for (let at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + key.length)) {
    let start = at;
    while (isBlank(text[start - 1])) start--;
    const after = text[at + key.length];
    const isWholeWord =
      isBreak(text[start - 1]) && (after === '=' || after === ':' || isBlank(after) || isBreak(after));
    if (isWholeWord && !continuesEntry(text, start)) found = text.slice(at, endOfEntry(text, at));
  }
  return found;
}

function endsInBackslash(text: string, end: number): boolean {
  let start = end;
  while (text[start - 1] === '\\') start--;
  return (end - start) % 2 === 1;
}

/** A backslash at the end of the line above joins the two, unless that line is a comment. */
function continuesEntry(text: string, lineStart: number): boolean {
  for (let start = lineStart; start > 0;) {
    const end = start - (text.startsWith('\r\n', start - 2) && start > 1 ? 2 : 1);
    if (!endsInBackslash(text, end)) return false;
    for (start = end; !isBreak(text[start - 1]);) start--;
    if (!/^[ \t\f]*[#!]/.test(text.slice(start, end))) return true;
  }
  return false;
}

function endOfEntry(text: string, from: number): number {
  const breaks = /\r\n?|\n/g;
  breaks.lastIndex = from;
  for (let match; (match = breaks.exec(text));) if (!endsInBackslash(text, match.index)) return match.index;
  return text.length;
}

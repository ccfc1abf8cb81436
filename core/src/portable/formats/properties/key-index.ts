// A program shows a few texts of thousands, so a file's keys are indexed and each value is read when it is asked for. A
// property test checks that the index agrees with the full parser.
import type { Table } from '../../bundle/layer.js';

const BAD_ESCAPE = /\\u(?![\da-fA-F]{4})/;
/** Matches a comment, or else captures a key, its separator and the rest of its line. */
const LINE =
  /[ \t\f\r\n]*(?:[#!][^\r\n]*|([^\\ \t\f\r\n=:]*(?:\\[^\r\n][^\\ \t\f\r\n=:]*){0,1000})([ \t\f]*[=:]?[ \t\f]*)([^\r\n]*))/y;
const NEXT_LINE = /(?:\r\n?|\n)[ \t\f]*([^\r\n]*)/y;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPE = /\\(u.{4}|[^])/g;
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** A bad escape is the only thing that the grammar rejects. */
export const mayBeMalformed = (text: string): boolean => BAD_ESCAPE.test(text);

/** Indexes the keys of a well-formed file. Returns `undefined` for the rare one that has a line break within a key. */
export function indexProperties(text: string): Table | undefined {
  const written = new Map<string, string>();
  for (let at = 0; at < text.length;) {
    LINE.lastIndex = at;
    const line = LINE.exec(text)!;
    at = LINE.lastIndex;
    const key = line[1];
    const separator = line[2]!;
    let rest = line[3]!;
    if (key === undefined || (!key && !separator && !rest)) continue;
    if (!separator && rest[0] === '\\') return undefined;
    if (continues(rest)) {
      // The separator may go on in the next line.
      [rest, at] = joined(text, separator + rest, at);
      rest = rest.replace(SEPARATOR, '');
    }
    written.set(unescaped(key), rest);
  }
  return {
    get(key) {
      const rest = written.get(key);
      return rest && unescaped(rest);
    },
    keys: () => written.keys(),
  };
}

/** Whether a line ends in an odd number of backslashes. */
function continues(line: string): boolean {
  let start = line.length;
  while (line[start - 1] === '\\') start--;
  return (line.length - start) % 2 === 1;
}

/** Joins a line to its continuation lines. Returns the joined text and the offset at which the last line ends. */
function joined(text: string, first: string, from: number): [string, number] {
  let [whole, line, at] = ['', first, from];
  while (continues(line)) {
    whole += line.slice(0, -1);
    NEXT_LINE.lastIndex = at;
    const next = NEXT_LINE.exec(text);
    line = next?.[1] ?? '';
    at += next?.[0].length ?? 0;
  }
  return [whole + line, at];
}

const unescaped = (text: string): string => (text.includes('\\') ? text.replace(ESCAPE, characterOf) : text);

const characterOf = (_escape: string, code: string): string =>
  code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (CONTROLS[code] ?? code);

// A program shows a few texts of thousands, so a file's keys are indexed and each value is read when it is asked for. A
// property test checks that the index agrees with the full parser.
import type { Table } from '../../bundle/layer.js';

const BAD_ESCAPE = /\\u(?![\da-fA-F]{4})/;
/** Matches a comment, or else captures a key and the rest of its line. */
const LINE = /[ \t\f\r\n]*(?:[#!][^\r\n]*|([^\\ \t\f\r\n=:]*(?:\\[^\r\n][^\\ \t\f\r\n=:]*){0,1000})([^\r\n]*))/y;
const NEXT_LINE = /(?:\r\n?|\n)[ \t\f]*([^\r\n]*)/y;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPE = /\\(u.{4}|[^])/g;
const CONTROLS: Readonly<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/**
 * Indexes a file's keys. Returns `undefined` for the rare file that needs the full parser: one that may be malformed,
 * or that has a line break within a key.
 */
export function indexProperties(text: string): Table | undefined {
  if (BAD_ESCAPE.test(text)) return undefined;
  const written = new Map<string, string>();
  for (let at = 0; at < text.length;) {
    LINE.lastIndex = at;
    const line = LINE.exec(text)!;
    at = LINE.lastIndex;
    const key = line[1];
    let rest = line[2]!;
    if (key === undefined || (!key && !rest)) continue;
    if (rest[0] === '\\') return undefined;
    if (continues(rest)) [rest, at] = joined(text, rest, at);
    written.set(unescaped(key), rest);
  }
  return {
    get(key) {
      const rest = written.get(key);
      return rest && unescaped(rest.replace(SEPARATOR, ''));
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

import { propertiesFile, propertiesParser } from '../base/dependencies.js';
import { LocalepackError } from '../base/errors.js';
import type { Table } from '../bundle/layer.js';
import { type Entry, tableOf, type TextFormat } from './format.js';
import { isScannable, scanFor } from './properties-scan.js';

/** A line whose key is `__proto__`, or might be once its escapes are read. */
const MAYBE_PROTO = /^[ \t\f]*(?:__proto__|[_prot]*\\)/m;

const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;

/** About as many scans as cost one parse. */
const SCANS = 32;

export const properties: TextFormat = {
  parse(text) {
    if (!isScannable(text)) return parseAll(text);
    let table: Table | undefined;
    let scans = 0;
    return {
      get(key) {
        const entry = table || scans++ >= SCANS ? undefined : scanFor(text, key);
        if (entry === undefined) return (table ??= parseAll(text)).get(key);
        if (entry.includes('\\')) return propertiesFile().getProperties(entry)[key];
        return entry ? entry.slice(key.length).replace(SEPARATOR, '') : undefined;
      },
      keys: () => (table ??= parseAll(text)).keys(),
    };
  },
  entries,
};

function parseAll(text: string): Table {
  // getProperties is the faster reader, but it loses that one key.
  if (MAYBE_PROTO.test(text)) return tableOf(entries(text));
  const values: Record<string, string> = explained(text, () =>
    Object.setPrototypeOf(propertiesFile().getProperties(text), null),
  );
  return { get: (key) => values[key], keys: () => Object.keys(values) };
}

/** A longer comment above the first key is the file's licence. */
const LONGEST_NOTE = 5;

function entries(text: string): Entry[] {
  const { nodes } = explained(text, () => new (propertiesParser().Properties)(text));
  let comments: string[] = [];
  return nodes.flatMap((node) => {
    const above = comments;
    comments = [];
    if (node.type === 'comment') comments = above.length > LONGEST_NOTE ? above : [...above, node.body.trim()];
    if (node.type !== 'property') return [];
    const notes = above.length && above.length <= LONGEST_NOTE ? above : undefined;
    return { key: node.key, value: node.value, line: node.startingLineNumber, notes };
  });
}

/** A bad `\u` escape is the only thing that the grammar rejects, and the parser does not say where it is. */
function explained<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!/malformed/.test(String(cause))) throw cause;
    // With the escapes disarmed the text parses, and the first entry that fails on its own is the one.
    const lines = text.split(/\r\n?|\n/);
    const nodes = new (propertiesParser().Properties)(text.replaceAll('u', 'x')).getProperties();
    const broken = nodes.find(
      (node) => !parses(lines.slice(node.startingLineNumber - 1, node.endingLineNumber).join('\n')),
    );
    throw new LocalepackError('MALFORMED_FILE', '"\\u" needs four hexadecimal digits; for a backslash, write "\\\\"', {
      line: broken?.startingLineNumber,
      cause,
    });
  }
}

function parses(text: string): boolean {
  try {
    propertiesFile().getProperties(text);
    return true;
  } catch {
    return false;
  }
}

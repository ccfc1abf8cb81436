import { LocalepackError } from '../../base/errors.js';
import { once } from '../../base/values.js';
import type { Table } from '../../bundle/layer.js';
import { type Entry, tableOf, type TextFormat } from '../format.js';
import { indexProperties, mayBeMalformed } from './key-index.js';
import { nodesOf } from './nodes.js';

export const properties: TextFormat<'properties'> = {
  name: 'properties',
  extensions: ['properties'],
  reader: { parse, entries },
  hasOnlyTexts: true,
  isJavas: true,
};

/** The keys are indexed on first use, since a build first asks only whether a file parses. */
function parse(text: string): Table {
  if (mayBeMalformed(text)) return tableOf(entries(text));
  const table = once(() => indexProperties(text) ?? tableOf(entries(text)));
  return { get: (key) => table().get(key), keys: () => table().keys() };
}

/** A comment of more lines than this is taken for the file's licence, and not for a note to translators. */
const LONGEST_NOTE = 5;

function entries(text: string): Entry[] {
  const nodes = explained(text, () => nodesOf(text));
  const found: Entry[] = [];
  let comments: string[] = [];
  for (const node of nodes) {
    if (node.type === 'property') {
      const notes = comments.length && comments.length <= LONGEST_NOTE ? comments : undefined;
      found.push({ key: node.key, value: node.value, line: node.startingLineNumber, notes });
    }
    if (node.type === 'comment') comments.push(node.body.trim());
    else if (comments.length) comments = [];
  }
  return found;
}

/** A bad `\u` escape is the only thing that the grammar rejects, and the parser does not say where it is. */
function explained<T>(text: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!/malformed/.test(String(cause))) throw cause;
    // With every `u` replaced, the text parses. The broken entry is then the first whose own lines do not parse.
    const lines = text.split(/\r\n?|\n/);
    const nodes = nodesOf(text.replaceAll('u', 'x')).filter((node) => node.type === 'property');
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
    nodesOf(text);
    return true;
  } catch {
    return false;
  }
}

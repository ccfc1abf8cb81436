import type { Node } from 'jsonc-parser';
import { jsonc } from '../../base/dependencies.js';
import { LocalepackError } from '../../base/errors.js';
import { MAX_JSON_PATH_LENGTH } from '../../base/limits.js';
import { isPlainObject } from '../../base/values.js';
import { lineAt, lineFinder } from '../decode.js';
import type { Entry, Reader, Replacement, TextFormat } from '../format.js';
import { parseJson } from './syntax.js';

const reader: Reader = {
  parse(text) {
    const root = parseJson(text, 'MALFORMED_FILE');
    if (!isPlainObject(root))
      throw new LocalepackError('MALFORMED_FILE', 'A JSON bundle must be an object', { line: 1 });
    const table = new Map<string, unknown>();
    const add = (object: Record<string, unknown>, prefix: string): void => {
      if (prefix.length > MAX_JSON_PATH_LENGTH) {
        throw new LocalepackError(
          'LIMIT_EXCEEDED',
          `Nested keys add up to more than ${MAX_JSON_PATH_LENGTH} characters`,
        );
      }
      for (const name of Object.keys(object)) {
        const value = object[name];
        if (isPlainObject(value)) add(value, `${prefix}${name}.`);
        else if (value !== null) table.set(prefix + name, Object.freeze(value));
      }
    };
    add(root, '');
    return table;
  },

  entries: (text) => readTree(text).entries,
  replacements: (text) => readTree(text).replacements,
};

const CONFIGURATION = /^(package(-lock)?|[tj]sconfig(\.\w+)?)\.json$/;
const STARTS_WITH_LIST = /^[^{]*?\[/;

/** Nested objects become dotted keys. `null` is a key that is not translated yet. */
export const json: TextFormat<'json'> = {
  name: 'json',
  extensions: ['json'],
  recognise: ({ name, isExpected, ascii }) =>
    !CONFIGURATION.test(name) && (isExpected || !STARTS_WITH_LIST.test(ascii())),
  reader,
  isSelfClosing: true,
  keepsNesting: true,
  isGeneralPurpose: true,
};

const isEntry = ({ type }: Node): boolean => type !== 'object' && type !== 'null';

function readTree(text: string): { entries: Entry[]; replacements: Replacement[] } {
  reader.parse(text);
  const lineOf = lineFinder(text);
  const replacements: Replacement[] = [];
  function read(object: Node, above: string[]): Entry[] {
    const properties = object.children!.map((property) => property.children as [name: Node, value: Node]);
    const last = new Map(properties.map((property) => [property[0].value, property]));
    return properties.flatMap(([name, node]) => {
      const path = [...above, name.value as string];
      const key = path.join('.');
      const line = lineOf(name.offset);
      const [winnerName, winner] = last.get(name.value)!;
      if (winner !== node && !(isEntry(node) && isEntry(winner))) {
        replacements.push({ key, line: lineAt(text, winnerName.offset), replacedLine: line });
        return [];
      }
      if (node.type === 'object') return read(node, path);
      return isEntry(node) ? { key, value: jsonc().getNodeValue(node), line, path } : [];
    });
  }
  return { entries: read(jsonc().parseTree(text)!, []), replacements };
}

import type { Node } from 'jsonc-parser';
import { jsonc } from '../base/dependencies.js';
import { LocalepackError } from '../base/errors.js';
import { MAX_JSON_PATH_LENGTH } from '../base/limits.js';
import { isPlainObject } from '../base/values.js';
import { lineFinder } from './decode.js';
import type { Entry, TextFormat } from './format.js';
import { parseJson } from './json-syntax.js';

/** Nested objects become dotted keys. `null` is a key that is not translated yet. */
export const json: TextFormat = {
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

  entries(text) {
    json.parse(text);
    const lineAt = lineFinder(text);
    const read = (object: Node, prefix: string): Entry[] =>
      object.children!.flatMap((property) => {
        const [name, node] = property.children as [Node, Node];
        const key = prefix + name.value;
        if (node.type === 'object') return read(node, `${key}.`);
        return node.type === 'null' ? [] : { key, value: jsonc().getNodeValue(node), line: lineAt(name.offset) };
      });
    return read(jsonc().parseTree(text)!, '');
  },
};

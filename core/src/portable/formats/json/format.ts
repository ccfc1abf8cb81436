import type { Node } from 'jsonc-parser';
import { jsonc } from '../../base/dependencies.js';
import { LocalepackError } from '../../base/errors.js';
import { MAX_JSON_PATH_LENGTH, MAX_LIST_DEPTH } from '../../base/limits.js';
import { isPlainObject } from '../../base/values.js';
import { lineAt, lineFinder } from '../decode.js';
import type { Entry, Reader, ReadOptions, Replacement, TextFormat } from '../format.js';
import { isMessageObject, partsOfMessage } from '../value-field.js';
import { parseJson } from './syntax.js';

const reader: Reader = {
  parse(text, { valueField } = {}) {
    const root = parseJson(text, 'MALFORMED_FILE');
    if (!isPlainObject(root))
      throw new LocalepackError('MALFORMED_FILE', 'A JSON bundle must be an object', { line: 1 });
    const table = new Map<string, unknown>();
    const untranslated: string[][] = [];
    const add = (object: Record<string, unknown>, path: string[], prefix: string): void => {
      if (prefix.length > MAX_JSON_PATH_LENGTH) {
        throw new LocalepackError(
          'LIMIT_EXCEEDED',
          `Nested keys add up to more than ${MAX_JSON_PATH_LENGTH} characters`,
        );
      }
      for (const name of Object.keys(object)) {
        const written = object[name];
        const value = isMessageObject(written, valueField) ? written[valueField!] : written;
        if (isPlainObject(value)) add(value, [...path, name], `${prefix}${name}.`);
        else if (value === null) untranslated.push([...path, name]);
        else
          table.set(
            prefix + name,
            typeof value === 'object' ? Object.freeze(withinDepth(value, prefix + name, text)) : value,
          );
      }
    };
    add(root, [], '');
    return Object.assign(table, { untranslated: () => untranslated });
  },

  entries: (text, options) => readTree(text, options).entries,
  replacements: (text, options) => readTree(text, options).replacements,
};

/** Refuses a list that is nested so deeply that reading it would overflow the stack. */
function withinDepth(list: object, key: string, text: string): object {
  let level = [list];
  for (let depth = 0; level.length; depth++) {
    if (depth === MAX_LIST_DEPTH) {
      const line = lineAt(text, Math.max(0, text.indexOf(`${key.slice(key.lastIndexOf('.') + 1)}"`)));
      throw new LocalepackError(
        'LIMIT_EXCEEDED',
        `The value of "${key}" has more than ${MAX_LIST_DEPTH} levels of nesting`,
        { key, line },
      );
    }
    level = level.flatMap((each) => Object.values(each).filter((item) => typeof item === 'object' && item !== null));
  }
  return list;
}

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

/** The text of an object that is one message, or `undefined` for any other node. */
function fieldIn(node: Node, valueField: string | undefined): Node | undefined {
  if (valueField === undefined || node.type !== 'object') return undefined;
  const field = node.children!.findLast(({ children }) => children![0]!.value === valueField)?.children![1];
  return field?.type === 'object' ? undefined : field;
}

function readTree(text: string, options: ReadOptions = {}): { entries: Entry[]; replacements: Replacement[] } {
  reader.parse(text, options);
  const { valueField } = options;
  const isEntry = (node: Node): boolean => !['object', 'null'].includes((fieldIn(node, valueField) ?? node).type);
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
        replacements.push({ key, line: lineOf(winnerName.offset), replacedLine: line });
        return [];
      }
      if (fieldIn(node, valueField)) {
        const object = JSON.parse(text.slice(node.offset, node.offset + node.length)) as Record<string, unknown>;
        return isEntry(node) ? { key, line, path, ...partsOfMessage(object, valueField!) } : [];
      }
      if (node.type === 'object') return read(node, path);
      return isEntry(node) ? { key, value: jsonc().getNodeValue(node), line, path } : [];
    });
  }
  return { entries: read(jsonc().parseTree(text)!, []), replacements };
}

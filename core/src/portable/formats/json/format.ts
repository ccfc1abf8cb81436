import { LocalepackError } from '../../base/errors.js';
import { MAX_JSON_PATH_LENGTH, MAX_LIST_DEPTH } from '../../base/limits.js';
import { isPlainObject } from '../../base/values.js';
import type { Table } from '../../bundle/layer.js';
import { lineAt } from '../decode.js';
import type { Entry, Reader, ReadOptions, Replacement, TextFormat } from '../format.js';
import { isMessageObject, partsOfMessage } from '../value-field.js';
import { type Member, membersOf, valueAt } from './members.js';
import { parseJson } from './syntax.js';

const reader: Reader = {
  parse(text, { valueField } = {}) {
    const root = parseJson(text, 'MALFORMED_FILE');
    if (!isPlainObject(root))
      throw new LocalepackError('MALFORMED_FILE', 'A JSON bundle must be an object', { line: 1 });
    if (Object.values(root).every((value) => typeof value === 'string')) return flatTable(root);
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

  entries(text, options) {
    // This throws for a text that is no bundle.
    reader.parse(text, options);
    return readMembers(text, options).entries;
  },

  replacements: (text, options) => readMembers(text, options).replacements,
};

/** An object of strings is a table as it is, which saves copying thousands of entries to show a few. */
function flatTable(object: Record<string, unknown>): Table {
  Object.setPrototypeOf(object, null);
  return { get: (key) => object[key], keys: () => Object.keys(object) };
}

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
  listMark: '[',
  keepsNesting: true,
  isGeneralPurpose: true,
};

/** The member that has the text, if a value is an object that is one message. */
function fieldIn({ members }: Member, valueField: string | undefined): Member | undefined {
  const field = valueField === undefined ? undefined : members?.findLast(({ name }) => name === valueField);
  return field?.members ? undefined : field;
}

function readMembers(
  text: string,
  { valueField }: ReadOptions = {},
): { entries: Entry[]; replacements: Replacement[] } {
  const entries: Entry[] = [];
  const replacements: Replacement[] = [];
  function isEntry(member: Member): boolean {
    const { members, start } = fieldIn(member, valueField) ?? member;
    return !members && !text.startsWith('null', start);
  }
  function read(members: Member[], above: string[], prefix: string): void {
    // Where all the members are entries, a name that is there twice is two entries, and replaces nothing.
    const last = members.every(isEntry) ? undefined : new Map(members.map((member) => [member.name, member]));
    for (const member of members) {
      const { name, line } = member;
      const key = prefix + name;
      const path = above.length ? [...above, name] : [name];
      const winner = last?.get(name) ?? member;
      if (winner !== member && !(isEntry(member) && isEntry(winner)))
        replacements.push({ key, line: winner.line, replacedLine: line });
      else if (member.members && !fieldIn(member, valueField)) read(member.members, path, `${key}.`);
      else if (isEntry(member)) {
        const value = valueAt(text, member);
        const isObject = isMessageObject(value, valueField);
        entries.push(
          isObject ? { key, line, path, ...partsOfMessage(value, valueField!) } : { key, value, line, path },
        );
      }
    }
  }
  read(membersOf(text), [], '');
  return { entries, replacements };
}

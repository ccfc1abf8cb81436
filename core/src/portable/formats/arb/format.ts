import { type Reader, tableOf, type TextFormat } from '../format.js';
import { json } from '../json/format.js';

const reader: Reader = {
  parse(text) {
    const table = json.reader.parse(text);
    return new Map([...table.keys()].flatMap((key) => (isMetadata(key) ? [] : [[key, table.get(key)]])));
  },

  entries(text) {
    const all = json.reader.entries(text);
    const values = tableOf(all);
    return all
      .filter(({ key }) => !isMetadata(key))
      .map((entry) => {
        const description = values.get(`@${entry.key}.description`);
        return typeof description === 'string' ? { ...entry, notes: description.split('\n') } : entry;
      });
  },
  replacements: json.reader.replacements,
};

/** Flutter's Application Resource Bundle: JSON in which `@key` describes `key`, and `@@name` the file. */
export const arb: TextFormat<'arb'> = { name: 'arb', extensions: ['arb'], reader, isSelfClosing: true };

const isMetadata = (key: string): boolean => key.startsWith('@');

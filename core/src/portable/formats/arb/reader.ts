import { type Reader, tableOf } from '../format.js';
import { json } from '../json/format.js';
import { parseJson } from '../json/syntax.js';
import { type Placeholders, placeholdersIn, withEffect } from './placeholders.js';

/** Call this only on a text that the JSON reader has accepted. */
const placeholdersOf = (text: string): Map<string, Placeholders> =>
  text.includes('"placeholders"')
    ? placeholdersIn(parseJson(text, 'MALFORMED_FILE') as Record<string, unknown>)
    : new Map();

export const arbReader: Reader = {
  parse(text, { isSource = false } = {}) {
    const table = json.reader.parse(text);
    const texts = new Map([...table.keys()].flatMap((key) => (isMetadata(key) ? [] : [[key, table.get(key)]])));
    const placeholders = withEffect(placeholdersOf(text), isSource);
    // The source's are set even if there are none, so that no translation's are taken for them.
    return isSource || Object.keys(placeholders).length ? Object.assign(texts, { rules: { placeholders } }) : texts;
  },

  entries(text) {
    const all = json.reader.entries(text);
    const values = tableOf(all);
    const placeholders = placeholdersOf(text);
    return all
      .filter(({ key }) => !isMetadata(key))
      .map((entry) => (placeholders.has(entry.key) ? { ...entry, placeholders: placeholders.get(entry.key) } : entry))
      .map((entry) => {
        const about = (...path: string[]): string[] =>
          [values.get([`@${entry.key}`, ...path].join('.')) ?? []].flat().map(String);
        const ofPlaceholders = Object.keys(entry.placeholders ?? {}).flatMap((name) => {
          const examples = about('placeholders', name, 'example').map((example) => `for example ${example}`);
          const said = [...about('placeholders', name, 'description'), ...examples];
          return said.length ? `{${name}}: ${said.join('; ')}` : [];
        });
        const notes = [...about('description'), ...about('context'), ...ofPlaceholders].flatMap((note) =>
          note.split('\n'),
        );
        return notes.length ? { ...entry, notes } : entry;
      });
  },
  declaredLocale: (text) =>
    text.includes('"@@locale"') ? json.reader.entries(text).findLast(({ key }) => key === '@@locale') : undefined,
  replacements: (text) => json.reader.replacements!(text),
};

const isMetadata = (key: string): boolean => key.startsWith('@');

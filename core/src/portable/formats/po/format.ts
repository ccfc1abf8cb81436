import type { TextFormat } from '../format.js';
import { poReader } from './reader.js';

/** gettext's format. Fuzzy, obsolete and empty entries are missing, but the source file falls back to the `msgid`. */
export const po: TextFormat<'po'> = {
  name: 'po',
  extensions: ['po'],
  templateExtension: 'pot',
  get reader() {
    return poReader;
  },
  listMark: '[',
  hasRules: true,
  listsSourceTexts: true,
  adviceWithoutSource: 'A .pot file in the same folder would serve as one.',
};

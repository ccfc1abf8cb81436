import type { PoItem } from 'pofile-ts';
import { pofile } from '../../base/dependencies.js';
import { type Entry, type ReadOptions, tableOf, type TextFormat } from '../format.js';
import { type PoBlock, scanPo } from './syntax.js';

/**
 * With this header, an entry's key is its `msgctxt` and its `msgid` is the source text. That is how a pack in PO serves
 * a consumer with keys, and still shows translators what to translate.
 */
export const KEYED_HEADER = { name: 'X-Localepack-Key', value: 'msgctxt' };

export const CONTEXT_SEPARATOR = '\u0004';

export interface PoEntry {
  key: string;
  item: PoItem;
  block: PoBlock;
}

/** gettext's format. Fuzzy, obsolete and empty entries are missing, but the source file falls back to the `msgid`. */
export const po: TextFormat<'po'> = {
  name: 'po',
  extensions: ['po'],
  reader: {
    parse: (text, options) => tableOf(entries(text, options)),
    entries,
    declaredEncoding: (head) => /^"Content-Type:[^"\n]*charset=(?!CHARSET|(?:US-)?ASCII)([\w.:-]+)/im.exec(head)?.[1],
  },
  listsSourceTexts: true,
  adviceWithoutSource: 'msgen makes one from a .pot file.',
};

function entries(text: string, { isSource }: ReadOptions = {}): Entry[] {
  const { isKeyed, all } = readPo(text);
  return all.flatMap(({ key, item, block }) => {
    const { msgid, msgid_plural: plural, msgstr, flags, extractedComments: notes } = item;
    const isTranslated = !flags.fuzzy && msgstr.length > 0 && !msgstr.includes('');
    if (!isTranslated && !isSource) return [];
    const texts = isTranslated ? msgstr : [msgid, plural ?? ''];
    const value = plural === null ? texts[0] : Object.freeze(texts);
    return { key, value, line: block.line, notes, madeFrom: isKeyed ? msgid : undefined, plural: plural ?? undefined };
  });
}

/** Every entry but the obsolete ones, translated or not. */
export function readPo(text: string): { isKeyed: boolean; all: PoEntry[] } {
  const fieldOf = ({ fields }: PoBlock, keyword: string): string | undefined =>
    fields.find((each) => each.keyword === keyword)?.escaped;
  const scanned = scanPo(text);
  const header = scanned.find((block) => !fieldOf(block, 'msgid') && fieldOf(block, 'msgctxt') === undefined);
  const isKeyed = new RegExp(`${KEYED_HEADER.name}:\\s*${KEYED_HEADER.value}`, 'i').test(
    (header && fieldOf(header, 'msgstr')) ?? '',
  );

  const blocks = scanned.filter((block) => fieldOf(block, 'msgid'));
  const plain = blocks.map(({ comments, fields }) =>
    [...comments, ...fields.map(({ keyword, escaped }) => `${keyword} "${escaped}"`)].join('\n'),
  );
  const { items } = pofile().parsePo(['msgid ""\nmsgstr ""', ...plain, ''].join('\n\n'));
  const keyOfItem = ({ msgctxt, msgid }: PoItem): string => {
    if (msgctxt === null) return msgid;
    return isKeyed ? msgctxt : msgctxt + CONTEXT_SEPARATOR + msgid;
  };
  return { isKeyed, all: items.map((item, index) => ({ key: keyOfItem(item), item, block: blocks[index]! })) };
}

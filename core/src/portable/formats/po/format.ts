import { LocalepackError } from '../../base/errors.js';
import type { Decoding } from '../decode.js';
import { type Entry, type ReadOptions, tableOf, type TextFormat } from '../format.js';
import { type PoBlock, type PoScan, scanPo, unescapePo } from './syntax.js';

/**
 * With this header, an entry's key is its `msgctxt` and its `msgid` is the source text. That is how a pack in PO serves
 * a consumer with keys, and still shows translators what to translate.
 */
export const KEYED_HEADER = { name: 'X-Localepack-Key', value: 'msgctxt' };

export const CONTEXT_SEPARATOR = '\u0004';

/** One entry of a PO file, translated or not. */
export interface PoEntry {
  key: string;
  msgid: string;
  plural: string | undefined;
  msgstr: string[];
  flags: string[];
  block: PoBlock;
}

export interface PoFile extends PoScan {
  /** The text of the entry with an empty `msgid`. */
  header: string;
  isKeyed: boolean;
  decoding: Decoding;
  /** Every entry but the header and the obsolete ones. */
  all: PoEntry[];
}

/** gettext's format. Fuzzy, obsolete and empty entries are missing, but the source file falls back to the `msgid`. */
export const po: TextFormat<'po'> = {
  name: 'po',
  extensions: ['po'],
  reader: {
    parse(text, options) {
      const all = entries(text, options);
      if (all[0]?.madeFrom === undefined) return tableOf(all);
      const sourceTexts = new Map(all.map(({ key, madeFrom }) => [key, madeFrom]));
      return Object.assign(tableOf(all), { madeFrom: (key: string) => sourceTexts.get(key) });
    },
    entries,
    declaredEncoding(head) {
      const joined = head.replace(/"[ \t]*[\r\n]\s*"/g, '');
      return charsetIn(/^[ \t]*msgid\s*""\s*msgstr\s*"[^\r\n]*/m.exec(joined)?.[0] ?? '');
    },
  },
  listsSourceTexts: true,
  adviceWithoutSource: 'msgen makes one from a .pot file.',
};

const charsetIn = (header: string): string | undefined =>
  /charset=(?!CHARSET|(?:US-)?ASCII)([\w.:-]+)/i.exec(header)?.[1];

function entries(text: string, options: ReadOptions = {}): Entry[] {
  const { isKeyed, all } = readPo(text, options);
  return all.flatMap(({ key, msgid, plural, msgstr, flags, block }) => {
    const isTranslated = !flags.includes('fuzzy') && !msgstr.includes('');
    if (!isTranslated && !options.isSource) return [];
    const texts = isTranslated ? msgstr : [msgid, plural ?? ''];
    const value = plural === undefined ? texts[0] : Object.freeze(texts);
    const notes = block.comments.flatMap((comment) => (comment.startsWith('#.') ? comment.slice(2).trim() : []));
    return { key, value, line: block.line, notes, madeFrom: isKeyed ? msgid : undefined, plural };
  });
}

const fieldOf = ({ fields }: PoBlock, keyword: string): string | undefined =>
  fields.find((each) => each.keyword === keyword)?.escaped;

export function readPo(text: string, { encoding, locale }: Decoding = {}): PoFile {
  const scan = scanPo(text);
  const headerBlock = scan.blocks.find((block) => !fieldOf(block, 'msgid') && fieldOf(block, 'msgctxt') === undefined);
  const header = (headerBlock && fieldOf(headerBlock, 'msgstr')) ?? '';
  const isKeyed = new RegExp(`${KEYED_HEADER.name}:\\s*${KEYED_HEADER.value}`, 'i').test(header);
  const decoding = { encoding: charsetIn(header) ?? encoding, locale };
  const all = scan.blocks
    .filter((block) => fieldOf(block, 'msgid'))
    .map((block) => poEntryOf(block, { isKeyed, decoding }));
  return { ...scan, header, isKeyed, decoding, all };
}

export function poEntryOf(block: PoBlock, { isKeyed, decoding }: Pick<PoFile, 'isKeyed' | 'decoding'>): PoEntry {
  let texts: Map<string, string>;
  try {
    texts = new Map(block.fields.map(({ keyword, escaped }) => [keyword, unescapePo(escaped!, decoding)]));
  } catch (cause) {
    const reason = "A byte escape such as \\351 is not valid in the file's charset; write the character itself";
    throw new LocalepackError('BAD_ENCODING', reason, { line: block.line, cause });
  }
  const [context, msgid] = [texts.get('msgctxt'), texts.get('msgid')!];
  const withContext = isKeyed ? context : context + CONTEXT_SEPARATOR + msgid;
  return {
    key: context === undefined ? msgid : withContext!,
    msgid,
    plural: texts.get('msgid_plural'),
    msgstr: [...texts].flatMap(([keyword, text]) => (keyword.startsWith('msgstr') ? text : [])),
    flags: block.comments.flatMap((comment) =>
      /^#[,!]/.test(comment) ? (comment.slice(2).match(/[^\s,]+/g) ?? []) : [],
    ),
    block,
  };
}

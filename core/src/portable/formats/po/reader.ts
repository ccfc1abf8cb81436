import { LocalepackError } from '../../base/errors.js';
import { ENGLISH_PLURALS } from '../../message/syntax/plural-rule.js';
import type { TextRules } from '../../message/syntax/syntax.js';
import type { Decoding } from '../decode.js';
import { type Entry, type Reader, type ReadOptions, tableOf } from '../format.js';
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
  headerBlock: PoBlock | undefined;
  isKeyed: boolean;
  decoding: Decoding;
  /** Every entry but the header and the obsolete ones. */
  all: PoEntry[];
}

export const poReader: Reader = {
  parse(text, options) {
    const file = readPo(text, options);
    const all = entriesIn(file, options);
    const table = Object.assign(tableOf(all), { rules: rulesIn(file, options) });
    if (all[0]?.madeFrom === undefined) return table;
    const sourceTexts = new Map(all.map(({ key, madeFrom }) => [key, madeFrom]));
    return Object.assign(table, { madeFrom: (key: string) => sourceTexts.get(key) });
  },
  entries: (text, options) => entriesIn(readPo(text, options), options),
  drafts(text, options) {
    const file = readPo(text, options);
    return file.all
      .filter((entry) => !serves(entry) && entry.msgstr.join('') && heldBackFor(entry, file) === undefined)
      .map(({ key, plural, msgstr, block }) => ({
        key,
        value: plural === undefined ? msgstr[0] : msgstr,
        line: block.line,
      }));
  },
  declaredEncoding(head) {
    const joined = head.replace(/"[ \t]*[\r\n]\s*"/g, '');
    return charsetIn(/^[ \t]*msgid\s*""\s*msgstr\s*"[^\r\n]*/m.exec(joined)?.[0] ?? '');
  },
};

const charsetIn = (header: string): string | undefined =>
  /charset=(?!CHARSET|(?:US-)?ASCII)([\w.:-]+)/i.exec(header)?.[1];

const serves = ({ flags, msgstr }: PoEntry): boolean => !flags.includes('fuzzy') && !msgstr.includes('');

/** The header's `Plural-Forms`, which goes on up to the next field and may not parse. A template's `nplurals=INTEGER` counts as none. */
export function pluralRuleIn({ header }: PoFile): string | undefined {
  const rule = /(?:^|\\n)[ \t]*Plural-Forms[ \t]*:(.*?)(?:\\n[\w-]+ ?:|$)/i
    .exec(header)?.[1]!
    .replace(/\\[nrt]/g, ' ')
    .trim();
  return rule && !/INTEGER|EXPRESSION/.test(rule) ? rule : undefined;
}

/** A file has a rule only if it serves a plural. The source file's untranslated ones are in gettext's two English forms. */
function rulesIn(file: PoFile, { isSource }: ReadOptions = {}): TextRules | undefined {
  const plurals = file.all.filter(({ plural }) => plural !== undefined);
  const english = isSource ? plurals.filter((entry) => !serves(entry)).map(({ key }) => key) : [];
  if (!plurals.some(serves)) return english.length ? { pluralRule: ENGLISH_PLURALS } : undefined;
  const pluralRule = pluralRuleIn(file) ?? ENGLISH_PLURALS;
  return english.length && pluralRule !== ENGLISH_PLURALS ? { pluralRule, englishPlurals: english } : { pluralRule };
}

/** The source text that a fuzzy translation was made from, which `#| msgid` gives in a file with keys. */
export function heldBackFor({ flags, msgstr, block }: PoEntry, { isKeyed, decoding }: PoFile): string | undefined {
  if (!isKeyed || !flags.includes('fuzzy') || msgstr.includes('')) return undefined;
  const lines = block.comments.flatMap((comment) => (comment.startsWith('#|') ? comment.slice(2).trim() : []));
  const escaped = /^msgid\s*"(.*)"$/m.exec(lines.join('\n').replaceAll('"\n"', ''))?.[1];
  return escaped && unescapePo(escaped, decoding);
}

function entriesIn(file: PoFile, options: ReadOptions = {}): Entry[] {
  return file.all.flatMap((entry) => {
    const { key, msgid, plural, msgstr, flags, block } = entry;
    const previous = options.withHeldBack ? heldBackFor(entry, file) : undefined;
    const isHeldBack = previous !== undefined;
    const isTranslated = serves(entry) || isHeldBack;
    if (!isTranslated && !options.isSource) return [];
    const texts = isTranslated ? msgstr : [msgid, plural ?? ''];
    const value = plural === undefined ? texts[0] : Object.freeze(texts);
    const commentsAfter = (mark: string): string[] =>
      block.comments.flatMap((comment) => (comment.startsWith(mark) ? comment.slice(mark.length).trim() : []));
    const [notes, references] = [commentsAfter('#.'), commentsAfter('#:')];
    const madeFrom = file.isKeyed ? (previous ?? msgid) : undefined;
    return { key, value, line: block.line, notes, references, flags, madeFrom, isHeldBack, plural };
  });
}

const fieldOf = ({ fields }: PoBlock, keyword: string): string | undefined =>
  fields.find((each) => each.keyword === keyword)?.escaped;

const isHeader = (block: PoBlock): boolean => !fieldOf(block, 'msgid') && fieldOf(block, 'msgctxt') === undefined;

export function readPo(text: string, { encoding, locale }: Decoding = {}): PoFile {
  const scan = scanPo(text);
  const headerBlock = scan.blocks.find(isHeader);
  const header = (headerBlock && fieldOf(headerBlock, 'msgstr')) ?? '';
  const isKeyed = new RegExp(`${KEYED_HEADER.name}:\\s*${KEYED_HEADER.value}`, 'i').test(header);
  const decoding = { encoding: charsetIn(header) ?? encoding, locale };
  const all = scan.blocks.filter((block) => !isHeader(block)).map((block) => poEntryOf(block, { isKeyed, decoding }));
  return { ...scan, header, headerBlock, isKeyed, decoding, all };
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

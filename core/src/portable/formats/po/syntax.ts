// PO libraries say neither where an entry is nor where a fault is, skip what they do not understand, and read byte
// escapes in the wrong charset. So this file reads the grammar itself, and refuses what gettext would.
import { LocalepackError } from '../../base/errors.js';
import { decode, type Decoding, lineFinder } from '../decode.js';
import type { Span } from '../format.js';

/** One entry of a PO file, as it is written. */
export interface PoBlock extends Span {
  /** The line of the entry's first keyword. */
  line: number;
  comments: string[];
  fields: PoField[];
}

export interface PoField extends Span {
  keyword: string;
  /** The field's strings joined, with their escapes. It is `undefined` if no string follows the keyword. */
  escaped: string | undefined;
}

/** The entries of a file. Each obsolete one is still a list of comments, of which the last start with `#~`. */
export interface PoScan {
  blocks: PoBlock[];
  obsolete: (Span & { comments: string[] })[];
}

const KEYWORD = '(?<keyword>domain|msgctxt|msgid_plural|msgid|msgstr(?:\\s*\\[\\s*\\d+\\s*\\])?)';
const TOKEN = new RegExp(`\\s*(?:(?<comment>#[^\\r\\n]*)|${KEYWORD}|(?<quote>")|(?<end>$))`, 'y');
const STRING_STOP = /["\r\n]|\\(?:\r\n|[^])/g;
const ENTRY = /^(msgctxt )?msgid (msgstr |msgid_plural (msgstr\[\d+\] )+)$/;
const ESCAPE = /\\[0-7]{1,3}|\\x[\da-fA-F]+|\\(?:\r\n|[^])/g;
const CONTROLS: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function scanPo(text: string): PoScan {
  const scan: PoScan = { blocks: [], obsolete: [] };
  const lineOf = lineFinder(text);
  let above: (Span & { comments: string[] }) | undefined;
  let block: PoBlock | undefined;
  let at = 0;

  const fail = (reason: string, line = lineOf(at)): never => {
    throw new LocalepackError('MALFORMED_FILE', `Not valid PO: ${reason}`, { line });
  };

  function finish(): void {
    if (!block) return;
    const bare = block.fields.find(({ escaped }) => escaped === undefined);
    if (bare) fail(`${bare.keyword} needs a string in double quotes`, lineOf(bare.start));
    const keywords = block.fields.map(({ keyword }) => `${keyword} `).join('');
    // Like `msgfmt -o`, this takes the entries of every domain.
    if (keywords !== 'domain ') {
      if (!ENTRY.test(keywords))
        fail('an entry is msgid and msgstr, or msgid, msgid_plural and msgstr[0] onward', block.line);
      const forms = block.fields.filter(({ keyword }) => keyword.startsWith('msgstr['));
      for (const [index, { keyword, start }] of forms.entries())
        if (parseInt(keyword.slice('msgstr['.length)) !== index)
          fail(`${keyword} stands where msgstr[${index}] belongs`, lineOf(start));
      scan.blocks.push(block);
    }
    block = undefined;
  }

  /** Ends the comments that have been gathered, if they are a whole obsolete entry and `next` is no part of it. */
  function finishObsolete(next: string): void {
    const last = above?.comments.at(-1);
    if (!above || !last?.startsWith('#~')) return;
    const continues =
      /^#~\s*("|msgid_plural|msgstr)/.test(next) ||
      (next.startsWith('#~') && !above.comments.some((each) => /^#~\s*msgstr/.test(each)));
    if (continues) return;
    scan.obsolete.push(above);
    above = undefined;
  }

  function readString(): string {
    STRING_STOP.lastIndex = at;
    let stop = STRING_STOP.exec(text);
    while (stop?.[0].startsWith('\\')) stop = STRING_STOP.exec(text);
    if (stop?.[0] !== '"') return fail('a string is not closed on its line');
    const escaped = text
      .slice(at, stop.index)
      .replace(
        ESCAPE,
        (escape) => plainEscape(escape) ?? fail(`unknown escape ${escape}; for a backslash, write \\\\`),
      );
    at = stop.index + 1;
    return escaped;
  }

  for (;;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match) {
      at += text.slice(at).search(/\S/);
      return fail(`unexpected ${JSON.stringify(/.{1,20}/.exec(text.slice(at))![0])}; a quote inside a string is \\"`);
    }
    at = TOKEN.lastIndex;
    const { comment, keyword, quote } = match.groups!;
    const last = block?.fields.at(-1);
    finishObsolete(comment ?? '');
    if (comment !== undefined) {
      if (/^(msgstr|domain)/.test(last?.keyword ?? '')) finish();
      above ??= { start: at - comment.length, end: at, comments: [] };
      above.comments.push(comment);
      above.end = at;
    } else if (keyword !== undefined) {
      const start = at - keyword.length;
      if (/^(domain|msgctxt|msgid)$/.test(keyword) && last?.keyword !== 'msgctxt') finish();
      if (!block)
        [block, above] = [
          { line: lineOf(start), start: above?.start ?? start, end: at, comments: above?.comments ?? [], fields: [] },
          undefined,
        ];
      block.fields.push({ keyword: keyword.replace(/\s/g, ''), escaped: undefined, start, end: at });
    } else if (quote) {
      const field = last ?? fail('a string must follow a keyword such as msgid');
      field.escaped = (field.escaped ?? '') + readString();
      field.end = block!.end = at;
    } else {
      finish();
      return scan;
    }
  }
}

/** An escape in a form that cannot run into the next string's digits, or `undefined` if it is none. */
function plainEscape(escape: string): string | undefined {
  if (/^\\[\r\n]/.test(escape)) return '';
  if (/^\\[abfnrtv"\\]$/.test(escape)) return escape;
  if (!/^\\([0-7]|x[\da-f])/i.test(escape)) return undefined;
  const byte = escape[1] === 'x' ? parseInt(escape.slice(2).slice(-2), 16) : parseInt(escape.slice(1), 8) % 256;
  return `\\${byte.toString(8).padStart(3, '0')}`;
}

/** The text of a field. Its numeric escapes are bytes in the file's charset, so several may make one character. */
export function unescapePo(escaped: string, decoding: Decoding): string {
  return escaped.replace(/(?:\\\d{3})+|\\(.)/g, (run, letter: string | undefined) => {
    if (letter) return CONTROLS[letter] ?? letter;
    // The spaces keep the first bytes from being taken for a byte-order mark.
    const bytes = [
      32,
      32,
      32,
      32,
      ...run
        .split('\\')
        .slice(1)
        .map((code) => parseInt(code, 8)),
    ];
    return decode(Uint8Array.from(bytes), decoding).slice(4);
  });
}

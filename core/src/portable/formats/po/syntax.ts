// PO libraries report neither where an entry is nor where a fault is, and they skip what they do not understand. So
// this scanner finds the entries first, and refuses what gettext would refuse. The library then gets each entry in its
// plainest form.
import { LocalepackError } from '../../base/errors.js';
import { lineAt, lineFinder } from '../decode.js';

/** One entry of a PO file. Obsolete ones are left out. */
export interface PoBlock {
  /** The line of the entry's first keyword. */
  line: number;
  comments: string[];
  fields: PoField[];
}

export interface PoField {
  keyword: string;
  /** The field's quoted strings, joined and still escaped. It is `undefined` until the first string has been read. */
  escaped: string | undefined;
  /** The offsets of the field in the file's text. */
  start: number;
  end: number;
}

const KEYWORD = '(?<keyword>msgctxt|msgid_plural|msgid|msgstr(?:\\s*\\[\\s*\\d+\\s*\\])?)';
const TOKEN = new RegExp(`\\s*(?:(?<comment>#.*)|${KEYWORD}|(?<quote>")|(?<end>$))`, 'y');
const STRING_STOP = /["\r\n]|\\(?:\r\n|[^])/g;
const ENTRY = /^(msgctxt )?msgid (msgstr |msgid_plural (msgstr\[\d+\] )+)$/;
const ESCAPE = /(?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+|\\(?:\r\n|[^])/g;

export function scanPo(text: string): PoBlock[] {
  const blocks: PoBlock[] = [];
  const lineOf = lineFinder(text);
  let comments: string[] = [];
  let block: PoBlock | undefined;
  let at = 0;

  const fail = (reason: string, line = lineAt(text, at)): never => {
    throw new LocalepackError('MALFORMED_FILE', `Not valid PO: ${reason}`, { line });
  };

  function finish(): void {
    if (!block) return;
    const bare = block.fields.find(({ escaped }) => escaped === undefined);
    if (bare) fail(`${bare.keyword} needs a string in double quotes`, lineAt(text, bare.start));
    if (!ENTRY.test(block.fields.map(({ keyword }) => `${keyword} `).join('')))
      fail('an entry is msgid and msgstr, or msgid, msgid_plural and msgstr[0] onward', block.line);
    blocks.push(block);
    block = undefined;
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
    if (comment !== undefined) {
      if (block?.fields.at(-1)!.keyword.startsWith('msgstr')) finish();
      // The comments above an obsolete entry belong to it, so they are dropped with it.
      if (/^#~/.test(comment)) comments = [];
      else comments.push(comment);
    } else if (keyword !== undefined) {
      const start = at - keyword.length;
      if (/^msg(ctxt|id)$/.test(keyword) && block?.fields.at(-1)!.keyword !== 'msgctxt') finish();
      if (!block) [block, comments] = [{ line: lineOf(start), comments, fields: [] }, []];
      block.fields.push({ keyword: keyword.replace(/\s/g, ''), escaped: undefined, start, end: at });
    } else if (quote) {
      const field = block?.fields.at(-1) ?? fail('a string must follow a keyword such as msgid');
      field.escaped = (field.escaped ?? '') + readString();
      field.end = at;
    } else {
      finish();
      return blocks;
    }
  }
}

/**
 * Simplifies an escape, or returns `undefined` if it is unknown. Numeric escapes are UTF-8 bytes, so several may make
 * one character: `\303\251` is `é`.
 */
function plainEscape(escape: string): string | undefined {
  if (/^\\[\r\n]/.test(escape)) return '';
  if (/^\\[abfnrtv"\\]$/.test(escape)) return escape;
  if (!/^\\([0-7]|x[\da-f])/i.test(escape)) return undefined;
  const codes = escape.split('\\').slice(1);
  const text = new TextDecoder().decode(
    Uint8Array.from(codes, (code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
  );
  return text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

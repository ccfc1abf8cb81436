// PO for exchange. Each unit is an entry, whose `msgctxt` is its bundle and its name. That is not how a pack in PO is written.
import { linesIn } from '../../portable/base/edits.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { lineAt } from '../../portable/formats/decode.js';
import { po } from '../../portable/formats/po/format.js';
import { CONTEXT_SEPARATOR, readPo } from '../../portable/formats/po/reader.js';
import { unescapePo } from '../../portable/formats/po/syntax.js';
import { decodeFile } from '../../portable/formats/read.js';
import { type Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { stampOfText, ticketsIn } from './ticket.js';
import { type Delivery, nameOfUnit, type Returned, type Shipment, textOfPieces } from './unit.js';

const TICKET_COMMENT = 'localepack:';

/** gettext ends a text at a NUL, and keeps U+0004 for itself. */
const quoted = (text: string): string =>
  `"${text
    .replace(/[\\"]/g, '\\$&')
    .replaceAll('\n', '\\n')
    .replaceAll('\r', '\\r')
    .replaceAll('\t', '\\t')
    .replace(/\p{Cc}|\p{Cs}/gu, '')}"`;

/** `msgfmt` refuses a translation that begins or ends with a line break unless its source does, and the other way round. */
function withEdgesOf(source: string, text: string): string {
  const edge = (has: boolean, own: string): string => (has ? own || '\n' : '');
  const [, start, middle, end] = /^(\n*)([^]*?)((?<!\n)\n*)$/.exec(text)!;
  return edge(source.startsWith('\n'), start!) + middle + edge(source.endsWith('\n'), end!);
}

export function* exchangePo({ project, sourceLanguage, language, units }: Shipment): Generator<string> {
  const headers = {
    'Project-Id-Version': project,
    'PO-Revision-Date': '',
    'Last-Translator': '',
    'Language-Team': '',
    Language: String(language).replaceAll('-', '_'),
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
    'X-Source-Language': String(sourceLanguage).replaceAll('-', '_'),
  };
  yield [
    'msgid ""',
    'msgstr ""',
    ...Object.entries(headers).map(([name, value]) => quoted(`${name}: ${value}\n`)),
    '',
  ].join('\n');
  for (const unit of units) {
    const [source, target] = [textOfPieces(unit.source), textOfPieces(unit.target)];
    const isFuzzy = unit.state === 'review';
    yield [
      '',
      ...unit.notes.flatMap(linesIn).map((line) => `#. ${line.replace(/\p{Cc}|\p{Cs}/gu, ' ')}`.trimEnd()),
      `#. ${TICKET_COMMENT} ${unit.ticket}`,
      ...(isFuzzy ? ['#, fuzzy'] : []),
      ...(isFuzzy && unit.earlierSource !== undefined ? [`#| msgid ${quoted(unit.earlierSource)}`] : []),
      `msgctxt ${quoted(`${unit.baseName}:${nameOfUnit(unit)}`)}`,
      `msgid ${quoted(source)}`,
      `msgstr ${quoted(target && withEdgesOf(source, target))}\n`,
    ].join('\n');
  }
}

export function readExchangePo(bytes: Uint8Array, assumed: Locale | undefined): Delivery {
  const text = decodeFile(po, bytes, { locale: assumed });
  const file = readPo(text);
  const rest = text.slice(file.blocks.at(-1)?.end ?? 0).trim();
  if (/^#[.:,|]?( |$)/m.test(rest) && !rest.includes('#~') && /^#[.:,|]|^#$/m.test(rest))
    throw new LocalepackError('MALFORMED_FILE', 'The file is cut off: its last comments have no entry', {
      line: lineAt(text, text.trimEnd().length),
    });
  const last = file.all.at(-1);
  // gettext wraps a long text after a space or a line break.
  const edge = /[ \n]$/.exec(last?.msgstr[0] ?? '')?.[0];
  const isAsItLeft = ticketsIn(last?.block.comments.join(' ') ?? '').at(-1)?.text === stampOfText(last?.msgstr[0]);
  if (edge && !isAsItLeft && !last!.msgid.endsWith(edge) && /"\s*\n".*"\s*$/.test(text.slice(-1000)))
    throw new LocalepackError(
      'MALFORMED_FILE',
      'The file is cut off: its last translation is wrapped, and ends in white space',
      {
        line: lineAt(text, text.trimEnd().length),
      },
    );
  const written = /(?:^|\\n)Language:[ \t]*([\w@-]+)/i.exec(file.header)?.[1];
  const language = written === undefined ? assumed : tryParseLocale(written);
  if (!language)
    throw new LocalepackError('MALFORMED_FILE', 'Its header has no "Language". Name the language with --locale');

  const units = file.all.map(({ key, msgid, plural, msgstr, flags, block }): Returned => {
    const context = key.includes(CONTEXT_SEPARATOR) ? key.slice(0, key.indexOf(CONTEXT_SEPARATOR)) : key;
    const colon = key === msgid ? -1 : context.indexOf(':');
    const comment = block.comments.findLast((line) => ticketsIn(line).length);
    const isFuzzy = flags.includes('fuzzy');
    const previous = block.comments.flatMap((line) => (line.startsWith('#|') ? line.slice(2).trim() : []));
    const previousContext = /^msgctxt\s*"(.*)"$/m.exec(previous.join('\n').replaceAll('"\n"', ''))?.[1];
    // `msgmerge` fills an entry from another with a like text, and that is no translation of this one.
    const isGuess = isFuzzy && previousContext !== undefined && unescapePo(previousContext, file.decoding) !== context;
    return {
      language,
      baseName: colon < 0 ? undefined : context.slice(0, colon),
      // An entry that a tool has made of an XLIFF unit has no context, and the unit's id as its location.
      name: (key === msgid && comment) || context.slice(colon + 1),
      ticket: ticketsIn(comment ?? '').at(-1),
      source: msgid,
      target: isGuess ? [] : msgstr.slice(0, 1),
      mark: isFuzzy ? 'review' : 'done',
      fault: plural === undefined ? undefined : 'It has a msgid_plural, which no exported entry has',
    };
  });
  return { units, warnings: [] };
}

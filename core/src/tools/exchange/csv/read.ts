// Reads a CSV file as spreadsheets save it, and as people leave it: with a title, empty rows, and columns of their own.
import { isUtf8 } from 'node:buffer';
import type * as CsvParse from 'csv-parse/sync';
import { LocalepackError } from '../../../portable/base/errors.js';
import { groupBy } from '../../../portable/base/values.js';
import { decode, lineAt, markedEncoding } from '../../../portable/formats/decode.js';
import { isLanguage } from '../../../portable/locale/languages.js';
import { type Locale, tryParseLocale } from '../../../portable/locale/locale.js';
import { Failure } from '../../output/failure.js';
import { stampOf, stampOfText, ticketsIn } from '../ticket.js';
import type { Delivery, Returned } from '../unit.js';
import { unguarded } from './cells.js';
import { TICKETS_HEADING } from './write.js';

const csvParse = (): Pick<typeof CsvParse, 'parse'> => require('csv-parse/sync');

/** The encoding in which a spreadsheet on Windows saves each language that is not Western. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  'cs hr hu pl ro sk sl bs': 'windows-1250',
  'be bg mk ru sr uk': 'windows-1251',
  el: 'windows-1253',
  'az tr': 'windows-1254',
  he: 'windows-1255',
  'ar fa ur': 'windows-1256',
  'et lt lv': 'windows-1257',
  th: 'windows-874',
  ja: 'shift_jis',
  ko: 'euc-kr',
};

/** The line of headings, wherever a title has pushed it, with the separator between them. */
const HEADINGS = /^(?=.*\bbundle\b)(?:.*?(?<before>[,;\t|]))?[ "]*key[ "]*(?<after>[,;\t|])/im;

interface Table {
  headings: string[];
  rows: string[][];
}

const malformed = (reason: string, line?: number): LocalepackError =>
  new LocalepackError('MALFORMED_FILE', reason, { line });

function tableIn(text: string): Table {
  const found = HEADINGS.exec(text);
  if (!found)
    throw malformed('It has no row with the headings "bundle" and "key". Keep the headings that export writes');
  const firstLine = lineAt(text, found.index);
  let records: string[][];
  try {
    records = csvParse().parse(text.slice(found.index), {
      delimiter: found.groups!.after,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
    });
  } catch (error) {
    const { lines = 1, message } = error as { lines?: number; message: string };
    throw malformed(
      `Not valid CSV, so it may be cut off: ${message.replace(/ at line \d+.*/s, '')}`,
      firstLine + lines - 1,
    );
  }
  const [headings = [], ...rows] = records;
  const table = { headings: headings.map((heading) => heading.trim()), rows };
  if (!/[\r\n]$/.test(text) && endsMidRow(table))
    throw malformed('The file is cut off in the middle of its last row', lineAt(text, text.length));
  return table;
}

const columnOf = ({ headings }: Table, name: string): number =>
  headings.findIndex((heading) => heading.toLowerCase() === name);

/** A last row of a person's own may be short too, but it does not begin like one of ours. */
function endsMidRow(table: Table): boolean {
  const [bundle, tickets] = [columnOf(table, 'bundle'), columnOf(table, TICKETS_HEADING)];
  const last = table.rows.at(-1);
  if (!last) return tickets < 0;
  const start = last[bundle];
  const isOurs =
    Boolean(start) &&
    (table.rows.length === 1 || table.rows.slice(0, -1).some((row) => row[bundle]?.startsWith(start!)));
  const words = last[tickets]?.trim().split(/\s+/) ?? [''];
  return isOurs && (tickets < 0 ? last.length < table.headings.length : words.some((word) => !ticketsIn(word).length));
}

/** The columns whose headings look like the tags of languages. */
function languagesIn({ headings }: Table): { column: number; language: Locale }[] {
  return headings.flatMap((heading, column) => {
    const language = ['key', 'form'].includes(heading.toLowerCase()) ? undefined : tryParseLocale(heading);
    return language && /^[a-z]{2,3}$/.test(language.language) ? { column, language } : [];
  });
}

/** Reads a file that is in no Unicode encoding in that one by which most of its texts are what they were when they left. */
function legacyTable(bytes: Uint8Array): Table {
  const outline = tableIn(decode(bytes, { encoding: 'windows-1252' }));
  const usual = languagesIn(outline).flatMap(({ language }) =>
    Object.entries(CODE_PAGES).flatMap(([languages, encoding]) =>
      languages.split(' ').includes(language.language) ? encoding : [],
    ),
  );
  // Most of the letters beyond ASCII in a Western text are small ones.
  const smallLettersIn = (encoding: string): number => decode(bytes, { encoding }).split(/[ß-öø-ÿ]/).length;
  const western = ['windows-1252', 'macintosh'].sort((a, b) => smallLettersIn(b) - smallLettersIn(a));
  const tables = [...new Set([...usual, ...western])].flatMap((encoding) => {
    try {
      return tableIn(decode(bytes, { encoding }));
    } catch {
      return [];
    }
  });
  const scoreOf = (table: Table): number =>
    table.rows.filter((row) => {
      const stamps = ticketsIn(row[columnOf(table, TICKETS_HEADING)] ?? '').map(({ text }) => text);
      return row.some((cell) => /[^\0-~]/.test(cell) && stamps.includes(stampOfText(unguarded(cell))));
    }).length;
  const scores = tables.map(scoreOf);
  return tables[scores.indexOf(Math.max(...scores))]!;
}

/**
 * @param tagsOf The tags that a heading may stand for, as the tickets have them.
 */
export function readCsv(bytes: Uint8Array, sourceLanguage: Locale, tagsOf: (language: Locale) => string[]): Delivery {
  const isMarked = markedEncoding(bytes) !== undefined;
  const isUnicode = isMarked || isUtf8(bytes);
  const lostLetter = isUnicode ? /\?\?|\?(?=\p{L}(?!\w*=))/u : /\?/;
  const table = isUnicode ? tableIn(decode(bytes)) : legacyTable(bytes);
  const [bundle, key, form, tickets] = ['bundle', 'key', 'form', TICKETS_HEADING].map((name) =>
    columnOf(table, name),
  ) as [number, number, number, number];
  const all = languagesIn(table);
  const source = all.find(({ language }) => language.language === sourceLanguage.language);
  if (!source) throw malformed(`It has no column "${sourceLanguage}" with the source text`);
  const rows = table.rows
    .filter((row) => !(row[key] === table.headings[key] && row[bundle] === table.headings[bundle]))
    .map((row) => ({ row, tickets: ticketsIn(row[tickets] ?? '') }))
    .filter((each) => each.row[key]?.trim() || each.tickets.length);

  const ticketed = new Set(rows.flatMap((each) => each.tickets.map(({ locale }) => locale)));
  const columns = all
    .filter((each) => each !== source)
    .map((each) => ({
      ...each,
      stamp: tagsOf(each.language)
        .map((tag) => stampOf('locale', tag))
        .find((stamp) => ticketed.has(stamp)),
    }))
    .filter(({ stamp, language }) => stamp || isLanguage(language.language));
  // A column of a person's own may be headed "id" or "no", which are languages too.
  const translations = ticketed.size ? columns.filter(({ stamp }) => stamp) : columns;
  if (!translations.length && rows.length)
    throw new Failure(
      `Nothing was imported, because the file was exported for another language than its headings name: ${columns.map(({ language }) => language).join(', ') || 'none'}.`,
    );
  const twice = [...groupBy(translations, ({ language }) => String(language))].find(([, same]) => same.length > 1);
  if (twice) throw malformed(`It has two columns "${twice[0]}". Give the one that is not meant another heading`);

  const units = rows.flatMap(({ row, tickets: own }) =>
    translations.flatMap(({ column, language, stamp }): Returned | [] => {
      const cell = row[column] ?? '';
      const ticket = own.find(({ locale }) => locale === stamp);
      // The row is a form that only other languages have.
      if (own.length && !ticket) return [];
      const sourceText = unguarded(row[source.column] ?? '');
      // Such a file may have nothing but ASCII left, and then looks like UTF-8 with no mark.
      const hasLostLetters = !isMarked && cell.split(lostLetter).length > sourceText.split(lostLetter).length;
      return {
        language,
        baseName: row[bundle]?.trim() || undefined,
        name: unguarded(row[key] ?? ''),
        form: form < 0 ? undefined : unguarded(row[form]?.trim() ?? ''),
        ticket,
        source: sourceText,
        target: [unguarded(cell)],
        mark: 'unmarked',
        isBareCell: unguarded(cell) === cell,
        fault: hasLostLetters
          ? 'The file was saved in an encoding that has turned letters into "?". Save it as CSV UTF-8'
          : undefined,
      };
    }),
  );
  const ignored = columns.filter(
    (each) => !translations.includes(each) && rows.some(({ row }) => /\p{L}/u.test(row[each.column] ?? '')),
  );
  const warnings = ignored.map(
    ({ column }) =>
      `The column "${table.headings[column]}" is not imported, since the file was not exported for that language.`,
  );
  if (!isUnicode)
    warnings.push('The file is not in UTF-8, so its encoding was guessed. Look over the letters beyond A to Z.');
  if (units.length && units.every(({ target }) => !target[0]))
    warnings.push(
      `Nothing is typed under ${translations.map(({ language }) => `"${language}"`).join(' or ')}, and no other column is read.`,
    );
  return { units, warnings };
}

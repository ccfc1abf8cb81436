import { readFile } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import { markedEncoding } from '../../portable/formats/decode.js';
import { isSameLanguage } from '../../portable/locale/closeness.js';
import { Locale } from '../../portable/locale/locale.js';
import { Failure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { lineageOf } from '../project/locales.js';
import { applyAllowed, type Attempt } from '../texts/apply-allowed.js';
import { FileStore } from '../texts/file-store/file-store.js';
import type { PackageTexts } from '../texts/file-store/package-texts.js';
import type { Row, RowId } from '../texts/row.js';
import type { TextChange } from '../texts/store.js';
import { readCsv } from './csv/read.js';
import { matchUnits } from './match.js';
import { mergeMessage } from './merge.js';
import { readExchangePo } from './po.js';
import { stampOf, stampOfSource, stampOfText, ticketsIn } from './ticket.js';
import type { Delivery, Returned } from './unit.js';
import { readXliff } from './xliff/read.js';

export interface ImportOptions {
  consumer?: string;
  /** The language of a file that does not say. One that says another is refused. */
  locale?: Locale;
  dryRun?: boolean;
  /** The file's text wins where the project's has changed too. */
  force?: boolean;
}

export interface Refused extends Pick<RowId, 'baseName' | 'key' | 'locale'> {
  reason: string;
}

/** The counts are of messages. */
export interface ImportResult {
  imported: number;
  /** Those of the imported ones that have come in as stale. */
  stale: RowId[];
  unchanged: number;
  refused: Refused[];
  warnings: string[];
  /** The batch in the store's history, if there is one. */
  batch?: string | undefined;
}

/** What a file asks of a package, before the store has checked the texts. */
interface ImportPlan extends Pick<ImportResult, 'unchanged' | 'refused' | 'warnings'> {
  changes: TextChange[];
}

/** A file that has come back. Its name is for messages, and need not be a path. */
export interface ReturnedFile {
  file: string;
  bytes: Uint8Array;
}

/** Where the texts go. Only a dry run needs `refusalsOf`. */
export interface ImportTarget extends Pick<FileStore, 'read'>, Partial<Pick<FileStore, 'refusalsOf'>> {
  apply(changes: TextChange[], options: { author: string }): Promise<Attempt>;
}

export const importFile = (
  file: string,
  folder: string,
  options: ImportOptions,
  progress = silently,
): Promise<ImportResult> =>
  importInto(new FileStore(folder, options.consumer), { file, bytes: readFile(file) }, options, progress);

/** Takes in the translations of a file that `export` wrote. All that are not refused are one batch. */
export async function importInto(
  store: ImportTarget,
  returned: ReturnedFile,
  options: ImportOptions,
  progress = silently,
): Promise<ImportResult> {
  const { changes: wanted, unchanged, refused, warnings } = planImport(returned, await store.read(), options, progress);
  const author = `import of ${path.basename(returned.file)}`;
  const {
    applied: changes,
    refusals,
    batch,
  } = await applyAllowed(wanted, async (some) =>
    options.dryRun ? { refusals: await store.refusalsOf!(some) } : store.apply(some, { author }),
  );
  for (const { change, message } of refusals)
    refused.push({ baseName: change.baseName, key: change.key, locale: change.locale, reason: message });
  const stale = changes.flatMap(({ baseName, key, locale, stale: isStale }) =>
    isStale ? { baseName, key, locale } : [],
  );
  const doubts = changes.length && !options.dryRun ? warningsOn(changes, await store.read()) : [];
  return { imported: changes.length, stale, unchanged, refused, warnings: [...warnings, ...doubts], batch: batch?.id };
}

const idOf = ({ baseName, key, locale }: RowId): string => `${baseName}:${key} (${locale})`;

/** What `check` says of the texts that have come in, such as that one lacks an argument or a plural form. */
function warningsOn(changes: TextChange[], texts: PackageTexts): string[] {
  const ids = new Set(changes.map(idOf));
  const rows = [...new Set(changes.map(({ locale }) => locale))].flatMap((tag) => texts.rows(Locale.parse(tag)));
  return rows.flatMap((row) =>
    ids.has(idOf(row))
      ? row.problems.flatMap(({ code, message }) => (code === 'STALE_TRANSLATION' ? [] : `${idOf(row)}: ${message}`))
      : [],
  );
}

export function planImport(
  { file, bytes }: ReturnedFile,
  texts: PackageTexts,
  { locale: named, force }: ImportOptions,
  progress = silently,
): ImportPlan {
  const { units, warnings } = readDelivery({ file, bytes }, texts, named);
  const plan: ImportPlan = { changes: [], unchanged: 0, refused: [], warnings };
  const stop = (reason: string): never => {
    throw new Failure(`Nothing was imported, because ${shown(file)} ${reason}.`);
  };
  const tickets = units.flatMap(({ ticket }) => ticket ?? []);
  if (tickets.some(({ project }) => project !== stampOf('project', texts.consumer.name)))
    stop(`was exported from another project than ${texts.consumer.name}`);
  if (!texts.isOverride && tickets.some(({ layer }) => layer === 'o'))
    stop(`was exported from an override, and ${texts.package.name} is none. Name the override's folder`);

  const byLanguage = [...groupBy(units, ({ language }) => String(language)).values()];
  const meant = named ? byLanguage.filter(([first]) => isSameLanguage(first!.language, named)) : byLanguage;
  if (byLanguage.length && !meant.length) stop(`is in ${byLanguage[0]![0]!.language}, and not in ${named}`);
  for (const own of meant) {
    const locale = localeOfUnits(own, texts, stop);
    const { byRow, strangers } = matchUnits(
      own,
      texts.rows(locale).filter((row) => texts.isMessage(row)),
    );
    if (!byRow.size) stop(`has no key of ${texts.consumer.name}, so it may be for another project`);
    const hasItsSource = ([row, some]: [Row, Returned[]]): boolean =>
      some.some(({ ticket }) => !ticket || ticket.source === stampOfSource(row));
    if (strangers.length >= byRow.size && ![...byRow].some(hasItsSource))
      stop(`has no source text of ${texts.consumer.name}, so it may be for another project`);
    const refuse = ({ baseName = '', key }: { baseName?: string | undefined; key: string }, reason: string): number =>
      plan.refused.push({ baseName, key, locale: String(locale), reason });

    for (const [row, some] of progress('Merging', [...byRow])) {
      const merged = mergeMessage(row, some, texts.settingOf(row), force);
      if (merged?.change) plan.changes.push(merged.change);
      else if (merged) refuse(row, merged.reason);
      else plan.unchanged++;
    }
    for (const some of groupBy(strangers, ({ unit }) => `${unit.baseName}\0${unit.name}`).values()) {
      const withWork = some.find(({ unit }) => hasWork(unit));
      if (withWork) refuse({ baseName: withWork.unit.baseName, key: withWork.unit.name }, withWork.reason);
      else plan.unchanged++;
    }
  }
  return plan;
}

/** Whether someone has translated a unit since it left. */
function hasWork({ target, source, ticket, mark }: Returned): boolean {
  const text = target.map((each) => (typeof each === 'string' ? each : '\ufffc')).join('');
  return text.trim() !== '' && stampOfText(text) !== ticket?.text && !(mark === 'new' && text === source);
}

/** The tags that a file's language may stand for, since a tool may have made `uk-UA` of `uk`, or the other way round. */
function tagsFor(language: Locale, texts: PackageTexts): string[] {
  const related = texts.locales.filter((each) => texts.languageOf(each).language === language.language);
  return [...new Set([language, texts.localeFor(language), ...lineageOf(language), ...related].map(String))];
}

function localeOfUnits(units: Returned[], texts: PackageTexts, stop: (reason: string) => never): Locale {
  const { language } = units[0]!;
  const tickets = units.flatMap(({ ticket }) => ticket ?? []);
  const tag = tickets.length
    ? tagsFor(language, texts).find((each) => tickets.every(({ locale }) => locale === stampOf('locale', each)))
    : String(texts.localeFor(language));
  if (tag === undefined) return stop(`says that it is in ${language}, but was exported for another language`);
  // A pack gains a language only from a file that it has been asked for itself.
  const isForeign =
    texts.package !== texts.consumer &&
    texts.locales.length > 0 &&
    !texts.locales.some((each) => isSameLanguage(texts.languageOf(each), language));
  if (isForeign && tickets[0]?.origin !== stampOf('origin', texts.package.name))
    stop(
      `is in ${language}, and ${texts.package.name} has only ${texts.locales.join(', ')}. To add a language to the pack, export it from the pack`,
    );
  return Locale.parse(tag);
}

/** A converter may drop a file's language. Its tickets still have it, if it is one of the package's or has two letters. */
function languageOfTickets(text: string, texts: PackageTexts): Locale | undefined {
  const [ticket] = ticketsIn(text);
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const tags = [...texts.locales.map(String), ...letters.flatMap((first) => letters.map((second) => first + second))];
  const tag = ticket && tags.find((each) => stampOf('locale', each) === ticket.locale);
  return tag ? texts.languageOf(Locale.parse(tag)) : undefined;
}

function readDelivery({ file, bytes }: ReturnedFile, texts: PackageTexts, named: Locale | undefined): Delivery {
  try {
    // A file may come back under any name, so its content says what it is.
    const head = new TextDecoder(markedEncoding(bytes)?.replace('utf-32', 'utf-8')).decode(bytes.subarray(0, 65_536));
    if (head.startsWith('PK'))
      throw new LocalepackError('MALFORMED_FILE', 'This is a workbook or an archive. Save it as CSV UTF-8');
    if (!head.trim()) throw new LocalepackError('MALFORMED_FILE', 'The file is empty');
    const assumed = named ?? languageOfTickets(head, texts);
    if (/^\s*</.test(head)) return readXliff(bytes, assumed);
    if (/\.pot?$/i.test(file) || /^msgid\s+""\s+msgstr/m.test(head)) return readExchangePo(bytes, assumed);
    return readCsv(bytes, texts.sourceLanguage, (language) => tagsFor(language, texts));
  } catch (error) {
    throw error instanceof LocalepackError ? located(error, error.code, { file }, 'Nothing was imported. ') : error;
  }
}

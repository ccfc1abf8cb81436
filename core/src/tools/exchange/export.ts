import { bytesIfAny, destinationOf, writeAtomically } from '../../node/disk/atomic-write.js';
import { isInside } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { LocalepackError } from '../../portable/base/errors.js';
import { isRoot, type Locale } from '../../portable/locale/locale.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { silently } from '../output/progress.js';
import { shown } from '../output/wording.js';
import { refusal } from '../output/written-files.js';
import { countsOfCategories } from '../texts/boxes/counts.js';
import { idOfPlace } from '../texts/file-links.js';
import { FileStore } from '../texts/file-store/file-store.js';
import type { PackageTexts } from '../texts/file-store/package-texts.js';
import type { Row } from '../texts/row.js';
import { csv } from './csv/write.js';
import { planImport } from './import.js';
import { exchangePo } from './po.js';
import { ticketsIn } from './ticket.js';
import type { Shipment } from './unit.js';
import { unitsOf } from './units.js';
import { xliff1, xliff2 } from './xliff/write.js';

/** The writer of each format. Only a CSV file has room for several locales. */
const WRITERS = {
  xliff: ([only]: Shipment[]) => xliff1(only!),
  xliff2: ([only]: Shipment[]) => xliff2(only!),
  csv,
  po: ([only]: Shipment[]) => exchangePo(only!),
};

export type ExchangeFormat = keyof typeof WRITERS;
export const EXCHANGE_FORMATS = Object.keys(WRITERS);

const BY_EXTENSION: Readonly<Record<string, ExchangeFormat>> = {
  '.xlf': 'xliff',
  '.xliff': 'xliff',
  '.csv': 'csv',
  '.po': 'po',
};

export interface ExportOptions {
  consumer?: string;
  locale: Locale[];
  out: string;
  /** Default: the one that the file's extension names. */
  format?: ExchangeFormat;
  /** Only the messages that are missing, broken or stale. */
  todo?: boolean;
  force?: boolean;
}

export interface ExportResult {
  file: string;
  format: ExchangeFormat;
  locales: { locale: string; messages: number; units: number }[];
  warnings: string[];
}

export async function exportFile(folder: string, options: ExportOptions, progress = silently): Promise<ExportResult> {
  const file = path.resolve(options.out);
  const format = options.format ?? BY_EXTENSION[path.extname(file).toLowerCase()];
  if (!format) throw new UsageFailure('Name a file that ends in .xlf, .csv or .po, or pass --format.');
  const texts = await new FileStore(folder, options.consumer).read();
  const locales = texts.localesFor(options.locale);
  if (locales.length > 1 && format !== 'csv') throw new UsageFailure('Only a CSV file has room for several locales.');
  if (texts.package === texts.consumer && locales.some((each) => each.equals(texts.sourceLanguage) || isRoot(each)))
    throw new UsageFailure(
      `${texts.sourceLanguage} is the source language. To have it reworded, export from an override: localepack create ${texts.sourceLanguage} --override`,
    );
  requireFreePlace(file, texts, Boolean(options.force));

  const { content, ...made } = exportTexts(
    texts,
    locales,
    { format, rowsToDo: options.todo ? (locale) => texts.rows(locale) : undefined },
    progress,
  );
  writeAtomically([[file, content]]);
  return { file, format, ...made };
}

/** @param rowsToDo If it is given, only the messages that are not current among these rows are exported. */
export function exportTexts(
  texts: PackageTexts,
  locales: Locale[],
  { format, rowsToDo }: { format: ExchangeFormat; rowsToDo?: ((locale: Locale) => Row[]) | undefined },
  progress = silently,
): Pick<ExportResult, 'locales' | 'warnings'> & { content: string } {
  const rows = locales.map((locale) => texts.rows(locale).filter((row) => texts.isMessage(row)));
  const toDo =
    rowsToDo &&
    new Set(
      locales.flatMap(rowsToDo).flatMap((row) => (row.state !== 'current' && texts.counts(row) ? idOfPlace(row) : [])),
    );
  const shipments = locales.map((locale, index): Shipment => {
    const chosen = rows[index]!.filter((row) => !toDo || toDo.has(idOfPlace(row)));
    const units = Array.from(progress('Exporting', chosen), (row) => unitsOf(row, texts)).flat();
    return {
      project: texts.consumer.name,
      sourceLanguage: texts.sourceLanguage,
      language: texts.languageOf(locale),
      units,
    };
  });
  return {
    content: [...WRITERS[format](shipments)].join(''),
    locales: shipments.map(({ language, units }) => ({
      locale: String(language),
      messages: new Set(units.map(idOfPlace)).size,
      units: units.length,
    })),
    warnings: rows.flatMap((own) => warningOnPlurals(own, texts) ?? []),
  };
}

/** vue-i18n's own rule knows only a singular and a plural, so a translator could not give a language any more forms. */
function warningOnPlurals(rows: Row[], texts: PackageTexts): string | undefined {
  const plural = rows.find(
    (row) => texts.settingOf(row).syntax.readsPluralForms && /\s\|\s/.test(String(row.source?.text)),
  );
  if (!plural) return undefined;
  const { language, pluralForms } = texts.settingOf(plural);
  const needed = [...countsOfCategories(language, 'cardinal')].flatMap(([name, counts]) =>
    counts.some((count) => Number.isInteger(count) && count < 1000) ? name : [],
  );
  if (pluralForms || needed.length <= 2) return undefined;
  return `The plurals have fewer forms than ${language} needs. Add this to the manifest, and export again: "pluralForms": ${JSON.stringify({ [String(language)]: needed })}`;
}

/** The file that is there may be what an agency has sent back, so only an export with no work waiting in it is replaced. */
function requireFreePlace(file: string, texts: PackageTexts, force: boolean): void {
  const resources = [texts.package, texts.consumer].map(({ directory, manifest }) =>
    destinationOf(path.join(directory, manifest.resources)),
  );
  if (file.toLowerCase().endsWith('.po') && resources.some((each) => isInside(each, destinationOf(file))))
    throw refusal(file, 'is in the resources folder, where it would be read as a bundle');
  const bytes = force ? undefined : bytesIfAny(file);
  if (!bytes?.length) return;
  const stop = (why: string): never => {
    throw new Failure(
      `Nothing was written, because ${shown(file)} ${why}. Choose another name with --out, or replace it with --force.`,
    );
  };
  let hasWork: boolean;
  try {
    hasWork = planImport({ file, bytes }, texts, {}).changes.length > 0;
  } catch (error) {
    const isDamagedExport =
      error instanceof LocalepackError && ticketsIn(Buffer.from(bytes).toString('latin1')).length > 0;
    if (isDamagedExport) return;
    return stop('exists, and is no export of this project');
  }
  if (hasWork) stop('has translations that are not imported yet');
}

// Export and import, for a page.
import type { Locale } from '../../../portable/locale/locale.js';
import { exportTexts } from '../../exchange/export.js';
import { importInto, type ReturnedFile } from '../../exchange/import.js';
import { FORCE_ADVICE } from '../../exchange/merge.js';
import type { ExportFormat, Imported } from '../protocol.js';
import type { Snapshot } from './snapshot.js';
import type { Download, Workbench } from './workbench.js';

export const FILE_KINDS: Record<ExportFormat, { extension: string; type: string }> = {
  xliff: { extension: 'xlf', type: 'application/xliff+xml' },
  xliff2: { extension: 'xlf', type: 'application/xliff+xml' },
  csv: { extension: 'csv', type: 'text/csv' },
  po: { extension: 'po', type: 'text/x-gettext-translation' },
};

/** A package's name as npm has it in the name of a tarball. */
export const fileNameOf = (packageName: string): string => packageName.replace(/^@/, '').replace(/[^\w.-]+/g, '-');

export function exported(snapshot: Snapshot, locale: Locale, format: ExportFormat, isToDo: boolean): Download {
  const { texts } = snapshot;
  const rowsToDo = isToDo ? () => snapshot.sheetOf(locale).rows : undefined;
  const { content } = exportTexts(texts, [locale], { format, rowsToDo });
  const { extension, type } = FILE_KINDS[format];
  const name = `${fileNameOf(texts.consumer.name)}-${texts.languageOf(locale)}.${extension}`;
  return { name, type: `${type}; charset=utf-8`, content };
}

export async function imported(workbench: Workbench, file: ReturnedFile, force: boolean): Promise<Imported> {
  const { refused, stale, ...rest } = await importInto(
    { read: async () => (await workbench.read()).texts, apply: (...call) => workbench.apply(...call) },
    file,
    { force },
  );
  return {
    ...rest,
    stale: stale.length,
    conflicts: refused.filter(({ reason }) => reason.endsWith(FORCE_ADVICE)).length,
    refused: refused.map((each) => ({ ...each, reason: each.reason.replace(FORCE_ADVICE, '') })),
  };
}

// Export and import, for a page.
import type { Locale } from '../../../portable/locale/locale.js';
import { exportTexts } from '../../exchange/export.js';
import { importInto, type ReturnedFile } from '../../exchange/import.js';
import { FORCE_ADVICE } from '../../exchange/merge.js';
import { OverrideTexts } from '../../overrides/override-texts.js';
import { planLoading } from '../../overrides/packing.js';
import { faultOfTerm } from '../../overrides/plan.js';
import { type PackageFiles, tarballOf } from '../../packs/tarball.js';
import { isGzip } from '../../packs/unpack.js';
import type { TermChange } from '../../texts/store.js';
import type { ExportFormat, Imported } from '../protocol.js';
import { applyWithTerms } from './batches.js';
import type { Snapshot } from './snapshot.js';
import type { Download, Workbench } from './workbench.js';

export const FILE_KINDS: Record<ExportFormat, { extension: string; type: string }> = {
  xliff: { extension: 'xlf', type: 'application/xliff+xml' },
  xliff2: { extension: 'xlf', type: 'application/xliff+xml' },
  csv: { extension: 'csv', type: 'text/csv' },
  po: { extension: 'po', type: 'text/x-gettext-translation' },
};

/** A package's name as npm has it in the name of a tarball. */
const fileNameOf = (packageName: string): string => packageName.replace(/^@/, '').replace(/[^\w.-]+/g, '-');

export function exported(snapshot: Snapshot, locale: Locale, format: ExportFormat, isToDo: boolean): Download {
  const { texts } = snapshot;
  const rowsToDo = isToDo ? () => snapshot.sheetOf(locale).rows : undefined;
  const { content } = exportTexts(texts, [locale], { format, rowsToDo });
  const { extension, type } = FILE_KINDS[format];
  const name = `${fileNameOf(texts.consumer.name)}-${texts.languageOf(locale)}.${extension}`;
  return { name, type: `${type}; charset=utf-8`, content };
}

export async function imported(workbench: Workbench, file: ReturnedFile, force: boolean): Promise<Imported> {
  const { texts } = await workbench.read();
  if (texts instanceof OverrideTexts && (isGzip(file.bytes) || /\.tgz$/i.test(file.file)))
    return loaded(workbench, file, texts);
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

/** Takes in a pack. Its texts replace those that are there, and none is removed. */
async function loaded(workbench: Workbench, { file, bytes }: ReturnedFile, texts: OverrideTexts): Promise<Imported> {
  const { changes, terms, unchanged, warnings } = planLoading(bytes, file, texts);
  const { applied, refusals, batch } = await applyWithTerms(workbench, changes, terms, `import of ${file}`);
  const isTaken = ({ term, locale }: TermChange): boolean =>
    Boolean(batch?.terms?.some((each) => each.term === term && each.locale === locale));
  const refusedTerms = terms.flatMap((each) =>
    isTaken(each)
      ? []
      : {
          baseName: '',
          key: each.term,
          locale: each.locale,
          reason: faultOfTerm(each, texts) ?? 'The word has been changed meanwhile, or there are too many.',
        },
  );
  return {
    imported: applied.length + terms.length - refusedTerms.length,
    stale: applied.filter(({ stale }) => stale).length,
    unchanged,
    refused: [
      ...refusals.map(({ change: { baseName, key, locale }, message }) => ({ baseName, key, locale, reason: message })),
      ...refusedTerms,
    ],
    conflicts: 0,
    warnings,
    batch: batch?.id,
  };
}

export const packageDownload = (name: string, version: string | undefined, files: PackageFiles): Download => ({
  name: `${fileNameOf(version ? `${name}-${version}` : name)}.tgz`,
  type: 'application/gzip',
  content: tarballOf(files),
});

import { Command, InvalidArgumentError } from 'commander';
import { statOf } from '../../../node/disk/files.js';
import { path } from '../../../node/disk/node.js';
import { importFile, type ImportOptions } from '../../exchange/import.js';
import { count } from '../../output/wording.js';
import type { RowId } from '../../texts/row.js';
import { consumerOption, examples, jsonOption, toFolder, toLocale } from '../arguments.js';
import { paint, plain, print, printJson, printWarning, PROBLEMS_FOUND, withProgress } from '../terminal.js';

interface Options extends ImportOptions {
  json?: boolean;
}

const MOST_WARNINGS = 20;

function toFile(value: string): string {
  if (statOf(value)?.isFile()) return path.resolve(value);
  throw new InvalidArgumentError('There is no such file.');
}

export const importCommand = new Command('import')
  .description('take in the translations of a file that export wrote')
  .argument('<file>', 'the XLIFF, CSV or PO file that has come back', toFile)
  .argument('[folder]', 'the folder of a pack or of a consumer (default: this folder)', toFolder)
  .option('--dry-run', 'say what would come in, and write nothing')
  .option('--force', "take the file's text even where the project's has changed since the export")
  .option('--locale <tag>', 'take only this language, and assume it if the file names none', toLocale)
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('import uk.xlf', 'import texts.csv shop-locale-de --dry-run'))
  .action((file: string, folder: string | undefined, options: Options) => run(file, folder ?? process.cwd(), options));

async function run(file: string, folder: string, options: Options): Promise<void> {
  const { imported, stale, unchanged, refused, warnings } = await importFile(file, folder, options, withProgress);
  for (const message of warnings.slice(0, MOST_WARNINGS)) printWarning({ message });
  if (warnings.length > MOST_WARNINGS)
    printWarning({ message: `check lists the ${warnings.length - MOST_WARNINGS} other warnings.` });
  if (refused.length) process.exitCode = PROBLEMS_FOUND;
  if (options.json) return printJson({ imported, unchanged, refused, ...(stale.length > 0 && { stale }) });
  const nameOf = ({ baseName, key, locale }: RowId): string => plain(`${baseName}:${key} (${locale})`);
  for (const each of stale)
    print(
      `${paint('yellow', 'stale')} ${nameOf(each)}: it needs a review, or its source text has changed since the export`,
    );
  for (const each of refused) print(`${paint('red', 'refused')} ${nameOf(each)}: ${plain(each.reason)}`);
  print(
    `${options.dryRun ? 'Would import' : 'Imported'} ${count(imported, 'message')}. ${unchanged} unchanged, ${refused.length} refused.`,
  );
}

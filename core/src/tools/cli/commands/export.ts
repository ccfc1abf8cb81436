import { Command, Option } from 'commander';
import { EXCHANGE_FORMATS, exportFile, type ExportOptions } from '../../exchange/export.js';
import { count, shown } from '../../output/wording.js';
import { consumerOption, examples, jsonOption, toFolder, toLocales } from '../arguments.js';
import { plain, print, printJson, printWarning, withProgress } from '../terminal.js';

interface Options extends ExportOptions {
  json?: boolean;
}

export const exportCommand = new Command('export')
  .description('write the texts of a locale as XLIFF, CSV or PO, for a translator')
  .argument('[folder]', 'the folder of a pack or of a consumer (default: this folder)', toFolder)
  .requiredOption('--locale <tag>', 'the language to translate into; may be repeated for CSV', toLocales)
  .requiredOption('--out <file>', 'the file to write, ending in .xlf, .csv or .po')
  .addOption(
    new Option('--format <name>', 'the format, if the ending is not to decide; xliff is version 1.2').choices(
      EXCHANGE_FORMATS,
    ),
  )
  .option('--todo', 'only the messages that are missing, broken or stale')
  .option('--force', 'replace the file even if it has translations that are not imported')
  .addOption(consumerOption())
  .addOption(jsonOption())
  .addHelpText(
    'after',
    examples('export --locale uk --out uk.xlf --todo', 'export --locale de --locale fr --out texts.csv'),
  )
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const { file, format, locales, warnings } = await exportFile(folder, options, withProgress);
  for (const message of warnings) printWarning({ message });
  if (options.json) return printJson({ file: shown(file), format, locales });
  for (const { locale, messages, units } of locales)
    print(
      plain(
        `${shown(file)} has ${count(messages, 'message')} for ${locale}${units === messages ? '' : `, in ${count(units, 'unit')}`}.`,
      ),
    );
  if (options.todo && locales.every(({ messages }) => !messages))
    print('Nothing is left to do. Without --todo, it has every message.');
}

import { Command } from 'commander';
import { findPackageRoot } from '../../../node/disk/package-root.js';
import { searchPath } from '../../../node/packages/discovery.js';
import type { Locale } from '../../../portable/locale/locale.js';
import { Failure } from '../../output/failure.js';
import { count, shown } from '../../output/wording.js';
import { mistakesIn } from '../../project/search-path.js';
import { refreshFolder } from '../../served/refresh.js';
import { brandingOption, examples, jsonOption, localesOption, toFolder } from '../arguments.js';
import { print, printJson, printWarning } from '../terminal.js';

interface Options {
  application?: string;
  branding?: string;
  locales?: Locale[];
  strict?: boolean;
  json?: boolean;
}

export const refresh = new Command('refresh')
  .description('give a page that is already built the packs that are installed now, for a static host')
  .argument('<output>', 'the folder that the page was built into, with localepack({ served: true })', toFolder)
  .option('--application <folder>', 'the project whose packs to use (default: this folder)', toFolder)
  .addOption(localesOption('offer only these, such as en,de (default: all)'))
  .addOption(brandingOption())
  .option('--strict', 'write nothing if a pack is broken, or has a broken or stale text')
  .addOption(jsonOption())
  .addHelpText('after', examples('refresh dist', 'refresh dist --locales en,de --strict'))
  .action(run);

async function run(output: string, { application = process.cwd(), json, ...rest }: Options): Promise<void> {
  if (!findPackageRoot(application) && !searchPath().length) {
    const message = `${application} is in no project, so no installed pack is found. Run this where the packs are installed, or pass --application.`;
    if (rest.strict) throw new Failure(message);
    printWarning({ message });
  }
  // A volume that is not mounted would otherwise take every language from the page, and say nothing.
  const mistakes = searchPath().flatMap(mistakesIn);
  const missing = mistakes.find(({ file }) => searchPath().includes(file));
  if (missing && rest.strict) throw new Failure(`Nothing was written. ${missing.message}`);
  mistakes.forEach(printWarning);
  const options = { ...rest, module: application, application, onWarning: printWarning };
  const { folder, locales, written, removed } = await refreshFolder(output, options);
  if (json) return printJson({ directory: shown(folder), locales, written, removed });
  const changes = `wrote ${count(written.length, 'file')} and removed ${removed.length}`;
  print(
    `${shown(folder)} has ${locales.join(', ')}; ${written.length + removed.length ? changes : 'nothing changed'}.`,
  );
}

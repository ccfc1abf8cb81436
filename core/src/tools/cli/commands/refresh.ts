import { Command } from 'commander';
import { findPackageRoot } from '../../../node/disk/package-root.js';
import { searchPath } from '../../../node/packages/discovery.js';
import { Failure } from '../../output/failure.js';
import { count, shown } from '../../output/wording.js';
import { refreshFolder } from '../../served/refresh.js';
import { brandingOption, examples, jsonOption, toFolder } from '../arguments.js';
import { print, printJson, printWarning } from '../terminal.js';

interface Options {
  application?: string;
  branding?: string;
  strict?: boolean;
  json?: boolean;
}

export const refresh = new Command('refresh')
  .description('give a page that is already built the packs that are installed now, for a static host')
  .argument('<output>', 'the folder that the page was built into, with localepack({ served: true })', toFolder)
  .option('--application <folder>', 'the project whose packs to use (default: this folder)', toFolder)
  .addOption(brandingOption())
  .option('--strict', 'fail on a broken pack instead of leaving it out')
  .addOption(jsonOption())
  .addHelpText('after', examples('refresh dist'))
  .action(run);

async function run(output: string, { application = process.cwd(), branding, strict, json }: Options): Promise<void> {
  if (!findPackageRoot(application) && !searchPath().length) {
    const message = `${application} is in no project, so no installed pack is found. Run this where the packs are installed, or pass --application.`;
    if (strict) throw new Failure(message);
    printWarning({ message });
  }
  const options = { module: application, application, branding, strict, onWarning: printWarning };
  const { folder, locales, written, removed } = await refreshFolder(output, options);
  if (json) return printJson({ directory: shown(folder), locales, written, removed });
  const changes = `wrote ${count(written.length, 'file')} and removed ${removed.length}`;
  print(
    `${shown(folder)} has ${locales.join(', ')}; ${written.length + removed.length ? changes : 'nothing changed'}.`,
  );
}

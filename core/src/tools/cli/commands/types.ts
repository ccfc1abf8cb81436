import { Command } from 'commander';
import { count, shown } from '../../output/wording.js';
import { type TypesOptions, writeTypes } from '../../types/types.js';
import { compatOption, examples, jsonOption, needlessForceOption, toFolder } from '../arguments.js';
import { print, printJson, PROBLEMS_FOUND } from '../terminal.js';

interface Options extends TypesOptions {
  json?: boolean;
}

export const types = new Command('types')
  .description("write a declaration file, so that TypeScript checks each bundle's keys and arguments")
  .argument('[folder]', 'the consumer (default: this folder)', toFolder)
  .option('--out <file>', 'the file to write (default: localepack.d.ts, in src if there is one)')
  .option('--check', 'write nothing, and fail if the file is out of date')
  .addOption(compatOption())
  .addOption(needlessForceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('types', 'types --check'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

function run(folder: string, options: Options): void {
  const { bundles, keys, wasUpToDate, ...result } = writeTypes(folder, options);
  const file = shown(result.file);
  const upToDate = wasUpToDate || !options.check;
  if (!upToDate) process.exitCode = PROBLEMS_FOUND;

  if (options.json) printJson({ file, bundles, keys, upToDate });
  else if (wasUpToDate) print(`${file} is up to date.`);
  else if (options.check) print(`${file} is out of date. Run: localepack types`);
  else print(`Wrote ${file}: ${count(bundles.length, 'bundle')}, ${count(keys, 'key')}.`);
}

import { Command, Option } from 'commander';
import { path } from '../../../node/disk/node.js';
import type { Locale } from '../../../portable/locale/locale.js';
import type { BuildTarget } from '../../compile/collect.js';
import { compileToFolder } from '../../compile/compiled-folder.js';
import { count, shown } from '../../output/wording.js';
import { consumerFolder } from '../../project/consumers.js';
import {
  brandingOption,
  compatOption,
  examples,
  jsonOption,
  localesOption,
  minCoverageOption,
  needlessForceOption,
  toFolder,
  toLocale,
} from '../arguments.js';
import { print, printJson, printWarning, PROBLEMS_FOUND, withProgress } from '../terminal.js';

interface Options {
  out: string;
  branding?: string;
  fallbackLocale?: Locale | false;
  timeZone?: string;
  currency?: string;
  isolate?: boolean;
  compat?: 'jdk';
  library?: string[];
  strict?: boolean;
  check?: boolean;
  target?: BuildTarget;
  brandings?: string[];
  separate?: string[];
  locales?: Locale[];
  minCoverage?: number;
  json?: boolean;
}

export const compile = new Command('compile')
  .description('write the installed bundles as plain ES modules, for bundlers and edge runtimes')
  .argument('[folder]', 'the application (default: this folder)', toFolder)
  .requiredOption('--out <dir>', 'a folder for the modules alone')
  .addOption(
    new Option('--target <runtime>', 'write only what this needs (default: all)').choices([
      'node',
      'browser',
      'portable',
    ]),
  )
  .addOption(localesOption('build in only these, such as en,de (default: all)'))
  .addOption(minCoverageOption('build in only the locales that have this much of the text'))
  .addOption(brandingOption())
  .option('--brandings <name...>', 'more brandings to build into a server')
  .option('--separate <baseName...>', 'bundles that get chunks of their own in a page')
  .option('--fallback-locale <tag>', "searched when a locale finds only the root (default: the runtime's)", toLocale)
  .option('--no-fallback-locale', 'search no other locale')
  .option('--time-zone <zone>', "for dates and times (default: the runtime's)")
  .option('--currency <code>', "what {0,number,currency} prints (default: the locale's)")
  .option('--isolate', 'keep the direction of each text argument from affecting its neighbours')
  .addOption(compatOption())
  .option('--library <package...>', 'a library with bundles that the application does not depend on directly')
  .option('--strict', 'fail on a broken pack instead of leaving it out')
  .option('--check', 'write nothing, and fail if the folder is out of date')
  .addOption(needlessForceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('compile --out src/messages', 'compile --out src/messages --check'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const settings = {
    ...options,
    fallbackLocale: options.fallbackLocale === false ? null : options.fallbackLocale,
    libraries: options.library?.map(consumerFolder),
    onWarning: printWarning,
  };
  const { directory, locales, outOfDate } = await compileToFolder(folder, settings, withProgress);
  const upToDate = !options.check || !outOfDate.length;
  if (!upToDate) process.exitCode = PROBLEMS_FOUND;
  if (options.json) return printJson({ directory: shown(directory), locales, upToDate });

  const index = shown(
    path.join(directory, !options.target || options.target === 'browser' ? 'index.js' : 'register.js'),
  );
  if (!options.check) print(`Wrote ${index} and ${count(locales.length, 'locale module')}: ${locales.join(', ')}`);
  else if (upToDate) print(`${shown(directory)} is up to date.`);
  else print(...outOfDate.map((file) => `${shown(file)} is out of date.`), 'Run the same command without --check.');
}

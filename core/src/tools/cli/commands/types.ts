import { Command, Option } from 'commander';
import { watchPaths } from '../../../node/disk/watcher.js';
import { count, shown } from '../../output/wording.js';
import { watchedInProject } from '../../project/watched.js';
import { followText } from '../../types/follow.js';
import { type TypesOptions, type TypesResult, writeTypes } from '../../types/types.js';
import { compatOption, examples, jsonOption, needlessForceOption, toFolder } from '../arguments.js';
import { plain, print, printJson, PROBLEMS_FOUND } from '../terminal.js';

interface Options extends TypesOptions {
  json?: boolean;
  watch?: boolean;
}

export const types = new Command('types')
  .description("write a declaration file, so that TypeScript checks each bundle's keys and arguments")
  .argument('[folder]', 'the consumer (default: this folder)', toFolder)
  .option('--out <file>', 'the file to write (default: localepack.d.ts, in src if there is one)')
  .option('--strict', 'make TypeScript refuse a base name that is not declared')
  .option('--check', 'write nothing, and fail if the file is out of date')
  .addOption(new Option('--watch', 'write the file again whenever the text changes').conflicts('check'))
  .addOption(compatOption())
  .addOption(needlessForceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('types', 'types --strict --watch', 'types --check'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, given: Options): Promise<void> {
  // `--check` alone takes the file as strict or not, whichever it is.
  const options = { ...given, strict: given.check ? given.strict : Boolean(given.strict) };
  if (options.watch) await watch(folder, options);
  else report(writeTypes(folder, options), options);
}

/** This goes on until the process is stopped. */
function watch(folder: string, options: Options): Promise<never> {
  const warn = (message: string): void => console.error(plain(message));
  function update(): void {
    const result = followText(folder, options, warn);
    if (result) report(result, options);
  }
  watchPaths(
    () => watchedInProject(folder),
    update,
    (error) => warn((error as Error).message),
  );
  update();
  if (!options.json) print('Watching the text. Press Ctrl+C to stop.');
  // The watcher's own timers do not keep a process alive.
  return new Promise(() => setInterval(() => {}, 60_000));
}

function report({ bundles, keys, wasUpToDate, wasStrict, ...result }: TypesResult, options: Options): void {
  const file = shown(result.file);
  const upToDate = wasUpToDate || !options.check;
  if (!upToDate) process.exitCode = PROBLEMS_FOUND;
  if (result.fault) console.error(plain(`${result.fault} Until it does, its type takes no arguments.`));

  if (options.json) printJson({ file, bundles, keys, upToDate });
  else if (wasUpToDate) print(`${file} is up to date.`);
  else if (options.check)
    print(`${file} is out of date. Run: localepack types${wasStrict || options.strict ? ' --strict' : ''}`);
  else {
    print(`Wrote ${file}: ${count(bundles.length, 'bundle')}, ${count(keys, 'key')}.`);
    if (wasStrict && !options.strict)
      print('It was strict, and now takes any base name. To keep it strict, add --strict.');
  }
}

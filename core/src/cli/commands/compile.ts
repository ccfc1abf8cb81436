import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import type { Locale } from '../../locale/locale.js';
import { BROWSER_BUILD, compileProject, GENERATED } from '../../project/compile.js';
import { brandingOption, compatOption, examples, forceOption, jsonOption, toFolder, toLocale } from '../arguments.js';
import { consumerFolder } from '../consumers.js';
import { type Files, packageJson, writeFiles } from '../output.js';
import { count, print, printJson, printWarning, shown } from '../terminal.js';

interface Options {
  out: string;
  branding?: string;
  fallbackLocale?: Locale | false;
  timeZone?: string;
  compat?: 'jdk';
  library?: string[];
  strict?: boolean;
  force?: boolean;
  json?: boolean;
}

export const compile = new Command('compile')
  .description('write the installed bundles as plain ES modules, for bundlers and edge runtimes')
  .argument('[folder]', 'the application (default: this folder)', toFolder)
  .requiredOption('--out <dir>', 'a folder for the modules alone')
  .addOption(brandingOption())
  .option('--fallback-locale <tag>', "searched when a locale finds only the root (default: the runtime's)", toLocale)
  .option('--no-fallback-locale', 'search no other locale')
  .option('--time-zone <zone>', "for dates and times (default: the runtime's)")
  .addOption(compatOption())
  .option('--library <package...>', 'a library with bundles that the application does not depend on directly')
  .option('--strict', 'fail on a broken pack instead of leaving it out')
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('compile --out src/messages --force'))
  .action((folder: string | undefined, options: Options) => run(folder ?? process.cwd(), options));

async function run(folder: string, options: Options): Promise<void> {
  const { branding, timeZone, compat, strict } = options;
  const fallbackLocale = options.fallbackLocale === false ? null : options.fallbackLocale;
  const { index, chunks } = await compileProject(
    folder,
    {
      branding,
      timeZone,
      compat,
      strict,
      fallbackLocale,
      libraries: options.library?.map(consumerFolder),
      onWarning: printWarning,
    },
    { runtime: './runtime.js', styles: '../styles.js', chunk: (tag) => `./locales/${tag}.js` },
  );

  const out = path.resolve(options.out);
  const locales = path.join(out, 'locales');
  // The runtime is copied, so the folder needs nothing installed and works the same under any later release.
  const copied = ['runtime.js', 'styles.js', 'index.d.ts'].map(
    (name) => [path.join(out, name), fs.readFileSync(path.join(BROWSER_BUILD, name))] as const,
  );
  const files: Files = new Map<string, string | Uint8Array>([
    [path.join(out, 'index.js'), index],
    ...copied,
    ...Array.from(chunks, ([tag, source]) => [path.join(locales, `${tag}.js`), source] as const),
  ]);
  // Not even --force may replace a real package's manifest.
  const manifest = path.join(out, 'package.json');
  if (!fs.existsSync(manifest)) files.set(manifest, packageJson({ type: 'module' }));
  writeFiles(files, options.force);

  for (const file of options.force ? fs.readdirSync(locales).map((name) => path.join(locales, name)) : []) {
    if (!files.has(file) && file.endsWith('.js') && fs.readFileSync(file, 'utf8').startsWith(GENERATED))
      fs.rmSync(file);
  }
  if (options.json) printJson({ directory: shown(out), locales: [...chunks.keys()] });
  else
    print(
      `Wrote ${shown(path.join(out, 'index.js'))} and ${count(chunks.size, 'locale module')}: ${[...chunks.keys()].join(', ')}`,
    );
}

import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import { isRoot, Locale } from '../../locale/locale.js';
import { entriesOf } from '../../project/contents.js';
import { type BundleFile, takeInventory, withoutBrandings } from '../../project/inventory.js';
import { isInside } from '../../spi/disk/files.js';
import { covers, serviceOf } from '../../spi/names.js';
import { examples, forceOption, jsonOption, toEncoding, toFolder, toLocale, toPackageName } from '../arguments.js';
import { localesOf } from '../coverage.js';
import { Failure, WRONG_USAGE } from '../failure.js';
import { type Files, packageJson, requireNew, writeFiles } from '../output.js';
import { folderAsPackage } from '../plain-folder.js';
import { servicesFor } from '../services.js';
import { count, paint, plain, print, printJson, printWarning, shown, withProgress } from '../terminal.js';

interface Options {
  name: string;
  out: string;
  encoding?: string;
  rootLocale?: Locale;
  force?: boolean;
  json?: boolean;
}

const LEGAL = /^(licen[cs]e|notice|copying)(\.\w+)?$/i;

export const split = new Command('split')
  .description('turn a Java-style resources folder into a consumer and one pack for each language')
  .argument('<folder>', 'the resources folder', toFolder)
  .requiredOption('--name <name>', "the consumer's package name", toPackageName)
  .requiredOption('--out <dir>', 'where to put the packages')
  .option('--encoding <name>', 'the encoding of the files, if it is a legacy one', toEncoding)
  .option('--root-locale <tag>', 'the language of the files without a suffix (default: en)', toLocale)
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('split src/main/resources --name shop --out packages'))
  .action(run);

function run(folder: string, options: Options): void {
  const { name, encoding, rootLocale } = options;
  const out = path.resolve(options.out);
  const inventory = takeInventory(folderAsPackage(folder, options), true);
  // An output folder inside the input holds an earlier run, not more input.
  const isInput = (file: string): boolean =>
    !isInside(folder, out) || !file.startsWith(path.join(out, name)) || path.dirname(file) === out;
  const files = inventory.files.filter(({ file }) => isInput(file));
  if (!files.length) throw new Failure(`${shown(folder)} has no .properties, .json or .xml bundles.`, WRONG_USAGE);

  const legal = inventory.others.filter((file) => LEGAL.test(path.relative(folder, file)));
  const others = inventory.others
    .filter((file) => !legal.includes(file))
    .map((file) => ({ file, reason: 'it is not a bundle' }));
  const unplaced = [...inventory.strays, ...others].filter(({ file }) => isInput(file));

  const baseNames = new Set(files.map((file) => file.name));
  const uses = servicesFor(baseNames);
  const languages = [...new Set(files.map(({ locale }) => locale.language))].filter(Boolean).sort();
  const packages = [
    {
      name,
      description: `The text of ${name}`,
      files: files.filter(({ locale }) => isRoot(locale)),
      manifest: { uses, rootLocale },
    },
    ...languages.map((language) => {
      const own = files.filter(({ locale }) => locale.language === language);
      const description = `${Locale.of(language).displayName('en')} translation of ${name}`;
      return {
        name: `${name}-locale-${language}`,
        description,
        files: own,
        manifest: { provides: provisions(own, uses, baseNames) },
      };
    }),
  ].map((each) => ({ ...each, directory: path.join(out, each.name) }));

  const output: Files = new Map();
  for (const { directory, files, manifest, name, description } of packages) {
    const published = ['resources', ...legal.map((file) => path.basename(file))];
    const fields = {
      name,
      version: '1.0.0',
      description,
      keywords: ['localepack'],
      files: published,
      localepack: { ...manifest, encoding },
    };
    output.set(path.join(directory, 'package.json'), packageJson(fields));
    for (const file of legal) output.set(path.join(directory, path.basename(file)), fs.readFileSync(file));
    for (const { file } of files)
      output.set(path.join(directory, 'resources', path.relative(folder, file)), fs.readFileSync(file));
  }
  requireNew(
    packages.map(({ directory }) => directory),
    options.force,
  );
  writeFiles(output, options.force);
  for (const file of withProgress('Reading', files)) warnIfBroken(file);

  const report = {
    packages: packages.map(({ name, directory, files }) => ({
      name,
      directory: shown(directory),
      files: files.length,
      locales: localesOf(files),
    })),
    copied: legal.map(shown),
    unplaced: unplaced.map(({ file, reason }) => ({ file: shown(file), reason })),
  };
  if (options.json) return printJson(report);
  for (const { directory, files, locales } of report.packages) {
    print(
      `${directory}  ${paint('dim', `${count(files, 'file')} (${locales.map((each) => (isRoot(each) ? 'root' : each)).join(', ') || 'no root'})`)}`,
    );
  }
  if (legal.length) print(`Copied into every package: ${report.copied.map((file) => path.basename(file)).join(', ')}`);
  if (unplaced.length)
    print(
      '',
      paint('yellow', 'Not placed:'),
      ...report.unplaced.map(({ file, reason }) => plain(`  ${file}: ${reason}`)),
    );
}

function provisions(files: BundleFile[], uses: string[], baseNames: Set<string>): object[] {
  // `Messages_acme` may be a branding, which is provided under the service of `Messages`.
  const services = files
    .flatMap((file) => withoutBrandings(file.name).filter((name) => baseNames.has(name)))
    .map(serviceOf);
  const locales = localesOf(files);
  return uses
    .filter((used) => services.some((service) => covers(used, service)))
    .map((service) => ({ service, locales }));
}

function warnIfBroken(file: BundleFile): void {
  try {
    entriesOf(file);
  } catch (error) {
    printWarning(error as Error);
  }
}

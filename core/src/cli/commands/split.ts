import * as fs from 'node:fs';
import * as path from 'node:path';
import { Command } from 'commander';
import { isRoot, Locale } from '../../locale/locale.js';
import { entriesOf } from '../../project/contents.js';
import { splitNames, withoutBrandings } from '../../project/file-names.js';
import { type BundleFile, takeInventory } from '../../project/inventory.js';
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
  // A package in the output folder is from an earlier run, and not more input.
  const isInput = (file: string): boolean => {
    const made = new RegExp(`^${name.replaceAll('.', '\\.')}(-locale-[a-z]+)?(?=/)`).exec(
      path.relative(out, file).replaceAll(path.sep, '/'),
    )?.[0];
    return !made || !fs.existsSync(path.join(out, made, 'package.json')) || isInside(path.join(out, made), folder);
  };
  const bundles = inventory.files.filter(({ file }) => isInput(file));
  if (!bundles.length) throw new Failure(`${shown(folder)} has no .properties, .json or .xml bundles.`, WRONG_USAGE);

  const others = inventory.others.filter(isInput);
  const legal = others.filter((file) => LEGAL.test(path.relative(folder, file)));
  const files = [...bundles, ...localizedFiles(folder, others)];
  const placed = new Set([...legal, ...files.map(({ file }) => file)]);
  const unplaced = [
    ...inventory.strays.filter(({ file }) => isInput(file)),
    ...others
      .filter((file) => !placed.has(file))
      .map((file) => ({ file, reason: 'it is not a bundle, and has no translations' })),
  ];
  const rooted = new Set(files.filter(({ locale }) => isRoot(locale)).map((file) => file.name));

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
  for (const file of withProgress('Reading', bundles)) warnIfBroken(file);

  const report = {
    packages: packages.map(({ name, directory, files }) => ({
      name,
      directory: shown(directory),
      files: files.length,
      locales: localesOf(files),
    })),
    copied: legal.map(shown),
    withoutRoot: [...baseNames].filter((each) => !rooted.has(each)),
    unplaced: unplaced.map(({ file, reason }) => ({ file: shown(file), reason })),
  };
  if (options.json) return printJson(report);
  for (const { directory, files, locales } of report.packages) {
    print(
      `${directory}  ${paint('dim', `${count(files, 'file')} (${locales.map((each) => (isRoot(each) ? 'root' : each)).join(', ') || 'no root'})`)}`,
    );
  }
  if (legal.length) print(`Copied into every package: ${report.copied.map((file) => path.basename(file)).join(', ')}`);
  if (report.withoutRoot.length) print(plain(`Read as families with no root file: ${report.withoutRoot.join(', ')}`));
  if (unplaced.length)
    print(
      '',
      paint('yellow', 'Not placed:'),
      ...report.unplaced.map(({ file, reason }) => plain(`  ${file}: ${reason}`)),
    );
}

type Placed = Pick<BundleFile, 'file' | 'name' | 'locale'>;

/** Help pages, images and the like that come in several languages: `Help.html` beside `Help_de.html`. */
function localizedFiles(folder: string, files: string[]): Placed[] {
  const nameOf = (file: string): string =>
    path.relative(folder, file).slice(0, -path.extname(file).length).replaceAll(path.sep, '.');
  const findable = files.filter((file) => /^[^.]+\.\w+$/.test(path.relative(folder, file)));
  return [...new Set(findable.map((file) => path.extname(file)))].flatMap((extension) => {
    const alike = findable.filter((file) => path.extname(file) === extension);
    const names = splitNames(alike.map(nameOf));
    const translated = new Set(
      [...names.values()]
        .filter(({ baseName, locale }) => !isRoot(locale) && names.has(baseName))
        .map(({ baseName }) => baseName),
    );
    return alike.flatMap((file) => {
      const { baseName, locale } = names.get(nameOf(file))!;
      return translated.has(baseName) ? { file, name: baseName, locale } : [];
    });
  });
}

function provisions(files: Placed[], uses: string[], baseNames: Set<string>): object[] {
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

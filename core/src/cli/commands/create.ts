import * as path from 'node:path';
import { Command } from 'commander';
import { isRoot, Locale } from '../../locale/locale.js';
import type { Package } from '../../packages/package.js';
import { usesService } from '../../packages/providers.js';
import { entriesOf } from '../../project/contents.js';
import { Project } from '../../project/project.js';
import { covers, serviceOf } from '../../spi/names.js';
import { consumerOption, examples, forceOption, jsonOption, toRealLocale, toPackageName } from '../arguments.js';
import { consumerFolder } from '../consumers.js';
import { Failure, WRONG_USAGE } from '../failure.js';
import { type Files, packageJson, requireNew, writeFiles } from '../output.js';
import { INSTRUCTIONS, templateFile, templateLines, templatePath } from '../template.js';
import { count, plain, print, printJson, shown } from '../terminal.js';

interface Options {
  consumer?: string;
  name?: string;
  out?: string;
  override?: boolean;
  force?: boolean;
  json?: boolean;
}

const OVERRIDE_PRIORITY = 10;
const OVERRIDE_INSTRUCTIONS = [
  '## To change a text, remove its "# " and edit what follows "=". Keep what is in {braces}.',
  '## Leave every other line as a comment, or delete it: an override holds only what it changes.',
];

export const create = new Command('create')
  .description('start a data-only pack, with every key and its source text as a comment to translate')
  .argument('<locale>', 'the language of the pack', toRealLocale)
  .addOption(consumerOption())
  .option('--name <name>', "the pack's name (default: <consumer>-locale-<locale>)", toPackageName)
  .option('--out <dir>', "the pack's folder (default: its name)")
  .option('--override', 'make a sparse pack that wins over the others')
  .addOption(forceOption())
  .addOption(jsonOption())
  .addHelpText('after', examples('create fr --consumer shop', 'create en --override --name acme-wording'))
  .action(run);

function run(asked: Locale, options: Options): void {
  const project = new Project(options.consumer ? consumerFolder(options.consumer) : process.cwd());
  const consumer = chooseConsumer(project, options.consumer !== undefined);
  const sources = [...project.sourceFiles(consumer)].filter(([name]) => usesService(consumer, serviceOf(name)));
  if (!sources.length)
    throw new Failure(
      `${consumer.name} has no source text for the services that it uses, in ${consumer.manifest.resources}.`,
    );

  // Rewording the source's own language at the root also reaches the locales that fall back to it.
  const { rootLocale, uses } = consumer.manifest;
  const atRoot =
    options.override &&
    asked.equals(rootLocale) &&
    !project.inventory(consumer).files.some(({ locale }) => locale.equals(asked));
  const locale = atRoot ? Locale.ROOT : asked;
  const name = options.name ?? `${consumer.name}-${options.override ? 'override' : 'locale'}-${asked}`.toLowerCase();
  const directory = path.resolve(options.out ?? name.replace(/^@.*\//, ''));

  const files: Files = new Map();
  let keys = 0;
  const skipped: string[] = [];
  for (const [baseName, source] of sources) {
    const template = templateLines(source, () => true);
    keys += template.keys.length;
    skipped.push(...entriesOf(source).flatMap(({ key, value }) => (typeof value === 'string' ? [] : key)));
    const file = templatePath(path.join(directory, 'resources'), { bundleName: '{name}' }, baseName, locale);
    files.set(file, templateFile(template.lines, options.override ? OVERRIDE_INSTRUCTIONS : INSTRUCTIONS));
  }
  const written = [...files.keys()].map(shown);

  const priority = options.override ? OVERRIDE_PRIORITY : undefined;
  const services = uses.filter((used) => sources.some(([baseName]) => covers(used, serviceOf(baseName))));
  const language = (isRoot(asked) ? rootLocale : asked).displayName('en');
  const description = `${language} ${options.override ? 'wording for' : 'translation of'} ${consumer.name}`;
  const localepack = { provides: services.map((service) => ({ service, locales: [locale], priority })) };
  files.set(
    path.join(directory, 'package.json'),
    packageJson({ name, version: '1.0.0', description, keywords: ['localepack'], files: ['resources'], localepack }),
  );
  files.set(
    path.join(directory, 'README.md'),
    `# ${name}\n\n${description}. To turn it on, install it in the application:\n\n    npm install ${name}\n`,
  );
  requireNew([directory], options.force);
  writeFiles(files, options.force);

  if (options.json) return printJson({ name, directory: shown(directory), files: written, keys, skipped });
  print(`Created ${plain(name)} with ${count(keys, 'key')} in:`, ...written.map((file) => `  ${plain(file)}`));
  if (skipped.length)
    print(
      plain(
        `Left out, since a .properties file holds only text: ${skipped.join(', ')}. For arrays, write the whole file as .json instead.`,
      ),
    );
  print(
    `Edit the text, then run: localepack check ${shown(directory)}${options.consumer ? ` --consumer ${options.consumer}` : ''}`,
  );
}

function chooseConsumer({ application, consumers }: Project, named: boolean): Package {
  if (application.manifest.uses.length) return application;
  const [only, ...others] = named ? [] : consumers.filter((consumer) => consumer.manifest.uses.length);
  if (only && !others.length) return only;
  if (only)
    throw new Failure(
      `Choose what to translate with --consumer: ${[only, ...others].map(({ name }) => name).join(', ')}`,
      WRONG_USAGE,
    );
  throw new Failure(
    `${application.name} has no "uses" under "localepack" in its package.json, so it takes no packs. Name a package that does with --consumer.`,
    WRONG_USAGE,
  );
}

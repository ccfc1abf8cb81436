import type { Files } from '../disk/atomic-write.js';
import { path } from '../disk/node.js';
import { isRoot, Locale } from '../locale/locale.js';
import { covers, serviceOf } from '../lookup/names.js';
import type { Package } from '../packages/package.js';
import { usesService } from '../packages/providers.js';
import { consumerFolder } from '../project/consumers.js';
import { entriesOf, requireReadable } from '../project/contents.js';
import { Failure, UsageFailure } from '../project/failure.js';
import { Project } from '../project/project.js';
import { newPackageJson, writePackages } from './output.js';
import { INSTRUCTIONS, templateFile, templateLines, templatePath } from './template.js';

export interface CreateOptions {
  /** A folder, or the name of an installed package. */
  consumer?: string;
  name?: string;
  out?: string;
  override?: boolean;
  force?: boolean;
}

export interface CreatedPack {
  name: string;
  directory: string;
  /** Those to translate. */
  files: string[];
  keys: number;
  /** Keys whose values the files cannot hold. */
  skipped: string[];
}

const OVERRIDE_PRIORITY = 10;
const OVERRIDE_INSTRUCTIONS = [
  '## To change a text, remove its "# " and edit what follows "=". Keep what is in {braces}.',
  '## Leave every other line as a comment, or delete it: an override holds only what it changes.',
];

/** Starts a data-only pack, with every source text as a comment to translate. */
export function createPack(asked: Locale, options: CreateOptions): CreatedPack {
  const project = new Project(options.consumer ? consumerFolder(options.consumer) : process.cwd());
  const consumer = chooseConsumer(project, options.consumer !== undefined);
  const { rootLocale, uses, resources } = consumer.manifest;
  const sources = [...project.sourceFiles(consumer)].filter(([name]) => usesService(consumer, serviceOf(name)));
  if (!sources.length)
    throw new Failure(`${consumer.name} has no source text for the services that it uses, in ${resources}.`);
  requireReadable(sources.map(([, source]) => source));

  // Rewording the source's own language at the root also reaches the locales that fall back to it.
  const hasOwnFile = project.inventory(consumer).files.some(({ locale }) => locale.equals(asked));
  const locale = options.override && asked.equals(rootLocale) && !hasOwnFile ? Locale.ROOT : asked;
  const name = options.name ?? `${consumer.name}-${options.override ? 'override' : 'locale'}-${asked}`.toLowerCase();
  const directory = path.resolve(options.out ?? name.replace(/^@.*\//, ''));

  const templates = sources.map(([baseName, source]) => ({
    file: templatePath(path.join(directory, 'resources'), { bundleName: '{name}' }, baseName, locale),
    ...templateLines(source, () => true),
  }));
  const instructions = options.override ? OVERRIDE_INSTRUCTIONS : INSTRUCTIONS;
  const files: Files = new Map(templates.map(({ file, lines }) => [file, templateFile(lines, instructions)]));

  const priority = options.override ? OVERRIDE_PRIORITY : undefined;
  const provides = uses
    .filter((used) => sources.some(([baseName]) => covers(used, serviceOf(baseName))))
    .map((service) => ({ service, locales: [locale], priority }));
  const language = (isRoot(asked) ? rootLocale : asked).displayName('en');
  const description = `${language} ${options.override ? 'wording for' : 'translation of'} ${consumer.name}`;
  files.set(path.join(directory, 'package.json'), newPackageJson(name, description, { provides }));
  files.set(
    path.join(directory, 'README.md'),
    `# ${name}\n\n${description}. To turn it on, install it in the application:\n\n    npm install ${name}\n`,
  );
  const inputs = [consumer.file, ...project.inventory(consumer).files.map(({ file }) => file)];
  writePackages([{ name, directory, files }], inputs, options.force);

  return {
    name,
    directory,
    files: templates.map(({ file }) => file),
    keys: templates.flatMap(({ keys }) => keys).length,
    skipped: sources
      .flatMap(([, source]) => entriesOf(source))
      .flatMap(({ key, value }) => (typeof value === 'string' ? [] : key)),
  };
}

function chooseConsumer({ application, consumers }: Project, named: boolean): Package {
  if (application.manifest.uses.length) return application;
  const [only, ...others] = named ? [] : consumers.filter((consumer) => consumer.manifest.uses.length);
  if (only && !others.length) return only;
  if (only)
    throw new UsageFailure(
      `Choose what to translate with --consumer: ${[only, ...others].map(({ name }) => name).join(', ')}`,
    );
  throw new UsageFailure(
    `${application.name} has no "uses" under "localepack" in its package.json, so it takes no packs. Name a package that does with --consumer.`,
  );
}

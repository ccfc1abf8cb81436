import type { Files } from '../../node/disk/atomic-write.js';
import { readFile, statOf } from '../../node/disk/files.js';
import { path } from '../../node/disk/node.js';
import { layoutOf, ownerOfOwnFiles } from '../../node/packages/package-index.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import type { TextFormat } from '../../portable/formats/format.js';
import type { TextFormatName } from '../../portable/formats/table.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import type { BundleFile } from '../project/bundle-file.js';
import { consumerFolder } from '../project/consumers.js';
import { requireReadable } from '../project/contents.js';
import { Failure, UsageFailure } from '../project/failure.js';
import { Originals } from '../project/originals.js';
import { unlessDefault } from '../project/output.js';
import { PackRecord } from '../project/pack-record.js';
import { Project } from '../project/project.js';
import { describeSource, editorOf, formatFor, newFilePath, textFormatNamed } from './editors.js';
import { newPackageJson, staleFieldFor, writePackages } from './write-packages.js';

export interface CreateOptions {
  /** A folder, or the name of an installed package. */
  consumer?: string;
  name?: string;
  out?: string;
  /** Default: the consumer's own. */
  format?: TextFormatName;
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
  /** The source files, if the new ones cannot show their text. */
  sources: string[];
}

const OVERRIDE_PRIORITY = 10;

/** Starts a data-only pack, with every source text to translate. */
export function createPack(asked: Locale, options: CreateOptions): CreatedPack {
  const project = new Project(options.consumer ? consumerFolder(options.consumer) : process.cwd());
  const consumer = chooseConsumer(project, options.consumer !== undefined);
  const { rootLocale, uses, resources } = consumer.manifest;
  const sources = [...project.sourceFiles(consumer)].filter(([name]) => usesService(consumer, serviceOf(name)));
  if (!sources.length)
    throw new Failure(
      `${consumer.name} has no source text for the services that it uses, in ${resources}. If it is installed, its author must publish that folder.`,
    );
  requireReadable(sources.map(([, source]) => source));

  // Rewording the source's own language at the root also reaches the locales that fall back to it.
  const hasOwnFile = project.inventory(consumer).files.some(({ locale }) => locale.equals(asked));
  const isAtRoot =
    asked.equals(rootLocale) && !hasOwnFile && (options.override || consumer.manifest.bundleName.includes('{locale}'));
  const locale = isAtRoot ? Locale.ROOT : asked;
  const name = options.name ?? `${consumer.name}-${options.override ? 'override' : 'locale'}-${asked}`.toLowerCase();
  const directory = path.resolve(options.out ?? name.replace(/^@.*\//, ''));

  const layout = layoutOf(ownerOfOwnFiles(consumer));
  const language = isRoot(asked) ? rootLocale : asked;
  const record = PackRecord.empty(path.join(directory, 'resources'));
  const formatOf = (source: BundleFile): TextFormat =>
    options.format ? textFormatNamed(options.format) : formatFor(source);
  const needsEmptyTexts = sources.some(([, source]) => editorOf(formatOf(source)).needsEmptyTexts);
  const empty = needsEmptyTexts ? 'missing' : consumer.manifest.empty;

  const made = sources.map(([baseName, source]) => {
    const bundle = { name: baseName, locale };
    const format = formatOf(source);
    const editor = editorOf(format);
    const target = {
      language,
      ...describeSource(source),
      override: Boolean(options.override),
      emptyIsMissing: empty === 'missing',
      ascii: false,
    };
    const wanted = Originals.of(source).wantedIn(language);
    const entries = wanted.filter((entry) => editor.holds(entry, target));
    if (!editor.record?.isInNewFile(target)) for (const { key, value } of entries) record.set(bundle, key, value);
    record.finish(
      bundle,
      source,
      entries.map(({ key }) => key),
    );
    const file = newFilePath(path.join(directory, 'resources'), layout, bundle, format, source);
    const text = editor.create(entries, target);
    return {
      file,
      text,
      edit: {
        file,
        format,
        decoding: { locale: language },
        before: statOf(file)?.isFile() ? readFile(file) : undefined,
        after: text,
      },
      keys: entries.length,
      skipped: wanted.filter((entry) => entry.value !== '' && !editor.holds(entry, target)).map(({ key }) => key),
      source: editor.showsSource ? [] : source.file,
    };
  });
  const files: Files = new Map([...made.map(({ file, text }) => [file, text] as const), ...record.toFiles()]);

  const priority = options.override ? OVERRIDE_PRIORITY : undefined;
  const provides = uses
    .filter((used) => sources.some(([baseName]) => covers(used, serviceOf(baseName))))
    .map((service) => ({ service, locales: [locale], bundleName: unlessDefault(layout.template), priority }));
  const description = `${language.displayName('en')} ${options.override ? 'wording for' : 'translation of'} ${consumer.name}`;
  files.set(
    path.join(directory, 'package.json'),
    newPackageJson(name, description, {
      provides,
      syntax: consumer.manifest.syntax,
      empty,
      stale: options.override ? undefined : staleFieldFor(consumer),
    }),
  );
  files.set(
    path.join(directory, 'README.md'),
    `# ${name}\n\n${description}. To turn it on, install it in the application:\n\n    npm install ${name}\n`,
  );
  const inputs = [consumer.file, ...project.inventory(consumer).files.map(({ file }) => file)];
  writePackages([{ name, directory, files, edits: made.map(({ edit }) => edit) }], inputs, options.force);

  return {
    name,
    directory,
    files: made.map(({ file }) => file),
    keys: made.reduce((sum, { keys }) => sum + keys, 0),
    skipped: made.flatMap(({ skipped }) => skipped),
    sources: made.flatMap(({ source }) => source),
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

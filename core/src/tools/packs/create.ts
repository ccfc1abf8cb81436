import type { Files } from '../../node/disk/atomic-write.js';
import { path } from '../../node/disk/node.js';
import { readPackageText } from '../../node/disk/package-root.js';
import { checkBranding } from '../../node/packages/branding.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import { type Package, readPackage } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { isOverride } from '../../node/packages/text-rules.js';
import type { TextFormat } from '../../portable/formats/format.js';
import type { TextFormatName } from '../../portable/formats/table.js';
import { isRoot, Locale } from '../../portable/locale/locale.js';
import { covers, serviceOf } from '../../portable/naming/base-names.js';
import { Failure, UsageFailure } from '../output/failure.js';
import { notesOn } from '../project/brandings.js';
import type { BundleFile } from '../project/bundle-file.js';
import { consumerFolder } from '../project/consumers.js';
import { isUntranslated, requireReadable } from '../project/contents.js';
import { localeMeantBy, localesOf } from '../project/locales.js';
import { unlessDefault } from '../project/manifest-fields.js';
import type { Project } from '../project/project.js';
import { projectIn } from '../project/shipped.js';
import { LockFile } from '../texts/records/lock-file.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { formatFor, textFormatNamed, writerOf } from '../texts/write/writers.js';
import { newPackFile, type PackSetting } from './new-file.js';
import { newPackageJson, staleFieldFor, writePackages } from './write-packages.js';

export interface CreateOptions {
  /** A folder, or the name of an installed package. */
  consumer?: string;
  name?: string;
  out?: string;
  /** Default: the consumer's own. */
  format?: TextFormatName;
  override?: boolean;
  /** For an override: only the keys whose text has one of these, each with its present text. */
  match?: string[];
  /** For an override: each word and its replacement. */
  term?: [from: string, to: string][];
  /** The only branding that the terms are for. */
  branding?: string;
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
  /** What the user should know, such as the brandings that were guessed. */
  notes: string[];
}

/** An entry of `provides`, as far as `create` looks into it. */
interface WrittenProvision {
  locales?: (Locale | string)[];
  terms?: object;
  branding?: string | undefined;
}

const OVERRIDE_PRIORITY = 10;

/** Terms win over overrides and translations alike, so that they also reach the texts of other overrides. */
const TERMS_PRIORITY = 100;

/** Starts a data-only pack: a translation, an override, or with no locale one that has only terms. */
export function createPack(named: Locale | undefined, options: CreateOptions): CreatedPack {
  checkCombination(named, options);
  const project = projectIn(options.consumer ? consumerFolder(options.consumer) : process.cwd());
  const consumer = chooseConsumer(project, options.consumer !== undefined);
  const { rootLocale, uses, resources } = consumer.manifest;
  const all = project.sourceFiles(consumer);
  const sources = [...all].filter(([name]) => usesService(consumer, serviceOf(name)));
  if (!sources.length)
    throw new Failure(
      `${consumer.name} has no source text for the services that it uses, in ${resources}. If it is installed, its author must publish that folder.`,
    );
  requireReadable(sources.map(([, source]) => source));

  if (!named) return createTermsPack(consumer, options);

  const translations = project
    .filesFor(consumer)
    .filter((file) => !isOverride(file.index) && all.has(file.name) && !isUntranslated(file));
  const asked = named.language === rootLocale.language ? named : localeMeantBy(named, localesOf(translations));

  // Rewording the source's own language at the root also reaches the locales that fall back to it.
  const hasOwnFile = project.inventory(consumer).files.some(({ locale }) => locale.equals(asked));
  const isAtRoot =
    asked.equals(rootLocale) && !hasOwnFile && (options.override || consumer.manifest.bundleName.includes('{locale}'));
  const locale = isAtRoot ? Locale.ROOT : asked;
  const name = options.name ?? `${consumer.name}-${options.override ? 'override' : 'locale'}-${named}`.toLowerCase();
  const directory = path.resolve(options.out ?? name.replace(/^@.*\//, ''));

  const language = isRoot(asked) ? rootLocale : asked;
  const earlier = readPackage(directory);
  const isPack = earlier.declared && !earlier.error;
  const record = isPack
    ? PackRecord.of(earlier)
    : PackRecord.empty(path.join(directory, 'resources'), new LockFile({ name, directory }));
  const formatOf = (source: BundleFile): TextFormat =>
    options.format ? textFormatNamed(options.format) : formatFor(source);
  const needsEmptyTexts = sources.some(([, source]) => writerOf(formatOf(source)).needsEmptyTexts);
  const empty = needsEmptyTexts ? 'missing' : consumer.manifest.empty;
  const valueField = consumer.manifest.valueField || undefined;
  const setting: PackSetting = {
    project,
    consumer,
    directory,
    locale,
    language,
    record,
    earlierFiles:
      isPack && earlier.manifest.provides.length ? project.including(earlier).inventory(earlier, all.keys()).files : [],
    override: Boolean(options.override),
    match: options.match,
    terms: new Map(options.branding ? [] : options.term),
    emptyIsMissing: empty === 'missing',
  };

  let made = sources.map(([, source]) => newPackFile(source, formatOf(source), setting));
  record.putSources(all);
  if (options.match !== undefined) made = made.filter(({ keys, skipped }) => keys || skipped.length);
  if (!made.length)
    throw new Failure(
      `No text of ${consumer.name} in ${language} has ${options.match!.map((each) => JSON.stringify(each)).join(' or ')}. --match reads the texts before any term changes them.`,
    );
  const files: Files = new Map([...made.map(({ edit }) => [edit.file, edit.after] as const), ...record.toFiles()]);

  const rule = made.find(({ pluralRule }) => pluralRule)?.pluralRule;
  const priority = options.override ? OVERRIDE_PRIORITY : undefined;
  const provides = uses
    .filter((used) => sources.some(([baseName]) => covers(used, serviceOf(baseName))))
    .map((service) => ({
      service,
      locales: [locale],
      bundleName: unlessDefault(consumer.manifest.bundleName),
      priority,
    }));
  const description = `${language.displayName('en')} ${options.override ? 'wording for' : 'translation of'} ${consumer.name}`;
  files.set(
    path.join(directory, 'package.json'),
    manifestOver(directory, name, description, {
      provides: [...provides, ...termProvisions(consumer, options, OVERRIDE_PRIORITY)],
      syntax: consumer.manifest.syntax,
      empty,
      pluralForms: rule && { [String(language)]: rule },
      valueField,
      stale: options.override ? undefined : staleFieldFor(consumer),
    }),
  );
  files.set(path.join(directory, 'README.md'), readmeOf(name, description));
  const inputs = [consumer.file, ...project.inventory(consumer).files.map(({ file }) => file)];
  writePackages(
    [
      {
        name,
        directory,
        files,
        edits: made.map(({ edit }) => edit),
        replaced: made.flatMap(({ replaced }) => replaced),
      },
    ],
    inputs,
    options.force,
  );

  return {
    name,
    directory,
    files: made.map(({ edit }) => edit.file),
    keys: made.reduce((sum, { keys }) => sum + keys, 0),
    skipped: made.flatMap(({ skipped }) => skipped),
    sources: consumer.builtIn ? [] : made.flatMap(({ source }) => source),
    notes: [
      ...(consumer.builtIn && made.some(({ source }) => source.length)
        ? ['To see the source text beside each key, run localepack edit on the new folder, or use --format po.']
        : []),
      ...(asked.equals(named)
        ? []
        : [`Readers of ${named} get the ${asked} texts of ${consumer.name}, so the pack is for ${asked}.`]),
      ...notesOn(project.guessesOf(consumer)),
    ],
  };
}

function checkCombination(asked: Locale | undefined, { override, match, term, branding }: CreateOptions): void {
  if (!override && (term || match !== undefined))
    throw new UsageFailure('--term and --match are for an override. Add --override.');
  if (!asked && (!term || match !== undefined))
    throw new UsageFailure('Name the locale of the pack, as in: localepack create fr. Only a pack of terms has none.');
  if (branding && !term) throw new UsageFailure('--branding goes with --term.');
  checkBranding(branding);
}

/** The package.json of a new pack. If the folder has an earlier one, that keeps its other languages and its other terms. */
function manifestOver(
  directory: string,
  name: string,
  description: string,
  fields: Record<string, unknown> & { provides: WrittenProvision[] },
): string {
  const pack = readPackage(directory);
  if (!pack.declared || pack.error) return newPackageJson(name, description, fields);
  const { localepack: earlier } = JSON.parse(readPackageText(directory)!) as { localepack: Partial<typeof fields> };
  const locales = fields.provides.flatMap(({ locales = [] }) => locales.map(String));
  const kept = (earlier.provides ?? []).flatMap((provision) => {
    if (provision.terms)
      return fields.provides.some(({ terms, branding }) => terms && branding === provision.branding) ? [] : provision;
    const others = provision.locales?.filter((each) => !locales.includes(String(each)));
    return others?.length ? { ...provision, locales: others } : [];
  });
  return newPackageJson(name, description, {
    ...(kept.length && earlier),
    ...fields,
    provides: [...kept, ...fields.provides],
  });
}

const readmeOf = (name: string, description: string): string =>
  `# ${name}\n\n${description}. To turn it on, install it in the application:\n\n    npm install ${name}\n`;

/** The entries of `provides` for the terms. With a priority no higher than the pack's own texts, they leave those alone. */
const termProvisions = (
  { manifest }: Package,
  { term, branding }: CreateOptions,
  priority: number,
): WrittenProvision[] =>
  term
    ? manifest.uses
        .filter((service) => service !== CONTROL_SERVICE)
        .map((service) => ({ service, priority, branding, terms: Object.fromEntries(term) }))
    : [];

function createTermsPack(consumer: Package, options: CreateOptions): CreatedPack {
  const name = options.name ?? `${consumer.name}-terms`;
  const directory = path.resolve(options.out ?? name.replace(/^@.*\//, ''));
  const description = `Wording for ${consumer.name}`;
  const manifest = path.join(directory, 'package.json');
  const provides = termProvisions(consumer, options, TERMS_PRIORITY);
  const files: Files = new Map([
    [manifest, manifestOver(directory, name, description, { provides })],
    [path.join(directory, 'README.md'), readmeOf(name, description)],
  ]);
  writePackages([{ name, directory, files }], [consumer.file], options.force);
  return { name, directory, files: [manifest], keys: 0, skipped: [], sources: [], notes: [] };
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

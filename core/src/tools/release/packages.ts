// The packages of a release: their package.json, README and licence.
import type { Files } from '../../node/disk/atomic-write.js';
import { statOf } from '../../node/disk/files.js';
import { fs, path } from '../../node/disk/node.js';
import { allPacksNameOf } from '../../node/packages/known-packs.js';
import type { Package } from '../../node/packages/package.js';
import { Locale } from '../../portable/locale/locale.js';
import { DEFAULT_SYNTAX } from '../../portable/message/syntax/table.js';
import { packageJson } from '../output/written-files.js';
import { pluralFormsOf } from '../packs/plural-rules.js';
import { provisionsFor } from '../packs/services.js';
import { staleFieldFor } from '../packs/write-packages.js';
import { localesOf } from '../project/locales.js';
import { unlessDefault } from '../project/manifest-fields.js';
import type { Sources } from '../project/source-text.js';
import { type Coverage, measure, type Scope } from '../texts/coverage.js';
import { packNameOf } from '../texts/records/lost-lock.js';
import { PackRecord } from '../texts/records/pack-record.js';
import { freshStamps } from '../texts/records/stamps.js';
import type { ReleasedFile } from './texts.js';

export interface ReleasedPack {
  name: string;
  version: string;
  directory: string;
  /** The package that depends on every language has none. */
  coverage: Coverage[];
  locales: Locale[];
  files: Files;
}

/** What all the packages of a release have in common. */
export interface Release {
  consumer: Package;
  /** The consumer's package.json. */
  json: Record<string, unknown>;
  version: string;
  out: string;
  /** The sources that packs may provide for. */
  sources: Sources;
}

/** The settings that say where and how npm publishes. Others may be secrets, or be pnpm's replacements for fields. */
const PUBLISH_SETTING = /^(access|tag|provenance|(@[^:/]+:)?registry)$/;

export function publishConfigOf({ publishConfig }: Record<string, unknown>): Record<string, unknown> | undefined {
  const settings = Object.entries(Object(publishConfig)).filter(([name]) => PUBLISH_SETTING.test(name));
  return settings.length ? Object.fromEntries(settings) : undefined;
}

const LEGAL = /^(licen[cs]e|notice|copying)([.-].*)?$/i;

const legalFilesOf = ({ directory }: Package): string[] =>
  fs
    .readdirSync(directory)
    .filter((name) => LEGAL.test(name) && statOf(path.join(directory, name))?.isFile())
    .sort();

/** @param scope The translations that the release is made from. */
export function languagePack(release: Release, language: string, files: ReleasedFile[], scope: Scope): ReleasedPack {
  const { consumer, sources } = release;
  const { uses, bundleName } = consumer.manifest;
  const name = packNameOf(consumer.name, language);
  const locales = localesOf(files);
  const baseNames = new Set([...sources.keys(), ...files.flatMap((file) => (file.texts ? [] : file.name))]);
  const localepack = {
    provides: provisionsFor(files, uses, baseNames, unlessDefault(bundleName)),
    // These are spelled out, since another release of the consumer may have other ones.
    syntax: consumer.manifest.syntax ?? DEFAULT_SYNTAX,
    empty: 'value',
    pluralForms: pluralFormsOf(files.flatMap(({ texts }) => texts?.file ?? [])),
    // The released files have bare texts, whatever the consumer's have.
    valueField: consumer.manifest.valueField ? false : undefined,
    stale: staleFieldFor(consumer),
  };
  const coverage = locales.map((locale) => measure(locale, [scope]).coverage);
  const description = `${Locale.of(language).displayName('en')} translation of ${consumer.name}`;
  const made = packageOf(
    release,
    name,
    description,
    [language],
    { files: ['resources', ...legalFilesOf(consumer)], localepack },
    coverageTable(coverage),
  );

  const resources = path.join(made.directory, 'resources');
  const record = PackRecord.empty(resources);
  for (const file of files) {
    made.files.set(path.join(resources, file.relative), file.content);
    // A program may ask for a guessed branding as a bundle of its own, where a record of the other source would hide its texts.
    if (!file.texts || (file.name !== file.texts.source.name && scope.survey.doubtAbout(file.texts.file))) continue;
    const { source, entries } = file.texts;
    const { sources: all } = scope.survey;
    record.put({ file, source }, freshStamps(entries, source, all), all);
  }
  return { ...made, coverage, locales, files: new Map([...made.files, ...record.toFiles()]) };
}

export function packOfAll(release: Release, packs: ReleasedPack[]): ReleasedPack {
  const { consumer, version } = release;
  const dependencies = Object.fromEntries(packs.map(({ name }) => [name, version]));
  const fields = { files: legalFilesOf(consumer), dependencies, localepack: {} };
  return packageOf(
    release,
    allPacksNameOf(consumer.name),
    `Every translation of ${consumer.name}`,
    [],
    fields,
    coverageTable(packs.flatMap(({ coverage }) => coverage)),
  );
}

const coverageTable = (coverage: Coverage[]): string =>
  [
    '| Locale | Translated |',
    '| --- | --- |',
    ...coverage.map(
      ({ locale, percent, translated, total }) => `| ${locale} | ${percent}% (${translated} of ${total}) |`,
    ),
  ].join('\n');

function packageOf(
  { consumer, json, version, out }: Release,
  name: string,
  description: string,
  keywords: string[],
  fields: object,
  table: string,
): ReleasedPack {
  const directory = path.join(out, name.replace(/^@.*\//, ''));
  const { license, homepage, bugs, repository } = json;
  const manifest = {
    name,
    version,
    description,
    keywords: ['localepack', 'i18n', 'translation', consumer.name, ...keywords],
    license,
    homepage,
    bugs,
    repository,
    publishConfig: publishConfigOf(json),
    ...fields,
  };
  const madeFor = consumer.version ? ` It was made for version ${consumer.version}.` : '';
  const readme = [
    `# ${name}`,
    `${description}.${madeFor} To turn it on, install it beside ${consumer.name}, with \`--global\` if that is global:`,
    `    npm install ${name}`,
    table,
  ];
  const files: Files = new Map([
    [path.join(directory, 'package.json'), packageJson(manifest)],
    [path.join(directory, 'README.md'), `${readme.join('\n\n')}\n`],
  ]);
  for (const each of legalFilesOf(consumer))
    files.set(path.join(directory, each), fs.readFileSync(path.join(consumer.directory, each)));
  return { name, version, directory, coverage: [], locales: [], files };
}

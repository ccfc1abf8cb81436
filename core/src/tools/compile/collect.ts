import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import { Lookup } from '../../node/loader/lookup.js';
import { missingResource } from '../../node/loader/missing.js';
import { type BundleLoaderOptions, checkBranding, checkOptions } from '../../node/loader/options.js';
import { Resolver } from '../../node/loader/resolver.js';
import type { SourceLayer } from '../../node/loader/source-layer.js';
import { CodeSource, FolderSource, type Source } from '../../node/loader/sources.js';
import { isLanguage, isRareLanguage } from '../../portable/locale/languages.js';
import { distinctLocales, isRoot, Locale, tryParseLocale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { localeInPath } from '../../portable/naming/layout.js';
import { dottedStem, serviceOf, simpleNameOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { type FormatOptions, formatOptionsOf } from '../../portable/message/intl/format-options.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import type { BundleFile } from '../project/bundle-file.js';
import { localesOf } from '../project/coverage.js';
import { Project } from '../project/project.js';
import { forgetTranslations, notCompilable, textsSource } from './layer-code.js';

export interface CompileOptions extends Pick<
  BundleLoaderOptions,
  'branding' | 'fallbackLocale' | keyof FormatOptions | 'strict' | 'onWarning' | 'container'
> {
  /** More brandings to build into a server, which chooses among them for each request. */
  brandings?: readonly string[];
  /** Folders of libraries with bundles that the application does not depend on directly. */
  libraries?: readonly string[];
}

/** `node` is any runtime with a disk, where a pack can also be found when the program runs. */
export type BuildTarget = 'node' | 'browser';

/** All the text that a build ships. */
export interface Collected {
  project: Project;
  settings: BuildSettings;
  families: CollectedFamily[];
  /** For a server: the providers that need code at run time. */
  leftToRunTime: Set<string>;
}

export interface CollectedFamily {
  consumer: Package;
  index: CompiledFamily;
  /** Within each name and locale, winner first. */
  layers: SourceLayer[];
}

/** Reads everything that a project has installed, as a loader would. */
export async function collect(folder: string, options: CompileOptions, target: BuildTarget): Promise<Collected> {
  checkOptions(options);
  options.brandings?.forEach(checkBranding);
  const project = new Project(folder, options.libraries);
  const [missing] = project.missingLocales();
  if (missing) throw missing;

  const { branding, fallbackLocale } = options;
  const settings = {
    branding,
    ...formatOptionsOf(options),
    fallbackLocale:
      fallbackLocale === undefined || fallbackLocale === null ? fallbackLocale : `${Locale.parse(fallbackLocale)}`,
  };
  const collected: Collected = { project, settings, families: [], leftToRunTime: new Set() };
  const owners = new Set<string>();
  for (const consumer of project.consumers) {
    const resolver = new Resolver({
      ...options,
      module: consumer.directory,
      application: project.application.directory,
    });
    for (const baseName of shippedNames(project, consumer)) {
      const family = await collectFamily(resolver, baseName, target, collected, options);
      if (!family) continue;
      if (owners.has(baseName)) throw notCompilable(`Two packages have the base name ${baseName}`, consumer.name);
      owners.add(baseName);
      collected.families.push({ ...family, consumer });
    }
  }
  if (!collected.families.length)
    throw notCompilable("No bundles were found; run this in the application's folder", project.application.name);
  return collected;
}

/** A consumer's families. A branding is none, and neither is a data file that merely shares the folder. */
function shippedNames(project: Project, consumer: Package): string[] {
  const all = project.baseNames(consumer);
  const known = new Set(all);
  const sources = project.sourceFiles(consumer);
  const files = groupBy(project.filesFor(consumer), ({ name }) => name);
  const { uses } = consumer.manifest;
  const isUsed = (name: string): boolean => usesService(consumer, serviceOf(name));
  return all.filter((name) => {
    if (uses.includes(serviceOf(name))) return serviceOf(name) !== CONTROL_SERVICE;
    const family = withoutBrandings(name)
      .slice(1)
      .find((each) => known.has(each));
    if (family && (!sources.has(name) || (isUsed(family) && !isUsed(name)))) return false;
    const isText = ({ format, locale }: BundleFile): boolean => !isRoot(locale) || !format.isGeneralPurpose;
    return !uses.length || isUsed(name) || (files.get(name) ?? []).some(isText);
  });
}

async function collectFamily(
  resolver: Resolver,
  baseName: string,
  target: BuildTarget,
  { leftToRunTime }: Collected,
  options: CompileOptions,
): Promise<Omit<CollectedFamily, 'consumer'> | undefined> {
  const lookup = new Lookup(resolver.snapshot(), baseName, Infinity, true);
  const { family, consumer } = lookup;
  if (target === 'browser' && (family.control.getCandidateLocales ?? family.control.getFallbackLocale))
    throw notCompilable(
      `A control changes the order of the search for ${baseName}, and cannot run in a browser`,
      undefined,
    );

  const all = family.sources;
  const brands = [options.branding, ...(target === 'node' ? (options.brandings ?? []) : [])].flatMap(brandSuffixes);
  const layers: SourceLayer[] = [];
  const compiled: Source[] = [];
  for (const source of all) {
    if (isLive(source)) {
      leftToRunTime.add(source.id);
      continue;
    }
    family.sources = [source];
    try {
      layers.push(...(await layersOfSource(resolver, lookup, source, [...new Set(brands)])));
      compiled.push(source);
    } catch (error) {
      if (target === 'browser' || !(source instanceof CodeSource) || !(error instanceof LocalepackError)) throw error;
      leftToRunTime.add(source.id);
      // A provider that lists no locales says by that that it is for run time.
      if (source.locales) resolver.warnings.warn(located(error, 'PROVIDER_FAILED', {}, 'Left to run time. '));
    }
  }
  family.sources = compiled;

  if (!layers.length && all.every((source) => compiled.includes(source) || isLive(source))) {
    if (
      consumer.manifest.uses.includes(serviceOf(baseName)) &&
      !all.some((source) => hasOtherFiles(source, baseName))
    ) {
      lookup.tried = [baseName];
      throw missingResource(lookup, consumer.manifest.rootLocale);
    }
    return undefined;
  }
  const byBrand = groupBy(layers, ({ name }) => name.slice(baseName.length));
  const index = {
    baseName,
    rootLocale: String(consumer.manifest.rootLocale),
    parents: Object.fromEntries(Array.from(consumer.manifest.parents, ([tag, parent]) => [tag, String(parent)])),
    available: resolver.availableLocales(lookup).map(String),
    layers: Object.fromEntries(Array.from(byBrand, ([brand, some]) => [brand, localesOf(some).map(String)])),
  };
  return { index, layers };
}

const isLive = (source: Source): boolean => source instanceof CodeSource && source.live;

/** A base name may be that of a help page, which `getLocalizedFile` finds. */
const hasOtherFiles = (source: Source, baseName: string): boolean =>
  source instanceof FolderSource &&
  source.folder
    .files()
    .some((file) => withoutBrandings(simpleNameOf(dottedStem(file))).includes(simpleNameOf(baseName)));

async function layersOfSource(
  resolver: Resolver,
  lookup: Lookup,
  source: Source,
  brands: string[],
): Promise<SourceLayer[]> {
  const { baseName } = lookup.family;
  if (source instanceof CodeSource) {
    const reason = `Its provider of ${baseName} lists no locales; add "locales" to its entry in "provides"`;
    if (!source.locales) throw notCompilable(reason, source.package.name, source.package.file);
    // A loader would warn and go on; a build would ship without the language.
    source.provider();
  }
  const listed = brands.flatMap((brand) => resolver.localesIn(lookup, source, baseName + brand));
  const written = source instanceof FolderSource ? writtenLocales(source, baseName) : [];
  const locales = distinctLocales([Locale.ROOT, ...listed, ...written]);
  const found = await lookup.settle(() =>
    brands.flatMap((brand) => locales.flatMap((locale) => resolver.layersAt(lookup, brand, locale))),
  );
  if (lookup.failures.length) throw lookup.failures[0];
  const layers = found.filter((layer) => {
    const isUsable = layer.isUsable();
    forgetTranslations([layer]);
    return isUsable;
  });
  // What is not data is refused here, while it can still be left to run time.
  if (source instanceof CodeSource) for (const layer of layers) textsSource(layer);
  return layers;
}

/** Locales that a search finds though `availableLocales` is in doubt of them, such as `Messages_war` and `Messages__US`. */
function writtenLocales({ folder, layout }: FolderSource, baseName: string): Locale[] {
  const tags = layout.spellsLocale
    ? folder.files().flatMap((file) => layout.read(dottedStem(file)).flatMap(({ locale }) => locale ?? []))
    : folder.suffixes(baseName);
  const read = (tag: string): Locale | undefined =>
    layout.spellsLocale ? localeInPath(tag, isRareLanguage) : tryParseLocale(tag);
  // `Messages_ibm` is more likely a tenant's than Agoi.
  return [...new Set(tags)]
    .flatMap((tag) => read(tag) ?? [])
    .filter(({ language }) => !language || layout.spellsLocale || isLanguage(language));
}

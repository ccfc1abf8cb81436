// Reads a project as a loader would. A translation is parsed only while its chunk is written: for a plugin its layer holds
// the file's bytes, and `compile` reads the file again.
import { translatedAmong } from '../../node/layers/family.js';
import { fileLayers, readingOf } from '../../node/layers/file-layers.js';
import { FileSupplier } from '../../node/layers/file-supplier.js';
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { Supplier } from '../../node/layers/supplier.js';
import { layersWithTerms, type TermOptions } from '../../node/layers/terms.js';
import { InstalledFamilies, type Supplied } from '../../node/loader/installed-families.js';
import { type BundleLoaderOptions, checkOptions } from '../../node/loader/options.js';
import { checkBranding } from '../../node/packages/branding.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import type { Manifest } from '../../node/packages/manifest.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { isOverlay, type Owner } from '../../node/packages/text-rules.js';
import { Warnings } from '../../node/packages/warnings.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import type { SharedFinder } from '../../portable/bundle/rewritten.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { isRoot, type Locale, sortedLocales } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import type { FormatOptions } from '../../portable/message/intl/format-options.js';
import { covers, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import { notesOn } from '../project/brandings.js';
import type { BundleFile } from '../project/bundle-file.js';
import { localesOf } from '../project/locales.js';
import { Project } from '../project/project.js';
import { unreadNotice } from '../project/unread.js';
import { BuiltLocales, type LocaleLimits } from './built-locales.js';
import { buildSettingsOf, familyIndexOf, forgetTranslations, notCompilable, textsCode } from './layer-code.js';

type SharedWithLoader = 'branding' | 'fallbackLocale' | keyof FormatOptions | 'strict' | 'onWarning' | 'container';

export interface CompileOptions extends Pick<BundleLoaderOptions, SharedWithLoader>, LocaleLimits {
  /** More brandings to build into a server, which chooses among them for each request. */
  brandings?: readonly string[];
  /** Folders of libraries with bundles that the application does not depend on directly. */
  libraries?: readonly string[];
  /** Base names that get chunks of their own in a page, which `loadLocale` fetches only if it is told to. Each may end in `*`. */
  separate?: readonly string[];
}

/**
 * `node` is any runtime with a disk, where a pack can also be found when the program runs. `browser` is a page, which
 * loads one locale at a time. `portable` is any other runtime with no disk, and has every locale from the start.
 */
export type BuildTarget = 'node' | 'browser' | 'portable';

/** The export conditions of the runtimes that get the portable build. core/entries.mjs has the same list. */
export const PORTABLE_CONDITIONS = ['react-native', 'workerd', 'edge-light'];

/** All the text that a build ships. */
export interface Collected {
  project: Project;
  settings: BuildSettings;
  locales: BuiltLocales;
  families: CollectedFamily[];
  /** The brandings that the build was told to have. */
  brandings: string[];
  /** For a server: the providers that need code at run time. */
  leftToRunTime: Set<string>;
}

export interface CollectedFamily {
  consumer: Package;
  index: CompiledFamily;
  /** Within each name and locale, winner first. */
  layers: SuppliedLayer[];
  /** The same layers with their terms applied, for a page. A server gets the terms themselves, for late packs too. */
  pageLayers: SuppliedLayer[];
  /** As `pageLayers`, for one of the `brandings`. */
  layersWithTerms(branding: string): SuppliedLayer[];
}

export interface Collecting {
  /**
   * Keep each file's bytes, so that the result stays as it is whatever happens on the disk. A caller that writes
   * everything at once can turn that off, and each translation is then read again when it is needed.
   */
  holdsBytes?: boolean;
  /** The name of the one consumer whose bundles are wanted. */
  only?: string;
}

/** Reads everything that a project has installed, as a loader would. */
export async function collect(
  folder: string,
  options: CompileOptions,
  target: BuildTarget,
  { holdsBytes = true, only }: Collecting = {},
): Promise<Collected> {
  checkOptions(options);
  options.brandings?.forEach(checkBranding);
  const project = new Project(folder, options.libraries, 'all');
  const [missing] = project.missingLocales();
  if (missing) throw missing;

  const settings = buildSettingsOf(options);
  const collected: Collected = {
    project,
    settings,
    locales: new BuiltLocales(project, settings, options),
    families: [],
    brandings: [options.branding ?? [], options.brandings ?? []].flat(),
    leftToRunTime: new Set(),
  };
  const owners = new Set<string>();
  const warnings = new Warnings(options);
  for (const consumer of project.consumers.filter(({ name }) => only === undefined || name === only)) {
    try {
      const families = await collectConsumer(consumer, target, collected, { ...options, holdsBytes });
      const taken = families.find(({ index }) => owners.has(index.baseName));
      if (taken) throw notCompilable(`Two packages have the base name ${taken.index.baseName}`, consumer.name);
      for (const { index } of families) owners.add(index.baseName);
      collected.families.push(...families);
      tellOfGuesses(project, consumer, options, warnings);
    } catch (error) {
      // The code of an indirect library may not be in the bundle at all, so its faults do not stop the build.
      if (!project.isIndirect(consumer)) throw error;
      warnings.warn(located(error, 'NOT_COMPILABLE', { package: consumer.name }, 'Its text is left out. '));
    }
  }
  if (only) return collected;
  // A build must not leave a language out in silence.
  for (const pack of project.packages) {
    for (const { file, reason } of pack.declared ? project.inventory(pack).unread : [])
      warnings.warn(notCompilable(`Left out: ${unreadNotice(reason)}`, pack.name, file));
  }
  for (const locale of collected.locales.absent)
    warnings.warn(notCompilable(`"locales" names ${locale}, which has no translation`, project.application.name));
  const idle = options.separate?.find(
    (pattern) => !collected.families.some(({ index }) => covers(pattern, index.baseName)),
  );
  if (idle !== undefined)
    throw notCompilable(`"separate" names ${idle}, which is no bundle of this build`, project.application.name);
  if (!holdsBytes) project.forgetFiles();
  if (!collected.families.length)
    throw notCompilable(
      'No bundles were found; run this in the application\'s folder, or name a library that it does not depend on in "libraries"',
      project.application.name,
    );
  return collected;
}

/** A guess that is wrong leaves a bundle out of the build. One of the build's own brandings is no guess. */
function tellOfGuesses(project: Project, consumer: Package, options: CompileOptions, warnings: Warnings): void {
  const named = [options.branding, ...(options.brandings ?? [])];
  const guesses = project
    .guessesOf(consumer)
    .filter(({ branding, isBranding }) => !(isBranding && named.includes(branding)));
  for (const note of notesOn(guesses))
    warnings.tell(new LocalepackError('UNDECLARED_BRANDING', note, { package: consumer.name }));
}

async function collectConsumer(
  consumer: Package,
  target: BuildTarget,
  collected: Collected,
  options: CompileOptions & { holdsBytes: boolean },
): Promise<CollectedFamily[]> {
  const { project } = collected;
  const installed = new InstalledFamilies({
    ...options,
    module: consumer.directory,
    application: project.application.directory,
  });
  const finders = new Map<string, SharedFinder>();
  const families: CollectedFamily[] = [];
  for (const baseName of shippedNames(project, consumer)) {
    const family = await collectFamily(installed, baseName, target, collected, { ...options, finders, consumer });
    if (family) families.push(family);
  }
  return families;
}

/** The base names to build in. That leaves out brandings, and data files that merely share the folder. */
function shippedNames(project: Project, consumer: Package): string[] {
  const all = project.baseNames(consumer);
  const known = new Set(all);
  const sources = project.sourceFiles(consumer);
  const files = groupBy(project.filesFor(consumer), ({ name }) => name);
  const { uses, brandings } = consumer.manifest;
  const isUsed = (name: string): boolean => usesService(consumer, serviceOf(name));
  return all.filter((name) => {
    if (uses.includes(serviceOf(name))) return serviceOf(name) !== CONTROL_SERVICE;
    const family = withoutBrandings(name)
      .slice(1)
      .find((each) => known.has(each));
    const looksLikeBranding = !brandings && family !== undefined && isUsed(family) && !isUsed(name);
    if ((family && !sources.has(name)) || looksLikeBranding) return false;
    const isText = ({ format, locale }: BundleFile): boolean => !isRoot(locale) || !format.isGeneralPurpose;
    return !uses.length || isUsed(name) || (files.get(name) ?? []).some(isText);
  });
}

async function collectFamily(
  installed: InstalledFamilies,
  baseName: string,
  target: BuildTarget,
  { leftToRunTime, locales: builtLocales }: Collected,
  options: CompileOptions & { holdsBytes: boolean; finders: TermOptions['finders']; consumer: Package },
): Promise<CollectedFamily | undefined> {
  const family = installed.family(baseName);
  const { control, suppliers, installation } = family;
  const { manifest } = installation.consumer;
  if (target !== 'node' && (control.getCandidateLocales ?? control.getFallbackLocale))
    throw notCompilable(
      `A control changes the order of the search for ${baseName}, and cannot run in a browser or any other runtime with no disk`,
      undefined,
    );

  const brandings = [options.branding, ...(target === 'browser' ? [] : (options.brandings ?? []))];
  const brands = [...new Set(brandings.flatMap(brandSuffixes))];
  const { compat, holdsBytes, finders, consumer } = options;
  const reading = readingOf(family, installed.warnings, compat);
  const supplied: Part[] = [];
  for (const supplier of suppliers) {
    if (isLive(supplier)) leftToRunTime.add(supplier.id);
    else if (supplier instanceof FileSupplier) {
      for (const brand of brands) {
        const { layers, available } = fileLayers({ supplier, baseName, brand, reading, holdsBytes });
        supplied.push({ layers, locales: new Map([[brand, available]]), owner: supplier.owner });
      }
    } else {
      try {
        supplied.push({ ...(await suppliedByProvider(installed, baseName, supplier, brands)), owner: supplier.owner });
      } catch (error) {
        if (target !== 'node' || !(error instanceof LocalepackError)) throw error;
        leftToRunTime.add(supplier.id);
        // A provider that lists no locales is meant for run time, so leaving it there needs no warning.
        if (supplier.locales) installed.warnings.warn(located(error, 'PROVIDER_FAILED', {}, 'Left to run time. '));
      }
    }
  }

  const isEmpty = supplied.every(({ layers }) => !layers.length);
  if (isEmpty && suppliers.every((supplier) => !leftToRunTime.has(supplier.id) || isLive(supplier))) {
    // The base name may be that of a help page, which `getLocalizedFile` finds.
    const hasOtherFiles = suppliers.some(
      (each) => each instanceof FileSupplier && each.owner.folder.names.mentions(baseName),
    );
    if (manifest.uses.includes(serviceOf(baseName)) && !hasOtherFiles) throw installed.missing(baseName);
    return undefined;
  }
  const indexOf = (parts: Part[]): CompiledFamily => indexOfParts(baseName, manifest, parts, options.branding);
  const whole = indexOf(supplied);
  const fromCode = supplied.flatMap(({ owner, layers }) => (owner.provision?.with ? localesOf(layers) : []));
  const isKept = builtLocales.keeperFor(consumer, whole, fromCode);
  const kept = isKept ? supplied.map((part) => limited(part, isKept)) : supplied;
  const layers = kept.flatMap((each) => each.layers);
  const withTerms = (branding?: string): SuppliedLayer[] =>
    layersWithTerms(family, layers, { branding, compat, finders });
  const index = isKept ? indexOf(kept) : whole;
  return { consumer, index, layers, pageLayers: withTerms(options.branding), layersWithTerms: withTerms };
}

/** What one supplier gives a family. */
interface Part extends Supplied {
  owner: Owner;
}

/** Overrides and brandings stay in every locale, since a pack may bring the translation beneath them later. */
const limited = ({ owner, layers, locales }: Part, isKept: (locale: Locale) => boolean): Part => ({
  owner,
  layers: layers.filter((layer) => layer.isOverlay || isKept(layer.locale)),
  locales: new Map(Array.from(locales, ([brand, all]) => [brand, isOverlay(owner, brand) ? all : all.filter(isKept)])),
});

function indexOfParts(baseName: string, manifest: Manifest, parts: Part[], branding?: string): CompiledFamily {
  const listed = parts.flatMap(({ locales }) => brandSuffixes(branding).flatMap((brand) => locales.get(brand) ?? []));
  const available = sortedLocales([manifest.rootLocale, ...translatedAmong(listed, branding)]);
  const translated = [
    manifest.rootLocale,
    ...parts.flatMap(({ locales, owner }) => (isOverlay(owner, '') ? [] : (locales.get('') ?? []))),
  ];
  const overlaid = available.filter((locale) => !translated.some((each) => each.equals(locale)));
  const layers = parts.flatMap((each) => each.layers);
  return familyIndexOf(baseName, manifest, layers, available, overlaid);
}

const isLive = ({ isProvider, owner }: Supplier): boolean => Boolean(isProvider && owner.provision?.live);

async function suppliedByProvider(
  installed: InstalledFamilies,
  baseName: string,
  supplier: Supplier,
  brands: string[],
): Promise<Supplied> {
  const reason = `Its provider of ${baseName} lists no locales; add "locales" to its entry in "provides"`;
  if (!supplier.locales) throw notCompilable(reason, supplier.owner.package.name, supplier.owner.package.file);
  const supplied = await installed.supplied(baseName, supplier, brands);
  const layers = supplied.layers.filter((layer) => {
    const isUsable = layer.isUsable();
    forgetTranslations([layer]);
    return isUsable;
  });
  // This throws for a value that is not data, while the provider can still be left to run time.
  for (const layer of layers) textsCode(layer);
  return { ...supplied, layers };
}

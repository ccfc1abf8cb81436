import { fileLayers } from '../../node/layers/file-layers.js';
import { FileSupplier } from '../../node/layers/file-supplier.js';
import type { SuppliedLayer } from '../../node/layers/layer.js';
import type { Supplier } from '../../node/layers/supplier.js';
import type { Slots } from '../../node/loader/cache/slots.js';
import { layersAt } from '../../node/loader/find.js';
import { availableIn, localesIn } from '../../node/loader/locales.js';
import type { Lookup } from '../../node/loader/lookup.js';
import { missingResource } from '../../node/loader/missing.js';
import { type BundleLoaderOptions, checkBranding, checkOptions } from '../../node/loader/options.js';
import { ProviderSupplier } from '../../node/loader/provider-supplier.js';
import { awaited, joined } from '../../node/loader/result.js';
import { LoaderState } from '../../node/loader/state.js';
import { withTerms } from '../../node/loader/terms.js';
import { CONTROL_SERVICE } from '../../node/packages/control.js';
import type { Package } from '../../node/packages/package.js';
import { usesService } from '../../node/packages/providers.js';
import { Warnings } from '../../node/packages/warnings.js';
import { LocalepackError, located } from '../../portable/base/errors.js';
import { groupBy } from '../../portable/base/values.js';
import type { BuildSettings, CompiledFamily } from '../../portable/catalog/catalog.js';
import { distinctLocales, isRoot, Locale } from '../../portable/locale/locale.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import type { FormatOptions } from '../../portable/message/intl/format-options.js';
import { covers, serviceOf, withoutBrandings } from '../../portable/naming/base-names.js';
import type { BundleFile } from '../project/bundle-file.js';
import { Project } from '../project/project.js';
import { unreadNotice } from '../project/unread.js';
import { buildSettingsOf, familyIndexOf, forgetTranslations, notCompilable, textsCode } from './layer-code.js';

export interface CompileOptions extends Pick<
  BundleLoaderOptions,
  'branding' | 'fallbackLocale' | keyof FormatOptions | 'strict' | 'onWarning' | 'container'
> {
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
  families: CollectedFamily[];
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

  const collected: Collected = { project, settings: buildSettingsOf(options), families: [], leftToRunTime: new Set() };
  const owners = new Set<string>();
  const warnings = new Warnings(options);
  for (const consumer of project.consumers.filter(({ name }) => only === undefined || name === only)) {
    try {
      const families = await collectConsumer(consumer, target, collected, { ...options, holdsBytes });
      const taken = families.find(({ index }) => owners.has(index.baseName));
      if (taken) throw notCompilable(`Two packages have the base name ${taken.index.baseName}`, consumer.name);
      for (const { index } of families) owners.add(index.baseName);
      collected.families.push(...families);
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

async function collectConsumer(
  consumer: Package,
  target: BuildTarget,
  collected: Collected,
  options: CompileOptions & { holdsBytes: boolean },
): Promise<CollectedFamily[]> {
  const { project } = collected;
  const loader = new LoaderState({
    ...options,
    module: consumer.directory,
    application: project.application.directory,
  });
  const families: CollectedFamily[] = [];
  for (const baseName of shippedNames(project, consumer)) {
    const family = await collectFamily(loader, baseName, target, collected, options);
    if (family) families.push({ ...family, consumer });
  }
  return families;
}

/** The base names to build in. That leaves out brandings, and data files that merely share the folder. */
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
  loader: LoaderState,
  baseName: string,
  target: BuildTarget,
  { leftToRunTime }: Collected,
  options: CompileOptions & { holdsBytes: boolean },
): Promise<Omit<CollectedFamily, 'consumer'> | undefined> {
  const lookup = loader.lookupIn(loader.snapshot(), baseName);
  const { control, suppliers, installation } = lookup.family;
  const { uses, rootLocale } = installation.consumer.manifest;
  if (target !== 'node' && (control.getCandidateLocales ?? control.getFallbackLocale))
    throw notCompilable(
      `A control changes the order of the search for ${baseName}, and cannot run in a browser or any other runtime with no disk`,
      undefined,
    );

  const brandings = [options.branding, ...(target === 'browser' ? [] : (options.brandings ?? []))];
  const brands = [...new Set(brandings.flatMap(brandSuffixes))];
  const layers: SuppliedLayer[] = [];
  const compiled: Supplier[] = [];
  const standIns = new Map<Supplier, Supplier>();
  for (const supplier of suppliers) {
    if (isLive(supplier)) {
      leftToRunTime.add(supplier.id);
      continue;
    }
    if (supplier instanceof FileSupplier) {
      const found = new Map(
        brands.map((brand) => [brand, fileLayers(lookup, loader.slots, supplier, brand, options.holdsBytes)]),
      );
      for (const each of found.values()) layers.push(...each.layers);
      compiled.push(supplier);
      standIns.set(
        supplier,
        withKnownLocales(supplier, (brand) => found.get(brand)!.available),
      );
      continue;
    }
    try {
      layers.push(...(await layersOfSupplier(narrowed(lookup, [supplier]), loader.slots, supplier, brands)));
      compiled.push(supplier);
    } catch (error) {
      if (target !== 'node' || !(supplier instanceof ProviderSupplier) || !(error instanceof LocalepackError))
        throw error;
      leftToRunTime.add(supplier.id);
      // A provider that lists no locales is meant for run time, so leaving it there needs no warning.
      if (supplier.locales) loader.warnings.warn(located(error, 'PROVIDER_FAILED', {}, 'Left to run time. '));
    }
  }

  if (!layers.length && suppliers.every((supplier) => compiled.includes(supplier) || isLive(supplier))) {
    // The base name may be that of a help page, which `getLocalizedFile` finds.
    const hasOtherFiles = suppliers.some(
      (each) => each instanceof FileSupplier && each.owner.folder.names.mentions(baseName),
    );
    if (uses.includes(serviceOf(baseName)) && !hasOtherFiles)
      throw missingResource(narrowed(lookup, compiled), { tried: [baseName] }, rootLocale);
    return undefined;
  }
  const listing = compiled.map((each) => standIns.get(each) ?? each);
  const index = familyIndexOf(baseName, installation.consumer.manifest, layers, availableIn(narrowed(lookup, listing)));
  const layersWithTerms = (branding?: string): SuppliedLayer[] =>
    withTerms(narrowed(lookup, compiled), branding, layers);
  return { index, layers, pageLayers: layersWithTerms(options.branding), layersWithTerms };
}

/** The same lookup on only some of its suppliers. */
const narrowed = (lookup: Lookup, suppliers: Supplier[]): Lookup => ({
  ...lookup,
  family: { ...lookup.family, suppliers },
});

/** Stands in for a supplier whose files have been read, so that listing its locales reads none of them again. */
const withKnownLocales = (supplier: Supplier, localesOfBrand: (brand: string) => Locale[]): Supplier => ({
  id: supplier.id,
  owner: supplier.owner,
  locales: supplier.locales,
  open: (name) => supplier.open(name),
  availableLocales: (_baseName, brand) => localesOfBrand(brand),
});

const isLive = (supplier: Supplier): boolean => supplier instanceof ProviderSupplier && supplier.owner.provision.live;

/** Every layer that a provider, or text that is built in already, has for some brandings. */
async function layersOfSupplier(
  lookup: Lookup,
  slots: Slots,
  supplier: Supplier,
  brands: string[],
): Promise<SuppliedLayer[]> {
  const { baseName } = lookup.family;
  if (supplier instanceof ProviderSupplier) {
    const reason = `Its provider of ${baseName} lists no locales; add "locales" to its entry in "provides"`;
    if (!supplier.locales) throw notCompilable(reason, supplier.owner.package.name, supplier.owner.package.file);
    // This throws if the provider does not load. A lookup would only warn, and the build would lack the language.
    supplier.provider();
  }
  const listed = joined(brands.map((brand) => localesIn(lookup, supplier, brand)));
  const locales = distinctLocales([Locale.ROOT, ...listed.value]);
  const found = await awaited(() =>
    joined(brands.flatMap((brand) => locales.map((locale) => layersAt(lookup, slots, { baseName, brand, locale })))),
  );
  if (found.failure) throw found.failure;
  const layers = found.value.filter((layer) => {
    const isUsable = layer.isUsable();
    forgetTranslations([layer]);
    return isUsable;
  });
  // This throws for a value that is not data, while the provider can still be left to run time.
  if (supplier instanceof ProviderSupplier) for (const layer of layers) textsCode(layer);
  return layers;
}

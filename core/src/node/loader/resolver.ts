import { LocalepackError, located } from '../../portable/base/errors.js';
import { isRoot, type Locale, type Preferences, sortedLocales } from '../../portable/locale/locale.js';
import { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { toBundleName } from '../../portable/naming/base-names.js';
import { fallbackTo, type Found, type Query, search } from '../../portable/search/search.js';
import { findRoots, type Roots } from '../packages/application.js';
import type { BuiltIn } from '../packages/built-in-text.js';
import { BuiltInPackages, builtInPlugins, builtInText } from '../packages/built-in.js';
import { discover } from '../packages/discovery.js';
import type { ProviderContext } from '../packages/providers.js';
import { missingLocales } from '../packages/required-locales.js';
import { Warnings } from '../packages/warnings.js';
import type { Content } from './cache/content.js';
import { Freshness } from './cache/freshness.js';
import { Links } from './links.js';
import { Lookup } from './lookup.js';
import type { BundleLoaderOptions, LookupOptions } from './options.js';
import { Snapshot } from './snapshot.js';
import { layerOf, type SourceLayer } from './source-layer.js';
import { CodeSource, FolderSource, servingSources, type Source } from './sources.js';

/** Runs the search on what is installed, and decides what a fault in each layer costs. */
export class Resolver {
  readonly warnings: Warnings;
  readonly roots: Roots;
  readonly freshness: Freshness;
  readonly links: Links;
  readonly #given: BundleLoaderOptions;
  readonly #usesBuiltIn: boolean;
  #builtIn: BuiltIn | undefined;
  #options: BundleLoaderOptions;
  readonly #context: ProviderContext;
  #snapshot?: Snapshot;

  /** @param usesBuiltIn False for a tool, which must see the disk even if its process has text built in. */
  constructor(options: BundleLoaderOptions, usesBuiltIn = false) {
    this.#given = this.#options = options;
    this.#usesBuiltIn = usesBuiltIn;
    this.roots = findRoots(options.module, options.application);
    this.warnings = new Warnings(options);
    this.freshness = new Freshness(options, this.warnings);
    this.links = new Links(this.warnings, options.timeout);
    this.#context = { container: options.container, built: new Map(), warn: this.warnings.warn };
  }

  /** Starts a call, on a snapshot that is within the bundle's `ttl`. */
  begin(baseName: string, locale: Locale, async = false): Lookup {
    const last = this.#snapshot;
    const current = this.snapshot();
    const family = current.family(baseName);
    const ttl = family.control.getTimeToLive?.(family.baseName, locale) ?? this.#options.ttl ?? Infinity;
    const lookup = new Lookup(current === last ? this.snapshot(ttl) : current, baseName, ttl, async);
    this.#checkRequiredLocales(lookup);
    return lookup;
  }

  #checkRequiredLocales(lookup: Lookup): void {
    if (!lookup.consumer.manifest.requiredLocales.length) return;
    const { snapshot } = lookup;
    const localesIn = (source: Source, name: string): Locale[] => this.localesIn(lookup, source, name);
    snapshot.missingLocales ??= missingLocales(lookup.family.installation, installedLocales(lookup, localesIn));
    for (const error of snapshot.missingLocales) this.warnings.warn(error);
  }

  /** What is installed, as it was at most `ttl` milliseconds ago. */
  snapshot(ttl = Infinity): Snapshot {
    this.#followBuiltIn();
    const last = this.#snapshot;
    if (last && this.freshness.isCurrent(last.round, ttl)) return last;
    const installation = discover(this.roots, last?.installation, this.#builtIn && builtInPlugins());
    for (const problem of installation.problems) this.warnings.warn(problem);
    const round = this.freshness.beginRound();
    const builtIn = this.#builtIn && new BuiltInPackages(this.#builtIn, installation);
    return (this.#snapshot = new Snapshot(
      installation,
      builtIn,
      round,
      this.#options.control,
      this.#context,
      this.links,
    ));
  }

  /** The loader's own, and for the rest those of the build. */
  get options(): BundleLoaderOptions {
    this.#followBuiltIn();
    return this.#options;
  }

  #followBuiltIn(): void {
    const builtIn = this.#usesBuiltIn ? builtInText() : undefined;
    if (builtIn === this.#builtIn) return;
    const own = Object.entries(this.#given).filter(([, value]) => value !== undefined);
    this.#options = { ...builtIn?.settings, ...Object.fromEntries(own) };
    this.#builtIn = builtIn;
    this.freshness.clear('caller');
  }

  layers(lookup: Lookup, locales: Preferences, options: LookupOptions): Found<SourceLayer> | undefined {
    const at = (brand: string, candidate: Locale): SourceLayer[] => this.layersAt(lookup, brand, candidate);
    const found = search(this.#query(lookup, locales, options), at, (layer) => layer.isUsable());
    // Strict mode is for finding faults, so it does not leave them to whichever key reaches them first.
    if (this.#options.strict) for (const layer of found?.layers ?? []) layer.table();
    return found;
  }

  /** What the packages hold for one candidate, winner first. */
  layersAt(lookup: Lookup, brand: string, locale: Locale): SourceLayer[] {
    return this.#fromSources(lookup, brand, locale, (source, name) => {
      const content = this.#content(lookup, source, brand, locale);
      const origin = {
        name,
        locale,
        dialect: source.dialect,
        own: source.package === lookup.consumer,
        sourceId: source.id,
      };
      return content && layerOf(content, origin, this.warnings);
    });
  }

  localizedFile(lookup: Lookup, extension: string, locales: Preferences, options: LookupOptions): URL | undefined {
    const at = (brand: string, candidate: Locale): { locale: Locale; url: URL }[] =>
      this.#fromSources(lookup, brand, candidate, (source, name) => {
        const url = source.localizedFile(name, extension, candidate);
        return url && { locale: candidate, url };
      });
    return search(this.#query(lookup, locales, options), at)?.layers[0]?.url;
  }

  /** The installed locales with the root's language, in the order of their tags. */
  availableLocales(lookup: Lookup): Locale[] {
    const { family } = lookup;
    const { branding } = this.#options;
    const { revision, changes } = this.links;
    const known = family.available;
    if (
      known &&
      (known.revision === revision || !changes.since(known.revision, family.baseName, brandSuffixes(branding)[0]!))
    ) {
      known.revision = revision;
      return known.locales;
    }
    const locales = sortedLocales([lookup.consumer.manifest.rootLocale, ...this.#installed(lookup, branding)]);
    family.available = { locales, revision };
    return locales;
  }

  /** What negotiates among those. */
  matcher(lookup: Lookup): LocaleMatcher {
    const locales = this.availableLocales(lookup);
    return (lookup.family.available!.matcher ??= sharedMatcher(lookup, locales));
  }

  /** The first loads that negotiation should wait for: those of providers that name their locales themselves. */
  firstLoads(lookup: Lookup): Promise<unknown> | undefined {
    const { family } = lookup;
    if (family.isLoaded) return undefined;
    const loads = family.sources.flatMap((source) => {
      if (!(source instanceof CodeSource)) return [];
      this.localesIn(lookup, source, family.baseName);
      return source.link?.firstLoad?.() ?? [];
    });
    family.isLoaded = !loads.length;
    return loads.length ? Promise.all(loads) : undefined;
  }

  /** Closes the providers. A later call builds them anew. */
  async close(): Promise<void> {
    this.freshness.clear('caller');
    this.#context.built.clear();
    await this.links.close();
  }

  localesIn(lookup: Lookup, source: Source, name: string, language?: string): Locale[] {
    return this.#guard(lookup, source, () => source.availableLocales(name, language)) ?? [];
  }

  #installed(lookup: Lookup, branding: string | undefined, language?: string): Locale[] {
    const { baseName, sources } = lookup.family;
    const names = brandSuffixes(branding).map((brand) => baseName + brand);
    const listed = sources.flatMap((source) => names.flatMap((name) => this.localesIn(lookup, source, name, language)));
    // `Messages_ace` is not Acehnese to a loader whose branding is "ace".
    return listed.filter((locale) => !isRoot(locale) && locale.language !== branding);
  }

  #query(lookup: Lookup, locales: Preferences, options: LookupOptions): Query {
    const { baseName, control } = lookup.family;
    const { rootLocale, parents } = lookup.consumer.manifest;
    const { compat } = this.#options;
    const branding = options.branding ?? this.#options.branding;
    const callChooses = options.fallbackLocale !== undefined;
    const usualFallback = fallbackTo(callChooses ? options.fallbackLocale : this.#options.fallbackLocale, compat);
    return {
      locales,
      branding,
      rootLocale,
      parents,
      compat,
      // The hook gets a copy, which it may change.
      candidates: (each, usual) =>
        (control.getCandidateLocales?.(baseName, each, [...usual]) as Locale[] | undefined) ?? usual,
      fallback: (each) => {
        const chosen = callChooses
          ? undefined
          : (control.getFallbackLocale?.(baseName, each) as Locale | null | undefined);
        if (chosen === undefined) return usualFallback();
        return chosen ? [chosen] : [];
      },
      installed: (language) => this.#installed(lookup, branding, language),
      isWaiting: () => lookup.blockedBy !== undefined,
    };
  }

  #fromSources<T>(
    lookup: Lookup,
    brand: string,
    locale: Locale,
    find: (source: Source, name: string) => T | undefined,
  ): T[] {
    const name = lookup.family.baseName + brand;
    lookup.tried.push(toBundleName(name, locale));
    return servingSources(lookup.family.sources, locale).flatMap(
      (source) => this.#guard(lookup, source, () => find(source, name)) ?? [],
    );
  }

  /** A fault in a pack costs only that pack's layer. */
  #guard<T>(lookup: Lookup, source: Source, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      const isFolder = source instanceof FolderSource;
      // A folder throws only our errors. Any other came from the application's own hooks.
      if (isFolder && !(thrown instanceof LocalepackError)) throw thrown;
      const error = located(thrown, 'PROVIDER_FAILED', { package: source.package.name });
      if (isFolder && source.package === lookup.consumer) throw error;
      if (error.code === 'UNREADABLE_FILE') this.freshness.retryLater(error, lookup);
      this.warnings.warn(error);
      return undefined;
    }
  }

  #content(lookup: Lookup, source: Source, brand: string, locale: Locale): Content | undefined {
    const { baseName, control } = lookup.family;
    const essential = source instanceof FolderSource && source.package === lookup.consumer && !brand && isRoot(locale);
    // That the root file is missing is an answer too, which may not be believed at once.
    const ask = source.prepare(baseName + brand, locale, this.warnings) ?? (essential ? () => undefined : undefined);
    const link = source instanceof CodeSource ? source.link : undefined;
    if (link?.firstLoad) {
      lookup.awaitsFirstLoad = true;
      if (lookup.async) return void lookup.waiting.push(link.firstLoad());
    }
    const needsReload = ({ owner, file, loadedAt }: Content): boolean | undefined =>
      control.needsReload?.(baseName, locale, { package: owner, file, loadedAt });
    return (
      ask &&
      this.freshness.contentFor(
        { source, baseName, brand, locale, essential, ask, changes: link?.changes, needsReload },
        lookup,
      )
    );
  }
}

/** The locales of the bundle at hand, and only if more are needed, those of the consumer's other bundles. */
function* installedLocales(
  { snapshot, family }: Lookup,
  localesIn: (source: Source, baseName: string) => Locale[],
): Generator<Locale> {
  for (const source of family.sources) yield* localesIn(source, family.baseName);
  for (const baseName of snapshot.likelyBaseNames())
    for (const source of snapshot.family(baseName).sources) yield* localesIn(source, baseName);
}

function sharedMatcher({ snapshot: { matchers }, consumer }: Lookup, locales: Locale[]): LocaleMatcher {
  const { rootLocale, parents } = consumer.manifest;
  const key = `${consumer.name} ${locales}`;
  // The root's language goes first, to be the answer to "*".
  return matchers.get(key) ?? matchers.set(key, new LocaleMatcher([rootLocale, ...locales], parents));
}

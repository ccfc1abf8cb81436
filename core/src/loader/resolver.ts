import { LocalepackError, located } from '../base/errors.js';
import { copyEntries } from '../bundle/entries.js';
import type { Layer } from '../bundle/layer.js';
import { candidateLocales } from '../locale/candidates.js';
import { isRoot, type Locale, sortedLocales } from '../locale/locale.js';
import { brandSuffixes } from '../locale/suffixes.js';
import { findRoots, type Roots } from '../packages/application.js';
import { discover } from '../packages/discovery.js';
import type { ProviderContext } from '../packages/providers.js';
import { KEEPING, Warnings } from '../packages/warnings.js';
import { toBundleName } from '../spi/names.js';
import { RESOURCE } from '../spi/provider.js';
import type { Resource } from '../spi/resource.js';
import { Answers } from './answers.js';
import { Content } from './content.js';
import { FileCache } from './file-cache.js';
import type { BundleLoaderOptions, LookupOptions } from './options.js';
import type { Pass } from './pass.js';
import { fallbackTo, type Found, type Query, search } from './search.js';
import { type Family, Snapshot } from './snapshot.js';
import { FolderSource, servingSources, type Source } from './sources.js';

export interface SourceLayer extends Layer {
  /** Layers with one id have the same entries. */
  id: string;
  /** The base name that it was found under, with its branding. */
  name: string;
}

/** Runs the search on what is installed, and decides what a fault in each layer costs. */
export class Resolver {
  readonly warnings: Warnings;
  readonly roots: Roots;
  readonly #options: BundleLoaderOptions;
  readonly #context: ProviderContext;
  readonly #files = new FileCache();
  readonly #answers: Answers;
  #snapshot?: Snapshot;
  #epoch = 0;

  constructor(options: BundleLoaderOptions) {
    this.#options = options;
    this.roots = findRoots(options.module, options.application);
    this.warnings = new Warnings(options);
    this.#context = { container: options.container, built: new Map(), warn: this.warnings.warn };
    this.#answers = new Answers(options.timeout ?? 10_000, this.warnings);
  }

  /** Makes the next snapshot read everything again, whatever the modification times say. */
  clear(): void {
    this.#epoch++;
  }

  isCurrent(snapshot: Snapshot): boolean {
    return snapshot.epoch === this.#epoch;
  }

  /** What is installed, as it was at most `maxAge` milliseconds ago. */
  snapshot(maxAge = Infinity): Snapshot {
    const last = this.#snapshot;
    if (last && this.isCurrent(last) && Math.abs(Date.now() - last.takenAt) < maxAge) return last;
    const installation = discover(this.roots, last?.installation);
    for (const problem of installation.problems) this.warnings.warn(problem);
    return (this.#snapshot = new Snapshot(installation, this.#epoch, this.#options.control, this.#context));
  }

  layers(family: Family, locale: Locale, lookup: LookupOptions, pass: Pass): Found<SourceLayer> | undefined {
    const at = (brand: string, candidate: Locale): SourceLayer[] => this.layersAt(family, brand, candidate, pass);
    const found = search(this.#query(family, locale, lookup, pass), at, (layer) => layer.table());
    // Strict mode is for finding faults, so it does not leave them to whichever key reaches them first.
    if (this.#options.strict) for (const layer of found?.layers ?? []) layer.table();
    return found;
  }

  /** What the packages hold for one candidate, winner first. */
  layersAt(family: Family, brand: string, locale: Locale, pass: Pass): SourceLayer[] {
    return this.#fromSources(family, brand, locale, pass, (source, name) => {
      const content = this.#content(family, source, name, locale, pass);
      return content && { name, ...this.#layer(content, source, locale, pass) };
    });
  }

  localizedFile(family: Family, extension: string, locale: Locale, lookup: LookupOptions, pass: Pass): URL | undefined {
    const at = (brand: string, candidate: Locale): { locale: Locale; url: URL }[] =>
      this.#fromSources(family, brand, candidate, pass, (source, name) => {
        const url = source.localizedFile(name, extension, candidate);
        return url && { locale: candidate, url };
      });
    return search(this.#query(family, locale, lookup, pass), at)?.layers[0]?.url;
  }

  /** The installed locales with the root's language, in the order of their tags. */
  availableLocales(family: Family, branding: string | undefined, pass: Pass): Locale[] {
    const names = brandSuffixes(branding).map((brand) => family.baseName + brand);
    const listed = family.sources.flatMap((source) =>
      names.flatMap((name) => this.#guard(source, pass, () => source.availableLocales(name)) ?? []),
    );
    // `Messages_ace` is not Acehnese to a loader whose branding is "ace".
    const found = listed.filter((locale) => !isRoot(locale) && locale.language !== branding);
    return sortedLocales([pass.snapshot.installation.consumer.manifest.rootLocale, ...found]);
  }

  #query({ baseName, control }: Family, locale: Locale, lookup: LookupOptions, pass: Pass): Query {
    const usualFallback = fallbackTo(
      lookup.fallbackLocale === undefined ? this.#options.fallbackLocale : lookup.fallbackLocale,
    );
    return {
      locale,
      branding: lookup.branding ?? this.#options.branding,
      rootLocale: pass.snapshot.installation.consumer.manifest.rootLocale,
      compat: this.#options.compat,
      candidates: (each) => {
        const usual = candidateLocales(each);
        // The hook gets a copy, which it may change.
        return (control.getCandidateLocales?.(baseName, each, [...usual]) as Locale[] | undefined) ?? usual;
      },
      fallback: (each) => {
        // An answer that is on its way may make the fallback needless.
        if (pass.blockedBy) return null;
        const chosen = lookup.fallbackLocale === undefined ? control.getFallbackLocale?.(baseName, each) : undefined;
        return chosen === undefined ? usualFallback(each) : (chosen as Locale | null);
      },
    };
  }

  #fromSources<T>(
    family: Family,
    brand: string,
    locale: Locale,
    pass: Pass,
    find: (source: Source, name: string) => T | undefined,
  ): T[] {
    const name = family.baseName + brand;
    pass.tried.push(toBundleName(name, locale));
    return servingSources(family.sources, locale).flatMap(
      (source) => this.#guard(source, pass, () => find(source, name)) ?? [],
    );
  }

  /** A fault in a pack costs only that pack's layer. */
  #guard<T>(source: Source, pass: Pass, work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      const isFolder = source instanceof FolderSource;
      // A folder throws only our errors. Any other came from the application's own hooks.
      if (isFolder && !(thrown instanceof LocalepackError)) throw thrown;
      const error = located(thrown, 'PROVIDER_FAILED', { package: source.package.name });
      if (isFolder && source.package === pass.snapshot.installation.consumer) throw error;
      if (error.code === 'UNREADABLE_FILE') pass.failures.push(error);
      this.warnings.warn(error);
      return undefined;
    }
  }

  #content(
    { baseName, control }: Family,
    source: Source,
    name: string,
    locale: Locale,
    pass: Pass,
  ): Content | undefined {
    const owner = source.package.name;
    const needsReload = ({ file, loadedAt }: Content): boolean | undefined =>
      control.needsReload?.(baseName, locale, { package: owner, file, loadedAt });
    const load = (resource: Resource): Content => {
      for (const rival of resource.rivals ?? []) {
        const reason = `Not used, because ${resource.file} is for the same locale; merge the two files`;
        this.warnings.warn(new LocalepackError('DUPLICATE_FILE', reason, { package: owner, file: rival }));
      }
      return this.#files.load(resource, owner, pass, needsReload);
    };

    if (source instanceof FolderSource) {
      const resource = source.resource(name, locale);
      return resource && load(resource);
    }
    const provider = source.provider();
    const accept = (reply: unknown, previous: Content | undefined): Content => {
      const resource = (reply as { [RESOURCE]?: Resource })[RESOURCE];
      if (!resource) return Content.of(copyEntries(reply), owner, previous);
      return resource.id ? load(resource) : Content.read(resource, owner, previous);
    };
    const ask = (): unknown => provider.getBundle(name, locale);
    return this.#answers.get({ source, name: `${name} (${locale})`, ask, accept, needsReload }, pass);
  }

  #layer(latest: Content, source: Source, locale: Locale, pass: Pass): Omit<SourceLayer, 'name'> {
    if (latest.unreadable) pass.failures.push(latest.error!);
    if (latest.lastGood) {
      this.warnings.warn(located(latest.error, 'MALFORMED_FILE', {}, KEEPING), `content ${latest.id}`);
    }
    return layerOf(
      latest.lastGood ?? latest,
      locale,
      source.package === pass.snapshot.installation.consumer,
      this.warnings,
    );
  }
}

/** Apart from the resolver, so that a bundle that is held for long keeps no snapshot alive. */
function layerOf(content: Content, locale: Locale, own: boolean, warnings: Warnings): Omit<SourceLayer, 'name'> {
  return {
    id: `${content.id}:${locale}`,
    package: content.owner,
    file: content.file,
    locale,
    table() {
      const table = content.table();
      if (!table && own) throw content.error;
      if (!table) warnings.warn(content.error!, `content ${content.id}`);
      return table;
    },
  };
}

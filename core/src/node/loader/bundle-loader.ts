import { LocalepackError, located } from '../../portable/base/errors.js';
import type { Layer } from '../../portable/bundle/layer.js';
import { reachableTexts } from '../../portable/bundle/reachable.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { Stack } from '../../portable/bundle/stack.js';
import type { BaseName, MessagesOf } from '../../portable/bundle/types.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import type { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { type Scope, scopes } from '../../portable/locale/scope.js';
import { brandSuffixes } from '../../portable/locale/suffixes.js';
import { toBundle } from '../../portable/search/layering.js';
import { dottedName, qualifiedName, serviceOf, soleName } from '../../portable/naming/base-names.js';
import type { Found } from '../../portable/search/search.js';
import { formatOptionsOf } from '../../portable/message/intl/format-options.js';
import { layoutOf } from '../packages/package-index.js';
import { usesService } from '../packages/providers.js';
import { BundleCache, type Cached } from './cache/bundle-cache.js';
import type { Lookup } from './lookup.js';
import { missingResource } from './missing.js';
import {
  type Arguments,
  type BundleLoaderOptions,
  checkArguments,
  checkOptions,
  type LookupOptions,
} from './options.js';
import { Resolver } from './resolver.js';
import type { SourceLayer } from './source-layer.js';
import { type BundleWatcher, createWatcher } from './watcher.js';

/**
 * Finds, layers and caches the bundles of one consumer.
 * @example new BundleLoader({ module: import.meta.url, branding: 'acme' }).getBundle('com.example.Messages', 'de')
 */
export class BundleLoader {
  readonly #resolver: Resolver;
  readonly #cache: BundleCache;

  constructor(options: BundleLoaderOptions = {}) {
    checkOptions(options);
    this.#resolver = new Resolver({ ...options }, true);
    this.#cache = new BundleCache(this.#resolver.links, options.maxBrandings);
  }

  /** The bundle for a locale, by default `Locale.getDefault()`. Throws a `MissingResourceError` if there is none. */
  getBundle<Name extends BaseName>(
    baseName: Name,
    locale?: LocaleInput,
    options?: LookupOptions,
  ): ResourceBundle<MessagesOf<Name>> {
    const scope = scopes?.getStore();
    // A scope's locale is the default, and so the fallback of any other.
    const fallback = options?.fallbackLocale === undefined ? scope?.key : options.fallbackLocale;
    const branding = options?.branding ?? scope?.branding;
    let cached = this.#cache.recall(baseName, locale, fallback, branding);
    if (cached === undefined) {
      cached = this.#load(baseName, locale, options);
      this.#cache.remember(baseName, locale, fallback, branding, cached);
    }
    const isPlain = options === undefined && scope === undefined;
    return (isPlain ? cached.bundle : this.#adjusted(cached.bundle, locale, options, scope)) as ResourceBundle<
      MessagesOf<Name>
    >;
  }

  /** Like `getBundle`, but it also waits for providers that return a promise. */
  async getBundleAsync<Name extends BaseName>(
    baseName: Name,
    locale?: LocaleInput,
    options?: LookupOptions,
  ): Promise<ResourceBundle<MessagesOf<Name>>> {
    const args = checkArguments(baseName, locale, options, this.#resolver.options.compat);
    let cached = this.#cache.get(args.key);
    if (!cached || !this.#cache.isGood(cached) || cached.provisional) {
      const lookup = this.#resolver.begin(args.baseName, args.locales[0], true);
      const found = await lookup.settle(() => this.#resolver.layers(lookup, args.locales, args.options));
      cached = this.#finish(args, found, lookup);
    }
    return this.#adjusted(cached.bundle, locale, options, scopes?.getStore()) as ResourceBundle<MessagesOf<Name>>;
  }

  /** The locales that are installed, the consumer's `rootLocale` included, in the order of their tags. */
  availableLocales(baseName: BaseName): Locale[] {
    return [...this.#resolver.availableLocales(this.#resolver.begin(baseName, Locale.ROOT))];
  }

  /**
   * The best installed locale for a list of tags or an Accept-Language value. With no match it is the `rootLocale`.
   * @example loader.negotiate('com.example.Messages', 'zh-HK, en;q=0.5') // zh-TW, if that is installed
   */
  negotiate(baseName: BaseName, preferred: string | readonly LocaleInput[] | null | undefined): Locale {
    const matcher = this.matcher(baseName);
    return matcher.match(preferred ?? [])?.locale ?? matcher.rootLocale;
  }

  /** @internal */
  matcher(baseName: string): LocaleMatcher {
    return this.#resolver.matcher(this.#resolver.begin(baseName, Locale.ROOT));
  }

  /** @internal A promise only while a provider's first load could still change the outcome of negotiation. */
  firstLoads(baseName: string): Promise<unknown> | undefined {
    return this.#resolver.firstLoads(this.#resolver.begin(baseName, Locale.ROOT));
  }

  /**
   * A file such as a help page or an image, found by the same search as a bundle.
   * @example loader.getLocalizedFile('com.example.help', 'html', 'fr') // …/com/example/help_fr.html
   */
  getLocalizedFile(baseName: string, extension: string, locale?: LocaleInput, options?: LookupOptions): URL {
    const args = checkArguments(baseName, locale, options, this.#resolver.options.compat);
    const bare = /^\.?(\w+(?:\.\w+)*)$/.exec(typeof extension === 'string' ? extension : '')?.[1];
    if (!bare)
      throw new LocalepackError('INVALID_ARGUMENT', `${JSON.stringify(extension)} is not an extension such as "html"`);
    const lookup = this.#resolver.begin(args.baseName, args.locales[0]);
    const url = this.#resolver.localizedFile(lookup, bare, args.locales, args.options);
    if (!url) throw missingResource(lookup, args.locales[0], bare);
    return url;
  }

  /** @internal For a library that does its own fallback: the layers of exactly one locale, winner first. A promise only if a provider has to be waited for. */
  layersOf(simpleName: string, locale: Locale): Layer[] | Promise<Layer[]> {
    const { consumer } = this.#resolver.snapshot();
    const { uses, rootLocale } = consumer.manifest;
    const { spellsName, template } = layoutOf(consumer, undefined, consumer);
    const dotted = dottedName(simpleName);
    const isWhole = spellsName && !template.includes('{simpleName}') && usesService(consumer, serviceOf(dotted));
    const baseName = isWhole ? dotted : spellsName ? qualifiedName(dotted, uses) : soleName(uses);

    const lookup = this.#resolver.begin(baseName, locale, true);
    const locales = locale.equals(rootLocale) ? [locale, Locale.ROOT] : [locale];
    const search = (): Layer[] =>
      brandSuffixes(this.#resolver.options.branding).flatMap((brand) =>
        locales.flatMap((each) => this.#resolver.layersAt(lookup, brand, each)),
      );
    const checked = (layers: Layer[]): Layer[] => {
      // A namespace with no source text is more likely mistyped than meant.
      if (!layers.length && locale.equals(rootLocale)) this.report(missingResource(lookup, locale));
      return layers;
    };
    const layers = search();
    return lookup.waiting.length ? lookup.settle(search).then(checked) : checked(layers);
  }

  /** @internal The loader's own, and for the rest those of the build. */
  get options(): BundleLoaderOptions {
    return this.#resolver.options;
  }

  /** @internal Warns of a failure that the caller would keep quiet about. */
  report(error: unknown): void {
    this.#resolver.warnings.tell(located(error, 'UNREADABLE_FILE', {}));
  }

  /** Makes later calls read everything again, newly installed packs included. Bundles already returned stay as they are. */
  clearCache(): void {
    this.#resolver.freshness.clear('caller');
    this.#cache.clear();
  }

  /** Closes the providers that it built, and detaches from any other. A later call starts afresh. */
  async close(): Promise<void> {
    this.#cache.clear();
    await this.#resolver.close();
  }

  /** Clears the cache whenever a file or an installed pack changes, then calls `listener`, as it does after a provider's change. It does not keep the process alive. */
  watch(listener?: () => void): BundleWatcher {
    const watcher = createWatcher(this.#resolver, () => this.#cache.clear());
    if (listener) watcher.subscribe(listener);
    return watcher;
  }

  /** A bundle with the call's way of writing values, then the loader's, then the scope's. */
  #adjusted(
    bundle: ResourceBundle,
    locale: LocaleInput | undefined,
    options: LookupOptions | undefined,
    scope: Scope | undefined,
  ): ResourceBundle {
    if (scope?.values) {
      const { values } = scope;
      const {
        timeZone = values.timeZone,
        currency = values.currency,
        isolate = values.isolate,
      } = this.#resolver.options;
      bundle = bundle.with({ timeZone, currency, isolate });
    }
    if (scope?.formats && (locale === undefined || locale === null)) bundle = bundle.inRegion(scope.formats);
    return options ? bundle.with(options) : bundle;
  }

  #load(baseName: string, locale: LocaleInput | undefined, options: LookupOptions | undefined): Cached {
    const args = checkArguments(baseName, locale, options, this.#resolver.options.compat);
    const cached = this.#cache.get(args.key);
    if (cached && this.#cache.isGood(cached)) return cached;
    const lookup = this.#resolver.begin(args.baseName, args.locales[0]);
    return this.#finish(args, this.#resolver.layers(lookup, args.locales, args.options), lookup);
  }

  #finish(
    { baseName, locales: [locale], keywords, options, key }: Arguments,
    found: Found<SourceLayer> | undefined,
    lookup: Lookup,
  ): Cached {
    const { snapshot, blockedBy } = lookup;
    if (blockedBy) {
      const reason = `Its provider is asynchronous; await getBundleAsync("${baseName}", "${locale}") before calling getBundle`;
      throw new LocalepackError('ASYNC_REQUIRED', reason, { package: blockedBy });
    }
    if (!found) throw missingResource(lookup, locale);

    const { freshness, warnings } = this.#resolver;
    const { rootLocale } = lookup.consumer.manifest;
    const layers = `${found.layers.map((layer) => layer.id)} ${rootLocale}`;
    const previous = this.#cache.get(key);
    const settings = {
      ...formatOptionsOf(this.#resolver.options),
      rootLocale,
      warn: warnings.warn,
      winners: reachableTexts,
    };
    const share = (create: () => Stack): Stack => snapshot.stacks.get(layers) ?? snapshot.stacks.set(layers, create());
    const identity = `${layers} ${found.asked}`;
    const build = (): ResourceBundle => {
      const name = `${baseName} ${identity} ${found.locales} ${JSON.stringify(keywords)}`;
      return (
        snapshot.bundles.get(name) ?? snapshot.bundles.set(name, toBundle(baseName, keywords, found, settings, share))
      );
    };
    const bundle = previous?.identity === identity ? previous.bundle : build();

    const [brand = ''] = brandSuffixes(options.branding ?? this.#resolver.options.branding);
    const cached = { bundle, identity, baseName, brand, revision: lookup.revision, ...freshness.validityOf(lookup) };
    if (!freshness.isCurrent(snapshot.round)) return cached;
    // Updated in place, since the cache also has it under the caller's own spelling.
    return previous
      ? Object.assign(previous, cached)
      : this.#cache.set(key, cached, `${locale} ${JSON.stringify(keywords)}`);
  }
}

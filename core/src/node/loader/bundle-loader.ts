import { LocalepackError, located } from '../../portable/base/errors.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../../portable/bundle/types.js';
import { Locale, type LocaleInput } from '../../portable/locale/locale.js';
import type { LocaleMatcher } from '../../portable/locale/negotiate.js';
import { program, type Scope } from '../../portable/locale/program.js';
import { inRegion } from '../../portable/message/intl/conventions.js';
import { localesFor } from '../../portable/search/found.js';
import type { SuppliedLayer } from '../layers/layer.js';
import { builtInText } from '../packages/built-in.js';
import { saveListeners } from '../packages/saves.js';
import { assemble } from './assemble.js';
import { BundleCache, type Cached } from './cache/bundle-cache.js';
import { findFiles, findLayers, type Searched } from './find.js';
import { availableIn, firstLoadsOf, matcherFor, suggestPack } from './locales.js';
import type { Lookup } from './lookup.js';
import { missingResource } from './missing.js';
import { layersOfNamespace } from './namespace.js';
import {
  type Arguments,
  type BundleLoaderOptions,
  checkArguments,
  checkOptions,
  type LookupOptions,
} from './options.js';
import { awaited } from './result.js';
import { DEFAULT_MAX_BRANDINGS, LoaderState } from './state.js';
import { type BundleWatcher, createWatcher } from './watcher.js';

/**
 * Finds, layers and caches the bundles of one consumer.
 * @example new BundleLoader({ module: import.meta.url, branding: 'acme' }).getBundle('com.example.Messages', 'de')
 */
export class BundleLoader {
  readonly #state: LoaderState;
  readonly #cache: BundleCache;
  readonly #findSibling = this.getBundle.bind(this);

  constructor(options: BundleLoaderOptions = {}) {
    checkOptions(options);
    this.#state = new LoaderState({ ...options }, builtInText);
    this.#cache = new BundleCache(this.#state.links, options.maxBrandings ?? DEFAULT_MAX_BRANDINGS, this.#state.clock);
  }

  /** The bundle for a locale, by default `Locale.getDefault()`. Throws a `MissingResourceError` if there is none. */
  getBundle<Name extends BaseName>(
    baseName: Name,
    locale?: LocaleInput,
    options?: LookupOptions,
  ): ResourceBundle<MessagesOf<Name>> {
    const scope = program.scopes?.getStore();
    // Within a scope, its locale is the default locale, which every other locale falls back to.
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
    const args = checkArguments(baseName, locale, options, this.#state.options.compat);
    let cached = this.#cache.get(args.key);
    if (!cached || !this.#cache.isGood(cached) || cached.provisional) {
      const lookup = this.#state.begin(args.baseName, args.locales[0], true);
      const searched = await awaited(() => findLayers(lookup, this.#state.slots, args.locales, args.options));
      cached = this.#keep(lookup, args, searched);
    }
    return this.#adjusted(cached.bundle, locale, options, program.scopes?.getStore()) as ResourceBundle<
      MessagesOf<Name>
    >;
  }

  /** The locales that are installed, the consumer's `rootLocale` included, in the order of their tags. */
  availableLocales(baseName: BaseName): Locale[] {
    return [...availableIn(this.#state.begin(baseName, Locale.ROOT))];
  }

  /**
   * The best installed locale for a list of tags or an Accept-Language value. With no match it is the `rootLocale`.
   * @example loader.negotiate('com.example.Messages', 'zh-HK, en;q=0.5') // zh-TW, if that is installed
   */
  negotiate(baseName: BaseName, preferred: string | readonly LocaleInput[] | null | undefined): Locale {
    const matcher = matcherFor(this.#state.begin(baseName, Locale.ROOT));
    return matcher.match(preferred ?? [])?.locale ?? matcher.rootLocale;
  }

  /**
   * The name of a pack in the consumer's `packs` that has the user's language and is not installed, or `undefined`.
   * @param locale Default: the user's languages.
   */
  suggestedPack(baseName: BaseName, locale?: LocaleInput): string | undefined {
    return suggestPack(this.#state.begin(baseName, Locale.ROOT), localesFor(locale, undefined));
  }

  /** @internal Gives a promise only while a provider's first load could still change the outcome of negotiation. */
  matcher(baseName: string): LocaleMatcher | Promise<LocaleMatcher> {
    const lookup = this.#state.begin(baseName, Locale.ROOT);
    return firstLoadsOf(lookup)?.then(() => this.matcher(baseName)) ?? matcherFor(lookup);
  }

  /**
   * A file such as a help page or an image, found by the same search as a bundle.
   * @example loader.getLocalizedFile('com.example.help', 'html', 'fr') // …/com/example/help_fr.html
   */
  getLocalizedFile(baseName: string, extension: string, locale?: LocaleInput, options?: LookupOptions): URL {
    const args = checkArguments(baseName, locale, options, this.#state.options.compat);
    const bare = /^\.?(\w+(?:\.\w+)*)$/.exec(typeof extension === 'string' ? extension : '')?.[1];
    if (!bare)
      throw new LocalepackError('INVALID_ARGUMENT', `${JSON.stringify(extension)} is not an extension such as "html"`);
    const lookup = this.#state.begin(args.baseName, args.locales[0]);
    const searched = findFiles(lookup, bare, args.locales, args.options);
    const [winner] = searched.value?.layers ?? [];
    if (!winner) throw missingResource(lookup, searched, args.locales[0], bare);
    return winner.url;
  }

  /** @internal */
  layersOf(namespace: string, locales: Locale[]): SuppliedLayer[] | Promise<SuppliedLayer[]> {
    return layersOfNamespace(this.#state, namespace, locales);
  }

  /** @internal The loader's options, with those of the build for any that it lacks. */
  get options(): BundleLoaderOptions {
    return this.#state.options;
  }

  /** @internal Calls `listener` after a provider's change, a save in a folder store, or a reload by `watch`. Returns what unsubscribes it. */
  onChange(listener: () => void): () => void {
    const sets = [this.#state.links.listeners, this.#state.onWatchedChange, saveListeners];
    for (const set of sets) set.add(listener);
    return () => sets.forEach((set) => set.delete(listener));
  }

  /** @internal Warns of a failure that the caller would keep quiet about. */
  report(error: unknown): void {
    this.#state.warnings.tell(located(error, 'UNREADABLE_FILE', {}));
  }

  /** Makes later calls read everything again, newly installed packs included. Bundles already returned stay as they are. */
  clearCache(): void {
    this.#state.clear('caller');
    this.#cache.clear();
  }

  /** Closes the providers that it built, and detaches from any other. A later call starts afresh. */
  async close(): Promise<void> {
    this.#cache.clear();
    await this.#state.close();
  }

  /** Clears the cache whenever a file or an installed pack changes, then calls `listener`, as it does after a provider's change. It does not keep the process alive. */
  watch(listener?: () => void): BundleWatcher {
    const watcher = createWatcher(this.#state, () => this.#cache.clear());
    if (listener) watcher.subscribe(listener);
    return watcher;
  }

  /** Applies the options for writing values. The call's win over the loader's, and the loader's over the scope's. */
  #adjusted(
    bundle: ResourceBundle,
    locale: LocaleInput | undefined,
    options: LookupOptions | undefined,
    scope: Scope | undefined,
  ): ResourceBundle {
    if (scope?.values) {
      const { values } = scope;
      const { timeZone = values.timeZone, currency = values.currency, isolate = values.isolate } = this.#state.options;
      bundle = bundle.with({ timeZone, currency, isolate });
    }
    const formats = locale === undefined || locale === null ? scope?.formats : undefined;
    if (formats) bundle = bundle.restyled((conventions) => inRegion(conventions, formats));
    return options ? bundle.with(options) : bundle;
  }

  #load(baseName: string, locale: LocaleInput | undefined, options: LookupOptions | undefined): Cached {
    const args = checkArguments(baseName, locale, options, this.#state.options.compat);
    const cached = this.#cache.get(args.key);
    if (cached && this.#cache.isGood(cached)) return cached;
    const lookup = this.#state.begin(args.baseName, args.locales[0]);
    return this.#keep(lookup, args, findLayers(lookup, this.#state.slots, args.locales, args.options));
  }

  #keep(lookup: Lookup, args: Arguments, searched: Searched<SuppliedLayer>): Cached {
    const cached = assemble(lookup, args, searched, this.#cache.get(args.key), this.#findSibling);
    // A call that began before `clearCache` or a save gets its bundle, but later calls must not.
    if (!this.#state.isCurrent(lookup.snapshot)) return cached;
    return this.#cache.set(args.key, cached, `${args.locales[0]} ${JSON.stringify(args.keywords)}`);
  }
}

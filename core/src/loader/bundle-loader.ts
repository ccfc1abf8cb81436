import { LocalepackError } from '../base/errors.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import type { Stack } from '../bundle/stack.js';
import type { BaseName, MessagesOf } from '../bundle/types.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { bestLocale } from '../locale/negotiate.js';
import { formatExtension } from '../message/conventions.js';
import { dottedName } from '../spi/names.js';
import { BundleCache, type Cached, isFresh } from './bundle-cache.js';
import { toBundle } from './layering.js';
import { missingResource } from './missing.js';
import { type BundleLoaderOptions, checkBranding, checkOptions, type LookupOptions } from './options.js';
import { Pass, tick } from './pass.js';
import { Resolver, type SourceLayer } from './resolver.js';
import type { Found } from './search.js';
import { type BundleWatcher, createWatcher } from './watcher.js';

/** One call's arguments, checked and in standard form. */
interface Request {
  baseName: string;
  locale: Locale;
  /** The locale with its numbering system and calendar. */
  tag: string;
  lookup: LookupOptions;
  key: string;
}

/** How long the sync API serves a bundle that lacks a failed source before it tries that source again. */
const RETRY_MS = 1000;
const LONGEST_REMEMBERED_PREFERENCE = 256;

/**
 * Finds, layers and caches the bundles of one consumer.
 * @example new BundleLoader({ module: import.meta.url, branding: 'acme' }).getBundle('com.example.Messages', 'de')
 */
export class BundleLoader {
  readonly #options: BundleLoaderOptions;
  readonly #resolver: Resolver;
  readonly #cache = new BundleCache();

  constructor(options: BundleLoaderOptions = {}) {
    checkOptions(options);
    this.#options = { ...options };
    this.#resolver = new Resolver(this.#options);
  }

  /** The bundle for a locale, by default `Locale.getDefault()`. Throws a `MissingResourceError` if there is none. */
  getBundle<Name extends BaseName>(
    baseName: Name,
    locale?: LocaleInput,
    options?: LookupOptions,
  ): ResourceBundle<MessagesOf<Name>> {
    const cached = options === undefined ? this.#cache.recall(baseName, locale) : undefined;
    return (cached !== undefined && isFresh(cached) ? cached : this.#load(baseName, locale, options)).bundle as never;
  }

  /** Like `getBundle`, but it also waits for providers that return a promise. */
  async getBundleAsync<Name extends BaseName>(
    baseName: Name,
    locale?: LocaleInput,
    options?: LookupOptions,
  ): Promise<ResourceBundle<MessagesOf<Name>>> {
    const request = toRequest(baseName, locale, options);
    const cached = this.#cache.get(request.key);
    if (cached && isFresh(cached) && !cached.provisional) return cached.bundle as never;
    const pass = this.#begin(request.baseName, request.locale, true);
    return this.#finish(request, await pass.settle(() => this.#search(request, pass)), pass).bundle as never;
  }

  /** The locales that are installed, the consumer's `rootLocale` included, in the order of their tags. */
  availableLocales(baseName: BaseName): Locale[] {
    const name = dottedName(baseName);
    return [...this.#available(name, this.#begin(name, Locale.ROOT))];
  }

  /**
   * The best installed locale for a list of tags or an Accept-Language value. With no match it is the `rootLocale`.
   * @example loader.negotiate('com.example.Messages', 'zh-HK, en;q=0.5') // zh-TW, if that is installed
   */
  negotiate(baseName: BaseName, preferred: string | readonly LocaleInput[] | null | undefined): Locale {
    return this.match(baseName, preferred ?? []) ?? this.#resolver.snapshot().installation.consumer.manifest.rootLocale;
  }

  /** @internal `negotiate`, but no match gives `null`. */
  match(name: string, preferred: string | readonly LocaleInput[]): Locale | null {
    const baseName = dottedName(name);
    const pass = this.#begin(baseName, Locale.ROOT);
    const { negotiated, installation } = pass.snapshot;
    const key = JSON.stringify([baseName, typeof preferred === 'string' ? preferred : preferred.map(String)]);
    const known = negotiated.get(key);
    if (known !== undefined) return known;
    // The root's language goes first, to be the answer to "*".
    const available = [installation.consumer.manifest.rootLocale, ...this.#available(baseName, pass)];
    const locale = bestLocale(available, preferred) ?? null;
    return key.length - baseName.length > LONGEST_REMEMBERED_PREFERENCE ? locale : negotiated.set(key, locale);
  }

  /**
   * A file such as a help page or an image, found by the same search as a bundle.
   * @example loader.getLocalizedFile('com.example.help', 'html', 'fr') // …/com/example/help_fr.html
   */
  getLocalizedFile(baseName: string, extension: string, locale?: LocaleInput, options?: LookupOptions): URL {
    const request = toRequest(baseName, locale, options);
    const bare = /^\.?(\w+(?:\.\w+)*)$/.exec(typeof extension === 'string' ? extension : '')?.[1];
    if (!bare)
      throw new LocalepackError('INVALID_ARGUMENT', `${JSON.stringify(extension)} is not an extension such as "html"`);
    const pass = this.#begin(request.baseName, request.locale);
    const family = pass.snapshot.family(request.baseName);
    const url = this.#resolver.localizedFile(family, bare, request.locale, request.lookup, pass);
    if (!url) throw missingResource(family, request.locale, pass, bare);
    return url;
  }

  /** Makes later calls read everything again, newly installed packs included. Bundles already returned stay as they are. */
  clearCache(): void {
    this.#resolver.clear();
    this.#cache.clear();
  }

  /** Clears the cache whenever a file or an installed pack changes, then calls `listener`. It does not keep the process alive. */
  watch(listener?: () => void): BundleWatcher {
    const watcher = createWatcher(this.#resolver, () => this.clearCache());
    if (listener) watcher.subscribe(listener);
    return watcher;
  }

  #load(baseName: string, locale: LocaleInput | undefined, options: LookupOptions | undefined): Cached {
    const request = toRequest(baseName, locale, options);
    let cached = this.#cache.get(request.key);
    if (!cached || !isFresh(cached)) {
      const pass = this.#begin(request.baseName, request.locale);
      cached = this.#finish(request, this.#search(request, pass), pass);
    }
    if (!options) this.#cache.remember(baseName, locale, cached);
    return cached;
  }

  #begin(baseName: string, locale: Locale, async = false): Pass {
    const before = tick();
    const last = this.#resolver.snapshot();
    const ttl = last.family(baseName).control.getTimeToLive?.(baseName, locale) ?? this.#options.ttl ?? Infinity;
    return new Pass(last.tick > before ? last : this.#resolver.snapshot(ttl), ttl, async);
  }

  #search({ baseName, locale, lookup }: Request, pass: Pass): Found<SourceLayer> | undefined {
    return this.#resolver.layers(pass.snapshot.family(baseName), locale, lookup, pass);
  }

  #finish({ baseName, locale, tag, key }: Request, found: Found<SourceLayer> | undefined, pass: Pass): Cached {
    const { snapshot, blockedBy } = pass;
    if (blockedBy) {
      const reason = `Its provider is asynchronous; await getBundleAsync("${baseName}", "${locale}") before calling getBundle`;
      throw new LocalepackError('ASYNC_REQUIRED', reason, { package: blockedBy });
    }
    if (!found) throw missingResource(snapshot.family(baseName), locale, pass);

    const { rootLocale } = snapshot.installation.consumer.manifest;
    const layers = `${found.layers.map((layer) => layer.id)} ${rootLocale}`;
    const previous = this.#cache.get(key);
    const { compat, timeZone } = this.#options;
    const settings = { compat, timeZone, rootLocale, warn: this.#resolver.warnings.warn };
    const share = (create: () => Stack): Stack => snapshot.stacks.get(layers) ?? snapshot.stacks.set(layers, create());
    const bundle = previous?.layers === layers ? previous.bundle : toBundle(baseName, tag, found, settings, share);

    const retry = pass.waiting.length ? 0 : pass.failures.length ? Date.now() + RETRY_MS : Infinity;
    const cached = {
      bundle,
      layers,
      expires: Math.min(pass.ttl ? snapshot.takenAt + pass.ttl : 0, retry),
      provisional: retry < Infinity,
    };
    if (!this.#resolver.isCurrent(snapshot)) return cached;
    // Updated in place, since the cache also has it under the caller's own spelling.
    return previous ? Object.assign(previous, cached) : this.#cache.set(key, cached);
  }

  #available(baseName: string, pass: Pass): Locale[] {
    const family = pass.snapshot.family(baseName);
    return (family.available ??= this.#resolver.availableLocales(family, this.#options.branding, pass));
  }
}

function toRequest(name: string, input: LocaleInput | undefined, lookup: LookupOptions = {}): Request {
  const baseName = dottedName(name);
  const locale = Locale.parse(input ?? Locale.getDefault());
  const tag = locale.variant ? String(locale) : locale + formatExtension(input ?? locale);
  const { branding, fallbackLocale } = lookup;
  checkBranding(branding);
  return { baseName, locale, tag, lookup, key: JSON.stringify([baseName, tag, branding, String(fallbackLocale)]) };
}

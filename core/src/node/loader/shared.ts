import { BoundedMap } from '../../portable/base/bounded-map.js';
import type { ResourceBundle } from '../../portable/bundle/resource-bundle.js';
import type { BaseName, MessagesOf } from '../../portable/bundle/types.js';
import { type LocaleStore, type LocaleStoreOptions, storeOn } from '../../portable/catalog/locale-store.js';
import type { Locale, LocaleInput } from '../../portable/locale/locale.js';
import { localesFor } from '../../portable/search/found.js';
import { hrefOf } from '../disk/files.js';
import { findConsumer } from '../packages/application.js';
import { BundleLoader } from './bundle-loader.js';
import type { LookupOptions } from './options.js';

type Module = string | URL | undefined;

/** One loader for each consumer package, however many of its modules ask. */
const byConsumer = new Map<string, BundleLoader>();
const byModule = new BoundedMap<string | undefined, BundleLoader>(2000);
let lastModule: Module;
let lastLoader: BundleLoader | undefined;

export const sharedLoader = (module: Module): BundleLoader =>
  (module === lastModule && lastLoader) || switchLoader(module);

function switchLoader(module: Module): BundleLoader {
  const key = hrefOf(module);
  let loader = byModule.get(key);
  if (!loader) {
    const consumer = findConsumer(module);
    loader = byConsumer.get(consumer) ?? new BundleLoader({ module: consumer });
    byConsumer.set(consumer, byModule.set(key, loader));
  }
  lastModule = module;
  return (lastLoader = loader);
}

/**
 * The bundle for a locale: from installed packs first, then from the consumer's own files.
 * @param locale Default: `Locale.getDefault()`.
 * @param module Any URL or path inside the consumer. Default: the application.
 * @example getBundle('com.example.app.Messages', 'fr-CA', import.meta.url).format('greeting', 'Ana')
 */
export function getBundle<Name extends BaseName>(
  baseName: Name,
  locale?: LocaleInput,
  module?: string | URL,
): ResourceBundle<MessagesOf<Name>> {
  return sharedLoader(module).getBundle(baseName, locale);
}

/** Like `getBundle`, but it also waits for providers that return a promise. */
export async function getBundleAsync<Name extends BaseName>(
  baseName: Name,
  locale?: LocaleInput,
  module?: string | URL,
): Promise<ResourceBundle<MessagesOf<Name>>> {
  return sharedLoader(module).getBundleAsync(baseName, locale);
}

/**
 * In a browser, fetches a locale's text for every bundle, after which `getBundle` has it. Elsewhere there is nothing to do.
 * @param locale Default: the user's languages.
 * @param baseNames The bundles to fetch. Default: all but those that the plugin's `separate` option names.
 */
export async function loadLocale(locale?: LocaleInput, baseNames?: readonly BaseName[]): Promise<void>;
export async function loadLocale(locale?: LocaleInput): Promise<void> {
  localesFor(locale, undefined);
}

/** The locales that are installed for a base name, the consumer's `rootLocale` included. */
export function availableLocales(baseName: BaseName, module?: string | URL): Locale[] {
  return sharedLoader(module).availableLocales(baseName);
}

/**
 * The name of a pack in the consumer's `packs` that has the user's language and is not installed, or `undefined`.
 * @example suggestedPack('shop.Messages', 'pt-BR', import.meta.url) // 'shop-locale-pt'
 */
export function suggestedPack(baseName: BaseName, locale?: LocaleInput, module?: string | URL): string | undefined {
  return sharedLoader(module).suggestedPack(baseName, locale);
}

/** Makes `getBundle` read everything again, for every consumer. A `BundleLoader` has its own cache. */
export function clearCache(): void {
  for (const loader of byConsumer.values()) loader.clearCache();
}

/** A locale that was named does not fall back to the default locale, so every machine gets the same result. */
const portableOptions = ({ options }: BundleLoader, locale: string | undefined): LookupOptions | undefined =>
  locale === undefined ? undefined : { fallbackLocale: options.fallbackLocale ?? null };

/** @internal Like `getBundle`, but a server and a browser that name the same locale get the same text. */
export function portableBundle(baseName: string, locale: string | undefined, module: Module): ResourceBundle {
  const loader = sharedLoader(module);
  return loader.getBundle(baseName, locale, portableOptions(loader, locale));
}

/** @internal */
export async function portableBundleAsync(
  baseName: string,
  locale: string | undefined,
  module: Module,
): Promise<ResourceBundle> {
  const loader = sharedLoader(module);
  return loader.getBundleAsync(baseName, locale, portableOptions(loader, locale));
}

/**
 * Makes a store that holds a locale and tells its subscribers when that changes. Make one for each page, or on a server
 * for each request.
 * @example const store = createLocaleStore({ locale: 'fr', timeZone: 'Europe/Paris' }); await store.ready;
 */
export function createLocaleStore(options?: LocaleStoreOptions): LocaleStore {
  return storeOn({ getBundle: portableBundle, getBundleAsync: portableBundleAsync }, options);
}

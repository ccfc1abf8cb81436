import type { BundleLike } from '../../portable/bundle/entries.js';
import type { Locale, LocaleInput } from '../../portable/locale/locale.js';
import type { Terms } from './terms.js';

/** A bundle, or `null` or `undefined` when the provider has none for that locale. */
export type ProvidedBundle = BundleLike | null | undefined;

/** Supplies bundles to a consumer. Any object of this shape is one. */
export interface ResourceBundleProvider {
  /**
   * Returns the bundle for exactly this locale; the loader asks again for each less specific one. With a branding,
   * `baseName` ends in its suffix, as in `shop.Messages_acme`. If this returns a promise, the application must call
   * `getBundleAsync`.
   */
  getBundle(baseName: string, locale: Locale): ProvidedBundle | PromiseLike<ProvidedBundle>;

  /** Returns the locales that the provider serves. The loader calls this only when the manifest lists none. */
  availableLocales?(baseName: string): Iterable<LocaleInput>;

  /** A file other than a bundle, for exactly this locale. */
  getLocalizedFile?(baseName: string, extension: string, locale: Locale): URL | undefined;

  /**
   * For a provider that is `live`: the terms of exactly this branding, or with `undefined` those for everyone. They have the
   * shape of a manifest's `terms`. It is called whenever a bundle is built, and cannot be async.
   */
  getTerms?(baseName: string, branding: string | undefined): Terms | undefined;

  /** The keys that the result of `getTerms` leaves alone, as a manifest's `except` has them. */
  getTermExceptions?(baseName: string, branding: string | undefined): readonly string[] | undefined;

  /**
   * Each loader calls this once, before it asks for anything. A returned promise stands for the provider's first load.
   * `getBundleAsync` and the middleware wait for it, up to `timeout`. `getBundle` does not wait, and uses whatever the
   * provider has so far.
   */
  attachLoader?(link: LoaderLink): void | PromiseLike<unknown>;

  /** The loader that built the provider calls this when it is closed. */
  close?(): unknown;
}

/** A provider's connection to a loader that uses it. */
export interface LoaderLink {
  /**
   * Makes the loader ask again for one branding of a base name, for all of a base name, or with no argument for
   * everything. Calls in one turn of the event loop take effect together.
   */
  changed(baseName?: string, branding?: string): void;
  /**
   * Passes an error to `onWarning`, and never throws. If several loaders share a handler, it gets each error object
   * only once.
   */
  warn(error: Error): void;
  /** Aborted when the loader is closed. */
  signal: AbortSignal;
  /** The tsyringe container, if the application uses one. */
  container:
    { isRegistered(token: unknown, recursive?: boolean): boolean; resolve(token: unknown): unknown } | undefined;
}

/** Reads resources from somewhere other than the disk. */
export interface ResourceLocator {
  /**
   * Returns the content at a path such as `com/example/Messages_fr.properties`, or `null` or `undefined` if there is
   * none.
   */
  read(path: string): LocatedContent | PromiseLike<LocatedContent>;
}

export type LocatedContent = Uint8Array | string | null | undefined;

// These symbols use `Symbol.for`, so that a loader and a provider from different installed copies still work together.

/** A provider's method that makes it forget which files exist. */
export const REFRESH = Symbol.for('localepack.refresh');

/** A bundle's property that holds its unparsed file. */
export const RESOURCE = Symbol.for('localepack.resource');

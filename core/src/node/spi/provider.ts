import type { BundleLike } from '../../portable/bundle/entries.js';
import type { Locale, LocaleInput } from '../../portable/locale/locale.js';

/** A bundle, or nothing when the provider has none for that locale. */
export type ProvidedBundle = BundleLike | null | undefined;

/** Supplies bundles to a consumer. Any object of this shape is one. */
export interface ResourceBundleProvider {
  /**
   * The bundle for exactly this locale; the loader asks again for each less specific one.
   * With a branding, `baseName` ends in its suffix. A promise needs `getBundleAsync`.
   */
  getBundle(baseName: string, locale: Locale): ProvidedBundle | PromiseLike<ProvidedBundle>;

  /** The locales that it serves. Asked only when the manifest lists none. */
  availableLocales?(baseName: string): Iterable<LocaleInput>;

  /** A file other than a bundle, for exactly this locale. */
  getLocalizedFile?(baseName: string, extension: string, locale: Locale): URL | undefined;

  /**
   * Called once by each loader, before it asks for anything. A promise is the provider's first load, which
   * `getBundleAsync` and the middleware wait for, up to `timeout`. `getBundle` takes what there is.
   */
  attachLoader?(link: LoaderLink): void | PromiseLike<unknown>;

  /** Called by `close()` of the loader that built it. */
  close?(): unknown;
}

/** What a provider has of a loader that uses it. */
export interface LoaderLink {
  /**
   * Makes the loader ask again for one branding of a base name, for all of a base name, or with no argument for
   * everything. Calls in one turn of the event loop take effect together.
   */
  changed(baseName?: string, branding?: string): void;
  /** Tells `onWarning`, and never throws. Loaders with the same handler tell it once of one error object. */
  warn(error: Error): void;
  /** Aborted when the loader is closed. */
  signal: AbortSignal;
  /** The tsyringe container, if the application uses one. */
  container:
    { isRegistered(token: unknown, recursive?: boolean): boolean; resolve(token: unknown): unknown } | undefined;
}

/** Reads resources from somewhere other than the disk. */
export interface ResourceLocator {
  /** The content at a path such as `com/example/Messages_fr.properties`, or nothing if there is none. */
  read(path: string): LocatedContent | PromiseLike<LocatedContent>;
}

export type LocatedContent = Uint8Array | string | null | undefined;

// Registered symbols, so that a loader and a provider from different installed copies still work together.

/** A provider's method that makes it forget which files exist. */
export const REFRESH = Symbol.for('localepack.refresh');

/** A bundle's property that holds its unparsed file. */
export const RESOURCE = Symbol.for('localepack.resource');

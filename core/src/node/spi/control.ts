import type { BundleLike } from '../../portable/bundle/entries.js';
import type { Locale, LocaleInput } from '../../portable/locale/locale.js';
import type { CustomFile } from './resource.js';

/** Hooks that change a loader's search. Each is optional, and `undefined` from one means the usual behaviour. */
export interface Control {
  /** The locales to search, most specific first. `usual` is the list that would be searched. */
  getCandidateLocales?(baseName: string, locale: Locale, usual: Locale[]): LocaleInput[] | undefined;
  /** The locale to try when `locale` finds only the root, or `null`. It is asked until it repeats itself. */
  getFallbackLocale?(baseName: string, locale: Locale): LocaleInput | null | undefined;
  /** The formats of the consumer's files and of data-only packs, in order. A custom one is its file extension. */
  getFormats?(baseName: string): readonly string[] | undefined;
  /** The usual bundle name, for the consumer's files and for `{name}` in data-only packs. */
  toBundleName?(baseName: string, locale: Locale): string | undefined;
  /** Reads a file of a custom format. */
  newBundle?(file: CustomFile): BundleLike | undefined;
  /** The `ttl` of one bundle. */
  getTimeToLive?(baseName: string, locale: Locale): number | undefined;
  /** Whether a layer whose time is up is read again. Usually a file is if it has changed, and a provider is asked. */
  needsReload?(baseName: string, locale: Locale, layer: LoadedLayer): boolean | undefined;
}

export interface LoadedLayer {
  package: string;
  file: string | undefined;
  /** In epoch milliseconds. */
  loadedAt: number;
}

/** A package supplies a control by providing this service, which the consumer `uses`. */
export interface ControlProvider {
  getControl(baseName: string): Control | undefined;
}

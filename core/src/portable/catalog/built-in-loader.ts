// `BundleLoader` for a program that has no disk. Its types and documentation are in node/loader/bundle-loader.ts.
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { warnOnConsole } from '../base/console-warnings.js';
import { LocalepackError } from '../base/errors.js';
import { remembered } from '../base/values.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { LocaleMatcher } from '../locale/negotiate.js';
import { toParents } from '../locale/search-order.js';
import { brandSuffixes } from '../locale/suffixes.js';
import { checkFormatOptions, type FormatOptions, type ValueOptions } from '../message/intl/format-options.js';
import { availableLocales, registeredText } from './browser-api.js';
import type { Fallback, FamilyLocales } from './page-text.js';

interface LookupOptions extends ValueOptions {
  branding?: string;
  fallbackLocale?: LocaleInput | null;
}

interface LoaderOptions extends LookupOptions, FormatOptions {
  control?: unknown;
}

const unsupported = (reason: string): LocalepackError => new LocalepackError('UNSUPPORTED_RUNTIME', reason);

/** For `getBundle` in a page, `null` still means the build's own `fallbackLocale`. The root is what means none. */
const fallbackOf = (option: LookupOptions['fallbackLocale']): Fallback => (option === null ? Locale.ROOT : option);

const matchers = new WeakMap<FamilyLocales, LocaleMatcher>();

export class BundleLoader {
  readonly options: LoaderOptions;

  constructor(options: LoaderOptions = {}) {
    if (options.control) throw unsupported('A control needs a disk, since here the build has already run the search');
    checkFormatOptions(options);
    brandSuffixes(options.branding);
    Locale.parse(options.fallbackLocale ?? Locale.ROOT);
    this.options = { ...options };
  }

  getBundle(baseName: string, locale?: LocaleInput, options: LookupOptions = {}): ResourceBundle {
    const { branding = this.options.branding, fallbackLocale = this.options.fallbackLocale } = options;
    const text = registeredText(baseName);
    brandSuffixes(branding);
    if (branding && !text.isWhole)
      warnOnConsole(
        unsupported('A page has only the branding that it was built with, so `branding` does nothing here'),
      );
    const bundle = text.getBundle(baseName, locale, fallbackOf(fallbackLocale), branding);
    return bundle.restyled((conventions) => {
      if (this.options.compat && !conventions.compat)
        warnOnConsole(unsupported('With no disk, `compat` counts only as an option of the build'));
      return conventions.with(this.options).with(options);
    });
  }

  async getBundleAsync(baseName: string, locale?: LocaleInput, options: LookupOptions = {}): Promise<ResourceBundle> {
    const { fallbackLocale = this.options.fallbackLocale } = options;
    await registeredText(baseName).load(locale, [baseName], fallbackOf(fallbackLocale));
    return this.getBundle(baseName, locale, options);
  }

  availableLocales(baseName: string): Locale[] {
    return availableLocales(baseName);
  }

  negotiate(baseName: string, preferred: string | readonly LocaleInput[] | null | undefined): Locale {
    const matcher = this.matcher(baseName);
    return matcher.match(preferred ?? [])?.locale ?? matcher.rootLocale;
  }

  matcher(baseName: string): LocaleMatcher {
    const family = registeredText(baseName).family(baseName);
    const { rootLocale, available, overlaid, parents = {} } = family;
    return remembered(
      matchers,
      family,
      () => new LocaleMatcher([rootLocale, ...available].map(Locale.parse), toParents(parents), overlaid),
    );
  }

  getLocalizedFile(): never {
    throw unsupported('getLocalizedFile needs a disk');
  }

  // Built-in text never changes, and nobody can install a pack here. So the rest have nothing to do.

  suggestedPack(): undefined {
    return undefined;
  }

  clearCache(): void {}

  async close(): Promise<void> {}

  watch(): { subscribe(): () => void; close(): void } {
    return { subscribe: () => () => {}, close() {} };
  }
}

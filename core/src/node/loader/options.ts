import { LocalepackError } from '../../portable/base/errors.js';
import { type Keywords, keywordsOf } from '../../portable/locale/keywords.js';
import { Locale, type LocaleInput, type Preferences } from '../../portable/locale/locale.js';
import { program } from '../../portable/locale/program.js';
import { conventionsOf } from '../../portable/message/intl/conventions.js';
import type { FormatOptions, ValueOptions } from '../../portable/message/intl/format-options.js';
import { dottedName } from '../../portable/naming/base-names.js';
import { localesFor } from '../../portable/search/found.js';
import type { Clock } from '../disk/clock.js';
import { checkBranding } from '../packages/branding.js';
import type { ServiceLoaderOptions } from '../packages/service-loader.js';
import type { Control } from '../spi/control.js';

/** What one call can choose differently from its loader. */
export interface LookupOptions extends ValueOptions {
  /** Tries every candidate with this suffix first: `_acme_de`, `_acme`, `_de`, none. `''` is no branding. */
  branding?: string;
  /** Searched when a locale finds only the root. Default: the default locale. `null` is none. */
  fallbackLocale?: LocaleInput | null;
}

export interface BundleLoaderOptions extends LookupOptions, FormatOptions, ServiceLoaderOptions {
  /** Any URL or path inside the consumer, usually `import.meta.url`. Default: the application. */
  module?: string | URL;
  /** Hooks that change the search. */
  control?: Control;
  /** Milliseconds until a bundle's sources are checked again. Default: never. `0` turns caching off. */
  ttl?: number;
  /** Milliseconds that an async provider has for each answer. Default: 10,000. */
  timeout?: number;
  /** How many brandings, such as tenants, keep what was loaded for them. Default: 10,000. */
  maxBrandings?: number;
  /** @internal For tests. */
  clock?: Clock;
}

/** Refuses a wrong option where it was written, and not at some later look-up. */
export function checkOptions(options: BundleLoaderOptions): void {
  for (const name of ['ttl', 'timeout'] as const) {
    const value = options[name];
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      throw new LocalepackError('INVALID_ARGUMENT', `${name} must be a number of milliseconds, 0 or more`);
    }
  }
  const { maxBrandings = 1 } = options;
  if (!(typeof maxBrandings === 'number' && maxBrandings >= 1))
    throw new LocalepackError('INVALID_ARGUMENT', 'maxBrandings must be a number, 1 or more');
  checkBranding(options.branding);
  Locale.parse(options.fallbackLocale ?? Locale.ROOT);
  conventionsOf(Locale.ROOT, options);
}

/** One call's arguments, checked and in standard form. */
export interface Arguments {
  baseName: string;
  locales: Preferences;
  keywords: Keywords;
  options: LookupOptions;
  /** Calls with the same key share a bundle. The options of `with` are applied to it afterwards. */
  key: string;
}

export function checkArguments(
  name: string,
  input: LocaleInput | undefined,
  options: LookupOptions = {},
  compat?: 'jdk',
): Arguments {
  const baseName = dottedName(name);
  const locales = localesFor(input, compat);
  const scope = program.scopes?.getStore();
  const keywords = keywordsOf(input ?? scope?.tag);
  const { branding = scope?.branding, fallbackLocale } = options;
  checkBranding(branding);
  // Within a scope, its locale is the default locale, which every other locale falls back to.
  const fallback = fallbackLocale === undefined ? scope?.key : String(fallbackLocale);
  const key = JSON.stringify([baseName, locales, keywords, branding, fallback]);
  return { baseName, locales, keywords, options: { branding, fallbackLocale }, key };
}

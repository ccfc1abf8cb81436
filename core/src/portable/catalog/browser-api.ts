// These are the top-level functions for a program that has no disk. Their types and documentation are in
// node/loader/shared.ts.
import { MissingResourceError } from '../base/errors.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { program } from '../locale/program.js';
import { type LocaleStore, type LocaleStoreOptions, storeOn } from './locale-store.js';
import { importedChunks } from './page-chunks.js';
import type { Fallback, PageText } from './page-text.js';

let registered: PageText | undefined;

export function register(text: PageText): void {
  registered = text;
  program.version++;
}

/** Registers the text of a build. Only the code that localepack generates calls this. */
export const registerPage = (...build: Parameters<typeof importedChunks>): void => register(importedChunks(...build));

/** @param baseName For the error, if no text has been registered. */
export function registeredText(baseName = ''): PageText {
  if (registered) return registered;
  const reason =
    "No text was built in. Add localepack's plugin to the bundler, or first import the register.js of `localepack compile`";
  throw new MissingResourceError('MISSING_BUNDLE', reason, { baseName });
}

export const getBundle = (baseName: string, locale?: LocaleInput): ResourceBundle =>
  registeredText(baseName).getBundle(baseName, locale);

export async function getBundleAsync(baseName: string, locale?: LocaleInput): Promise<ResourceBundle> {
  await registeredText(baseName).load(locale, [baseName]);
  return getBundle(baseName, locale);
}

export async function loadLocale(locale?: LocaleInput, baseNames?: readonly string[]): Promise<void> {
  // `tags.map(loadLocale)` passes an index too.
  await registeredText().load(locale, Array.isArray(baseNames) ? baseNames : undefined);
}

export const availableLocales = (baseName: string): Locale[] =>
  registeredText(baseName).family(baseName).available.map(Locale.parse);

/** Does nothing, because a page keeps its text until it is loaded again. */
export function clearCache(): void {}

const portableFallback = (locale: string | undefined): Fallback => (locale === undefined ? undefined : null);

export const portableBundle = (baseName: string, locale: string | undefined): ResourceBundle =>
  registeredText(baseName).getBundle(baseName, locale, portableFallback(locale));

export async function portableBundleAsync(baseName: string, locale: string | undefined): Promise<ResourceBundle> {
  await registeredText(baseName).load(locale, [baseName], portableFallback(locale));
  return portableBundle(baseName, locale);
}

/** The promise is `undefined` if all the text is there from the start. */
function loadPortable(locale: string | undefined): Promise<void> | undefined {
  const load = async (): Promise<void> => registeredText().load(locale, undefined, portableFallback(locale));
  return registered?.isWhole ? undefined : load();
}

export const createLocaleStore = (options?: LocaleStoreOptions): LocaleStore =>
  storeOn({ getBundle: portableBundle, getBundleAsync: portableBundleAsync, load: loadPortable }, options);

/** A page's user cannot install anything, so there is never a pack to suggest. */
export const suggestedPack = (): undefined => undefined;

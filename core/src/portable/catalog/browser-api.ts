// These are the browser's versions of the top-level functions. Their types and documentation are in
// node/loader/shared.ts.
import { MissingResourceError } from '../base/errors.js';
import type { ResourceBundle } from '../bundle/resource-bundle.js';
import { Locale, type LocaleInput } from '../locale/locale.js';
import { program } from '../locale/program.js';
import { importedChunks } from './page-chunks.js';
import type { PageText } from './page-text.js';

let registered: PageText | undefined;

export function register(text: PageText): void {
  registered = text;
  program.version++;
}

/** Registers the text of a build. Only the code that localepack generates calls this. */
export const registerPage = (...build: Parameters<typeof importedChunks>): void => register(importedChunks(...build));

function chunks(baseName: string): PageText {
  if (registered) return registered;
  const reason =
    "No text was built in. Add localepack's plugin to the bundler, or first load the register.js that `localepack compile` writes";
  throw new MissingResourceError('MISSING_BUNDLE', reason, { baseName });
}

export const getBundle = (baseName: string, locale?: LocaleInput): ResourceBundle =>
  chunks(baseName).getBundle(baseName, locale);

export async function getBundleAsync(baseName: string, locale?: LocaleInput): Promise<ResourceBundle> {
  await chunks(baseName).load(locale, [baseName]);
  return getBundle(baseName, locale);
}

export async function loadLocale(locale?: LocaleInput, baseNames?: readonly string[]): Promise<void> {
  // `tags.map(loadLocale)` passes an index too.
  await chunks('').load(locale, Array.isArray(baseNames) ? baseNames : undefined);
}

export const availableLocales = (baseName: string): Locale[] => chunks(baseName).available(baseName).map(Locale.parse);

/** The page's base names, with the application's first. */
export const baseNamesOfPage = (): string[] => [...chunks('').baseNames()];

/** Does nothing, because a page keeps its text until it is loaded again. */
export function clearCache(): void {}

export const portableBundle = (baseName: string, locale: string): ResourceBundle =>
  chunks(baseName).getBundle(baseName, locale, true);

export async function portableBundleAsync(baseName: string, locale: string): Promise<ResourceBundle> {
  await chunks(baseName).load(locale, [baseName], true);
  return portableBundle(baseName, locale);
}

/** A page's user cannot install anything, so there is never a pack to suggest. */
export const suggestedPack = (): undefined => undefined;

import { LocalepackError } from '../base/errors.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';
import { jdkCandidates } from './candidates.js';
import { Locale, type LocaleInput } from './locale.js';

/** The suffix that a locale adds to a file's name: `_fr_CA`, `___EURO`, or an empty string for the root. */
export function localeSuffix({ language, script, country, variant }: Locale): string {
  if (!language && !country && !variant) return '';
  return `_${language}${script && `_${script}`}_${country}_${variant}`.replace(/_+$/, '');
}

export const isBranding = (name: string): boolean => name.length <= MAX_NAME_LENGTH && /^[\w-]+$/.test(name);

/** The suffixes that a branding puts before the locale's, in search order: `['_acme', '']`. */
export function brandSuffixes(branding: string | undefined): string[] {
  if (!branding) return [''];
  if (isBranding(branding)) return [`_${branding}`, ''];
  throw new LocalepackError('INVALID_ARGUMENT', `A branding is up to ${MAX_NAME_LENGTH} letters, digits, "_" and "-"`);
}

/**
 * The suffixes that a search tries, in order.
 * @example localeSuffixes('de', 'acme') // ['_acme_de', '_acme', '_de', '']
 */
export function localeSuffixes(locale: LocaleInput = Locale.getDefault(), branding?: string): string[] {
  const suffixes = jdkCandidates(Locale.parse(locale)).map(localeSuffix);
  return brandSuffixes(branding).flatMap((brand) => suffixes.map((suffix) => brand + suffix));
}

/**
 * Looks a key up in a plain table by the same suffixes: `title_cs_CZ`, `title_cs`, `title`.
 * @example lookupLocalized({ title: 'Home', title_cs: 'Domů' }, 'title', 'cs-CZ') // 'Domů'
 */
export function lookupLocalized<T>(
  table: Readonly<Record<string, T>> | ReadonlyMap<string, T>,
  key: string,
  locale?: LocaleInput,
  branding?: string,
): T | undefined {
  const get = (name: string): T | undefined =>
    table instanceof Map
      ? table.get(name)
      : Object.hasOwn(table, name)
        ? (table as Record<string, T>)[name]
        : undefined;
  return localeSuffixes(locale, branding)
    .map((suffix) => get(key + suffix))
    .find((value) => value !== undefined);
}

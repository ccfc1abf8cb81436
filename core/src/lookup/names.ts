import { LocalepackError } from '../base/errors.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';
import type { Locale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';

/** A base name in its dotted form: `a/b/Name` is `a.b.Name`. */
export function dottedName(baseName: string): string {
  if (
    typeof baseName === 'string' &&
    baseName.length <= MAX_NAME_LENGTH &&
    /^[^./\\:*\0]+([./][^./\\:*\0]+)*$/.test(baseName)
  ) {
    return baseName.replaceAll('/', '.');
  }
  const shown = typeof baseName === 'string' ? JSON.stringify(baseName.slice(0, 80)) : typeof baseName;
  throw new LocalepackError('INVALID_ARGUMENT', `${shown} is not a base name; use one such as "com.example.Messages"`);
}

/** `a.b.Name` is served by `a.b.spi.NameProvider`. */
export const serviceOf = (baseName: string): string => baseName.replace(/[^.]+$/, 'spi.$&Provider');

/** The base name that a service serves, unless it is a wildcard or some other service. */
export function baseNameOf(service: string): string | undefined {
  const match = /^((?:[^*]+\.)?)spi\.([^.*]+)Provider$/.exec(service);
  return match ? match[1]! + match[2]! : undefined;
}

/** Whether a manifest's service name, which may end in `*`, covers a service. */
export const covers = (pattern: string, service: string): boolean =>
  pattern.endsWith('*') ? service.startsWith(pattern.slice(0, -1)) : pattern === service;

export const toBundleName = (baseName: string, locale: Locale): string => baseName + localeSuffix(locale);

/** The folders and the file that a bundle name stands for. Empty parts go, and with them every `..`. */
export const segmentsOf = (bundleName: string): string[] => bundleName.split(/[./\\]/).filter(Boolean);

/** Fills in a manifest's `bundleName`. It gives nothing for a candidate whose file would be a less specific one's. */
export function fillTemplate(
  template: string,
  name: string,
  baseName: string,
  locale: Locale,
  listed: readonly Locale[] | undefined,
): string | undefined {
  if (template === '{name}') return name;
  if (!template.includes('{name}') && sharesFile(template, locale, listed)) return undefined;
  const values: Record<string, string> = { name, baseName, language: locale.language, country: locale.country };
  return template.replace(/([_-]?)\{(\w+)\}/g, (_, separator: string, field: string) =>
    values[field] ? separator + values[field] : '',
  );
}

/**
 * Without `{name}`, a template cannot spell every part of a locale, so several candidates lead to one file. It belongs
 * to the least specific of them: among those that the manifest `listed`, if it lists any.
 */
function sharesFile(template: string, locale: Locale, listed: readonly Locale[] | undefined): boolean {
  const spells = (part: 'language' | 'country'): boolean => template.includes(`{${part}}`);
  const parts = ['language', 'country'] as const;
  if (!listed) return Boolean(locale.script || locale.variant) || parts.some((part) => locale[part] && !spells(part));
  return listed.some(
    (each) => `${locale}`.startsWith(`${each}-`) && parts.filter(spells).every((part) => each[part] === locale[part]),
  );
}

/** A name, then the base names that it could be a branding of: `a_b_c`, `a_b`, `a`. */
export function withoutBrandings(name: string): string[] {
  const shorter = name.replace(/(?<=[^.])_[^_.]*$/, '');
  return shorter === name ? [name] : [name, ...withoutBrandings(shorter)];
}

/** The bundle name that a path in a resources folder spells: `a/b_fr.json` is `a.b_fr`. */
export const dottedStem = (relative: string): string => relative.replace(/\.[^./]*$/, '').replaceAll('/', '.');

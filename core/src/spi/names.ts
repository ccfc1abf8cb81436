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

/**
 * Fills in a manifest's `bundleName`. A template without `{name}` cannot spell every candidate, and gives nothing
 * for one that it would confuse with a less specific one, unless it is the least specific of those that the manifest `listed`.
 */
export function fillTemplate(
  template: string,
  name: string,
  baseName: string,
  locale: Locale,
  listed: readonly Locale[] | undefined,
): string | undefined {
  if (template === '{name}') return name;
  const { language, script, country, variant } = locale;
  if (!template.includes('{name}') && listed) {
    const spelled = (each: Locale): string =>
      `${template.includes('{language}') && each.language} ${template.includes('{country}') && each.country}`;
    if (listed.some((each) => `${locale}`.startsWith(`${each}-`) && spelled(each) === spelled(locale)))
      return undefined;
  } else if (!template.includes('{name}')) {
    if (
      script ||
      variant ||
      (country && !template.includes('{country}')) ||
      (language && !template.includes('{language}'))
    )
      return undefined;
  }
  const values: Record<string, string> = { name, baseName, language, country };
  return template.replace(/([_-]?)\{(\w+)\}/g, (_, separator: string, field: string) =>
    values[field] ? separator + values[field] : '',
  );
}

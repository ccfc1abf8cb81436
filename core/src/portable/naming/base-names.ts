import { LocalepackError } from '../base/errors.js';
import { MAX_NAME_LENGTH } from '../base/limits.js';
import type { Locale } from '../locale/locale.js';
import { localeSuffix } from '../locale/suffixes.js';

export const isBaseName = (name: unknown): boolean =>
  typeof name === 'string' && name.length <= MAX_NAME_LENGTH && /^[^./\\:*\0]+([./][^./\\:*\0]+)*$/.test(name);

/** A base name in its dotted form: `a/b/Name` is `a.b.Name`. */
export function dottedName(baseName: string): string {
  if (isBaseName(baseName)) return baseName.replaceAll('/', '.');
  const shown = typeof baseName === 'string' ? JSON.stringify(baseName.slice(0, 80)) : typeof baseName;
  throw new LocalepackError('INVALID_ARGUMENT', `${shown} is not a base name; use one such as "com.example.Messages"`);
}

/** `a.b.Name` is served by `a.b.spi.NameProvider`. */
export const serviceOf = (baseName: string): string => baseName.replace(/[^.]+$/, 'spi.$&Provider');

/** The base name that a service serves, or `undefined` for a wildcard and for a service of another kind. */
export function baseNameOf(service: string): string | undefined {
  const match = /^((?:[^*]+\.)?)spi\.([^.*]+)Provider$/.exec(service);
  return match ? match[1]! + match[2]! : undefined;
}

/** Whether a manifest's service name, which may end in `*`, covers a service. */
export const covers = (pattern: string, service: string): boolean =>
  pattern.endsWith('*') ? service.startsWith(pattern.slice(0, -1)) : pattern === service;

export const toBundleName = (baseName: string, locale: Locale): string => baseName + localeSuffix(locale);

/** The folders and the file that a bundle name stands for. Empty parts are dropped, so `..` cannot be one. */
export const segmentsOf = (bundleName: string): string[] => bundleName.split(/[./\\]/).filter(Boolean);

/** The last part of a base name. */
export const simpleNameOf = (baseName: string): string => baseName.slice(baseName.lastIndexOf('.') + 1);

/** The base name that a simple name has among some services: `shop.checkout` for `checkout` and `shop.*`. */
export function qualifiedName(simpleName: string, services: readonly string[]): string {
  const exact = baseNamesOf(services);
  const named = exact.find((name) => withoutBrandings(simpleName).includes(simpleNameOf(name)));
  const wildcard = services.find((service) => service.endsWith('*'))?.replace(/(spi\.)?[^.]*\*$/, '');
  const packageOf = (name: string | undefined): string | undefined => name?.slice(0, name.lastIndexOf('.') + 1);
  return (packageOf(named) ?? wildcard ?? packageOf(exact[0]) ?? '') + simpleName;
}

/** The base name of the one bundle in a layout that spells no name, such as `{locale}`. */
export const soleName = (services: readonly string[]): string =>
  services.map(baseNameOf).find(Boolean) ?? qualifiedName('Messages', services);

/** A name, followed by the base names that it could be a branding of: `a_b_c`, `a_b`, `a`. */
export function withoutBrandings(name: string): string[] {
  const shorter = name.replace(/(?<=[^.])_[^_.]*$/, '');
  return shorter === name ? [name] : [name, ...withoutBrandings(shorter)];
}

/** The bundle name that a path in a resources folder spells: `a/b_fr.json` is `a.b_fr`. */
export const dottedStem = (relative: string): string => relative.replace(/\.[^./]*$/, '').replaceAll('/', '.');

/** A file's name without its folders and its extension: `b_fr` for `a/b_fr.json`. */
export const leafOf = (relative: string): string =>
  relative.slice(relative.lastIndexOf('/') + 1).replace(/(?<=.)\.[^.]*$/, '');

/** What a search asks a package for: one base name, with one branding or none, in exactly one locale. */
export interface BundleName {
  baseName: string;
  /** The branding's suffix, such as `_acme`, or `''`. */
  brand: string;
  locale: Locale;
}

/** The base names that some services name in full. A wildcard names none. */
export const baseNamesOf = (services: readonly string[]): string[] =>
  services.flatMap((service) => baseNameOf(service) ?? []);

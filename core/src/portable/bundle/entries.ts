import { LocalepackError } from '../base/errors.js';
import { isPlainObject, isStringArray } from '../base/values.js';
import { type BundleContents, toMap } from './list-resource-bundle.js';
import type { ResourceBundle } from './resource-bundle.js';

/** What a provider, a module or a custom format may give as a bundle. */
export type BundleLike = ResourceBundle | BundleContents;

/**
 * Copies a bundle's entries. A bundle is recognised by its methods and not by `instanceof`, since it may come from
 * another copy of localepack.
 */
export function copyEntries(value: unknown): Map<string, unknown> {
  const bundle = value as Partial<ResourceBundle> | undefined;
  if (typeof bundle?.keySet === 'function' && typeof bundle.getObject === 'function') {
    return copyEntries(Array.from(bundle.keySet(), (key) => [key, bundle.getObject!(key)]));
  }
  if (isPlainObject(value) || value instanceof Map || (Array.isArray(value) && value.every(Array.isArray))) {
    const entries = toMap(value as BundleContents);
    for (const [key, item] of entries) if (isStringArray(item)) entries.set(key, [...item]);
    return entries;
  }
  throw new LocalepackError(
    'WRONG_TYPE',
    `Expected a ResourceBundle or a plain object, not ${value === null ? value : typeof value}`,
  );
}

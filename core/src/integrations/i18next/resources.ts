import { nest, type PathValue } from '../../portable/base/nesting.js';
import { isPlainObject } from '../../portable/base/values.js';
import { asWritten, type Layer } from '../../portable/bundle/layer.js';
import { withGapsFilled } from '../../portable/bundle/lists.js';

export type Resources = Record<string, unknown>;

/** The texts of some layers, winner first, as one object for i18next. */
export function resourcesOf(layers: Layer[]): Resources {
  const values = new Map<string, PathValue>();
  // Keys keep the nesting of their files, which is what `returnObjects` and `keySeparator` go by.
  for (const layer of layers.toReversed()) {
    const table = layer.table();
    if (!table) continue;
    for (const key of table.keys()) {
      const below = values.get(key);
      const value = withGapsFilled(asWritten(table.get(key), layer, true), below?.value);
      values.set(key, {
        path: below?.path ?? table.path?.(key) ?? [key],
        value: Array.isArray(value) ? [...value] : value,
      });
    }
  }
  // With `returnObjects`, i18next takes a member from the fallback language only if the object has it as `null`.
  const untranslated = layers
    .flatMap((layer) => layer.table()?.untranslated?.() ?? [])
    .filter((path) => path.length > 1);
  const resources = nest([...values.values()]);
  for (const path of untranslated) if (!values.has(path.join('.'))) putNull(resources, path);
  return resources;
}

/** Puts `null` at a path, unless that would replace anything. */
function putNull(object: Resources, [name, ...rest]: readonly string[]): void {
  if (!Object.hasOwn(object, name!))
    Object.defineProperty(object, name!, {
      value: rest.length ? {} : null,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  const inner = object[name!];
  if (rest.length && isPlainObject(inner) && !Object.isFrozen(inner)) putNull(inner, rest);
}

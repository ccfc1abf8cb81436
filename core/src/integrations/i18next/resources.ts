import { nest, type PathValue } from '../../portable/base/nesting.js';
import { isPlainObject } from '../../portable/base/values.js';
import { asWritten, type Layer } from '../../portable/bundle/layer.js';
import { withGapsFilled } from '../../portable/bundle/lists.js';
import { grammarOf } from '../../portable/message/syntax/parse.js';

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
  addFormsServedByOther(values, layers[0]);
  // With `returnObjects`, i18next takes a member from the fallback language only if the object has it as `null`.
  const untranslated = layers
    .flatMap((layer) => layer.table()?.untranslated?.() ?? [])
    .filter((path) => path.length > 1);
  const resources = nest([...values.values()]);
  for (const path of untranslated) if (!values.has(path.join('.'))) putNull(resources, path);
  return resources;
}

/** i18next would show the fallback language for a million, where Spanish has `_other` and no `_many`. */
function addFormsServedByOther(values: Map<string, PathValue>, layer: Layer | undefined): void {
  if (!layer || layer.syntax !== 'i18next') return;
  const { forms } = grammarOf(layer.syntax);
  const texts = { get: (key: string) => values.get(key)?.value, language: layer.locale };
  for (const [key, { path, value }] of [...values]) {
    const message = forms!.messageOf(key);
    if (message === undefined || key !== forms!.generalKeysOf(message)[0] || !values.has(`${message}_one`)) continue;
    const start = key.length - path.at(-1)!.length;
    for (const absent of forms!.keysServedByOther!(texts, message).filter((each) => !values.has(each)))
      values.set(absent, { path: [...path.slice(0, -1), absent.slice(start)], value });
  }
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

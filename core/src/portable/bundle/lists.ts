// A list can be translated in part: `["Öffnen", null]`. What it lacks comes from the list in the next layer.
import { MAX_LIST_DEPTH } from '../base/limits.js';
import { isPlainObject } from '../base/values.js';

const isContainer = (value: unknown): value is Record<string, unknown> => Array.isArray(value) || isPlainObject(value);

/** A module's value may contain itself, so the depth is limited. */
function hasItem(value: unknown, isWanted: (item: unknown) => boolean, depth = MAX_LIST_DEPTH): boolean {
  if (!isContainer(value)) return isWanted(value);
  return depth > 0 && Object.values(value).some((item) => hasItem(item, isWanted, depth - 1));
}

function mapItems(value: Record<string, unknown>, map: (item: unknown, name: string) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item, index) => map(item, String(index)));
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, map(item, name)]));
}

export const isTranslatable = (value: unknown): boolean => typeof value === 'string' || Array.isArray(value);

/** Whether a translation is of another type than its source, as a list is for a text. No call can use it. */
export function hasOtherType(value: unknown, source: unknown): boolean {
  // A module may give a function in place of a text, for a program that calls what `getObject` gives it.
  if (typeof value === 'function') return false;
  return typeof source === 'string' ? typeof value !== 'string' : Array.isArray(source) && !Array.isArray(value);
}

/** Whether a value is a list with `null` in it, at any depth. */
export const hasGaps = (value: unknown): boolean => Array.isArray(value) && hasItem(value, (item) => item === null);

/** A value as it is when an empty text is not translated: `undefined` if nothing in it is, or a list with gaps. */
export function withoutEmptyItems(value: unknown): unknown {
  if (value === '') return undefined;
  if (!Array.isArray(value) || !hasItem(value, (item) => item === '' || item === null)) return value;
  if (value.every((item) => item === '' || item === null)) return undefined;
  const convert = (item: unknown): unknown => {
    if (isContainer(item)) return hasItem(item, (each) => each === '') ? mapItems(item, convert) : item;
    return item === '' ? null : item;
  };
  return convert(value);
}

/** A list whose gaps have what another list has in the same places. A gap that the other has too stays. */
export function withGapsFilled(value: unknown, below: unknown): unknown {
  if (value === null) return below ?? null;
  if (!isContainer(value) || !isContainer(below) || !hasItem(value, (item) => item === null)) return value;
  return mapItems(value, (item, name) => withGapsFilled(item, Object.hasOwn(below, name) ? below[name] : undefined));
}

/** A translated list of texts without the gaps that no layer could fill, which are beyond the end of the source's list. */
function withoutGaps(list: unknown[]): unknown[] {
  const isOfTexts = list.every((item) => item === null || typeof item === 'string');
  return isOfTexts ? list.filter((item) => item !== null) : list;
}

/** A list in which `change` has replaced some items, at any depth. If there are no such items, it is the same list. */
export function withItemsChanged<Item>(
  value: unknown,
  isWanted: (item: unknown) => item is Item,
  change: (item: Item) => unknown,
): unknown {
  if (!isContainer(value)) return isWanted(value) ? change(value) : value;
  return hasItem(value, isWanted) ? mapItems(value, (item) => withItemsChanged(item, isWanted, change)) : value;
}

/** A value as it is, unless it is a list that is translated in part. Then the rest comes from the next list below it. */
export function completed(value: unknown, below: () => Iterable<unknown>): unknown {
  if (!hasGaps(value)) return value;
  for (const next of below()) if (Array.isArray(next)) return withoutGaps(withGapsFilled(value, next) as unknown[]);
  return value;
}

// The page's address says what is open, so that a reload or a link leads back there.
import { idOfItem, type Item } from '../../protocol.js';
import { state } from './state.js';

export const fromAddress = (name: 'locale' | 'key' | 'q' | 'show' | 'bundle'): string | undefined =>
  new URLSearchParams(location.search).get(name) || undefined;

/** The item that `key` names: a key, or one with its bundle before it, as in `cart:delete`. */
export const itemNamed = (name: string, items: Item[]): Item | undefined =>
  items.find((item) => name.endsWith(item.key) && idOfItem(item) === name) ??
  items.find(({ key, baseName }) => key === name && (!state.bundle || baseName === state.bundle)) ??
  items.find((item) => idOfItem(item).endsWith(`.${name}`) && name.endsWith(`:${item.key}`));

export function writeAddress(): void {
  const { locale, opened, query, filter, bundle, list } = state;
  const hasBundles = list && list.items[0]?.baseName !== list.items.at(-1)?.baseName;
  const key = opened && (hasBundles ? idOfItem(opened.item) : opened.item.key);
  const fields = Object.entries({ locale, key, q: query, show: filter === 'all' ? '' : filter, bundle });
  const search = String(new URLSearchParams(fields.filter((field): field is [string, string] => Boolean(field[1]))));
  try {
    if (`?${search}` !== location.search) history.replaceState(null, '', `?${search}`);
  } catch {
    // Safari refuses more than a hundred changes in a few seconds.
  }
}

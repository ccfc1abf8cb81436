// Which items the list shows.
import { once, remembered } from '../../../../portable/base/values.js';
import { idOfItem, type Item, type ItemName } from '../../protocol.js';
import { allDrafts } from './drafts.js';
import { type Filter, state } from './state.js';

export const isToDo = (item: Item): boolean =>
  item.state === 'missing' || item.state === 'stale' || item.state === 'broken';

export const isSameItem = (a: ItemName, b: ItemName): boolean => a.key === b.key && a.baseName === b.baseName;

const TESTS: Record<Filter, (item: Item) => boolean> = {
  all: () => true,
  todo: isToDo,
  stale: (item) => item.state === 'stale',
  errors: (item) => item.state === 'broken' || item.problem === 'error',
  warnings: (item) => item.problem === 'warning',
  done: (item) => item.state === 'current',
  unsaved: (item) => state.unsaved.size > 0 && state.unsaved.has(idOfItem(item)),
  reworded: (item) => item.state !== 'original',
  review: (item) => isToDo(item) || item.state === 'obsolete',
};

export const isFilter = (name: string | undefined): name is Filter => name !== undefined && Object.hasOwn(TESTS, name);

export interface Listing {
  items: Item[];
  /** How many items each filter has, among those that fit the search and the bundle. */
  counts: Record<Filter, number>;
  /** How many fit the search, and are hidden by the filter or the bundle. */
  hiddenHits: number;
  bundles: string[];
}

const knownIds = new WeakMap<Item[], Map<string, Item>>();
let last: { inputs: unknown[]; listing: Listing } | undefined;

/** It is worked out again only when something that it rests on has changed, and so not for each keystroke in a box. */
export function listing(): Listing {
  const inputs = [state.list, state.hits, state.filter, state.bundle, state.kept, state.unsaved];
  if (!last || inputs.some((each, index) => each !== last!.inputs[index])) last = { inputs, listing: makeListing() };
  return last.listing;
}

function makeListing(): Listing {
  const { list, hits, filter, bundle, kept } = state;
  const served = list?.items ?? [];
  const byId = once(() => remembered(knownIds, served, () => new Map(served.map((item) => [idOfItem(item), item]))));
  // A draft stays within reach even if the product has lost its text.
  const orphans = allDrafts().flatMap((draft): Item | [] => {
    const { baseName, key, source } = draft;
    return !list || served.some((item) => isSameItem(item, draft))
      ? []
      : { baseName, key, source, text: '', state: 'obsolete' };
  });
  const found = hits ? hits.flatMap((id) => byId().get(id) ?? []) : served.concat(orphans);
  const inBundle = bundle ? found.filter(({ baseName }) => baseName === bundle) : found;
  const isListed = TESTS[filter];
  const items = inBundle.filter((item) => isListed(item) || (kept.size > 0 && kept.has(idOfItem(item))));
  const counts = Object.entries(TESTS).map(([name, test]) => [name, inBundle.filter(test).length]);
  return {
    items,
    counts: Object.fromEntries(counts) as Listing['counts'],
    hiddenHits: hits ? found.length - items.length : 0,
    bundles: [...new Set(served.map(({ baseName }) => baseName))],
  };
}

/** Where the open text is in the list, if it is there. */
export function openPosition(): number | undefined {
  const { opened } = state;
  const position = opened ? listing().items.findIndex((item) => isSameItem(item, opened.item)) : -1;
  return position < 0 ? undefined : position;
}

/** The item after the open one, or with -1 the one before it. */
export function neighbour(step: 1 | -1): Item | undefined {
  const [{ items }, position] = [listing(), openPosition()];
  return position === undefined ? items[0] : items[position + step];
}

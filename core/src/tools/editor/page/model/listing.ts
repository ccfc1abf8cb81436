// Which items the list shows.
import { idOfItem, type Item } from '../../protocol.js';
import { allDrafts } from './drafts.js';
import { type Filter, state } from './state.js';

export const isToDo = (item: Item): boolean => ['missing', 'stale', 'broken'].includes(item.state);

const TESTS: Record<Filter, (item: Item) => boolean> = {
  all: () => true,
  todo: isToDo,
  stale: (item) => item.state === 'stale',
  errors: (item) => item.state === 'broken' || item.problem === 'error',
  warnings: (item) => item.problem === 'warning',
  done: (item) => item.state === 'current',
  unsaved: (item) => state.unsaved.has(idOfItem(item)),
  reworded: (item) => item.state !== 'original',
  review: (item) => isToDo(item) || item.state === 'obsolete',
};

export const isFilter = (name: string | undefined): name is Filter => name !== undefined && Object.hasOwn(TESTS, name);

export interface Listing {
  items: Item[];
  /** The position of each item, by its id. */
  positions: Map<string, number>;
  /** How many items each filter has, among those that fit the search and the bundle. */
  counts: Record<Filter, number>;
  /** How many fit the search, and are hidden by the filter or the bundle. */
  hiddenHits: number;
  bundles: string[];
}

let last: { inputs: unknown[]; listing: Listing } | undefined;

/** It is worked out again only when something that it rests on has changed, and so not for each keystroke in a box. */
export function listing(): Listing {
  const inputs = [state.list, state.hits, state.filter, state.bundle, state.kept, state.unsaved];
  if (!last || inputs.some((each, index) => each !== last!.inputs[index])) last = { inputs, listing: makeListing() };
  return last.listing;
}

const knownIds = new WeakMap<Item[], Map<string, Item>>();

function makeListing(): Listing {
  const { list, hits, filter, bundle, kept } = state;
  const served = list?.items ?? [];
  const byId = knownIds.get(served) ?? new Map(served.map((item) => [idOfItem(item), item]));
  knownIds.set(served, byId);
  // A draft stays within reach even if the product has lost its text.
  const orphans = allDrafts().flatMap(({ baseName, key, source }): Item | [] =>
    !list || byId.has(idOfItem({ baseName, key })) ? [] : { baseName, key, source, text: '', state: 'obsolete' },
  );
  const found = hits ? hits.flatMap((id) => byId.get(id) ?? []) : [...served, ...orphans];
  const inBundle = bundle ? found.filter(({ baseName }) => baseName === bundle) : found;
  const items = inBundle.filter((item) => TESTS[filter](item) || kept.has(idOfItem(item)));
  const counts = Object.entries(TESTS).map(([name, test]) => [name, inBundle.filter(test).length]);
  return {
    items,
    positions: new Map(items.map((item, position) => [idOfItem(item), position])),
    counts: Object.fromEntries(counts) as Listing['counts'],
    hiddenHits: hits ? found.length - items.length : 0,
    bundles: [...new Set(served.map(({ baseName }) => baseName))],
  };
}

/** The item after the open one, or with -1 the one before it. */
export function neighbour(step: 1 | -1): Item | undefined {
  const { items, positions } = listing();
  const position = state.opened && positions.get(idOfItem(state.opened.item));
  return position === undefined ? items[0] : items[position + step];
}

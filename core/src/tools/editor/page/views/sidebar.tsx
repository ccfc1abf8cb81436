// The search, the filters and the list.
import type { VNode } from 'preact';
import { idOfItem } from '../../protocol.js';
import { isForInputMethod } from '../keys.js';
import { open } from '../model/editing.js';
import { listing } from '../model/listing.js';
import { isChoosing } from '../model/picking.js';
import { narrow, prepareSearch, searchFor } from '../model/session.js';
import { type Filter, state } from '../model/state.js';
import { numberText, say } from '../words.js';
import { ItemList } from './item-list.js';
import { Empty } from './parts.js';

/** The first two of each are always there, and the others only while they have a text. */
const FILTERS: Record<'translation' | 'override', Filter[]> = {
  translation: ['all', 'todo', 'stale', 'errors', 'warnings', 'unsaved', 'done'],
  override: ['all', 'reworded', 'review', 'errors', 'unsaved'],
};

async function goToFirstHit(event: KeyboardEvent): Promise<void> {
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !isForInputMethod(event);
  if (isPlain && event.key === 'ArrowDown') document.querySelector<HTMLElement>('[role=listbox]')?.focus();
  if (!isPlain || event.key !== 'Enter') return;
  await searchFor(state.query);
  if (listing().items.length && state.opened) open(state.opened.item);
}

export function Sidebar(): VNode {
  const { items, counts, bundles, hiddenHits } = listing();
  const filters = FILTERS[state.project!.kind === 'override' ? 'override' : 'translation'];
  // The list must not move at the first keystroke, so the open text alone brings no filter for unsaved ones.
  const isTyping = state.opened !== undefined && state.unsaved.has(idOfItem(state.opened.item));
  return (
    <section class="sidebar" aria-label={say('list.label')}>
      <div class="controls">
        <input
          type="search"
          role="searchbox"
          dir="auto"
          aria-label={say('list.search')}
          placeholder={say('list.search')}
          value={state.query}
          onFocus={prepareSearch}
          onInput={(event) => void searchFor(event.currentTarget.value)}
          onKeyDown={(event) => void goToFirstHit(event)}
        />
        <div class="filters" role="group" aria-label={say('list.filter')}>
          {filters
            .filter(
              (filter, position) =>
                position < 2 || filter === state.filter || counts[filter] > Number(filter === 'unsaved' && isTyping),
            )
            .map((filter) => (
              <button key={filter} aria-pressed={filter === state.filter} onClick={() => narrow({ filter })}>
                {say(`filter.${filter}`)} <span>{numberText(counts[filter])}</span>
              </button>
            ))}
        </div>
        {bundles.length > 1 && <BundleChooser bundles={bundles} />}
        <p class="unseen" role="status">
          {state.hits && say('list.count', { count: items.length })}
        </p>
        {isChoosing() && <p class="hint">{say('pick.several', { count: items.length })}</p>}
        {hiddenHits > 0 && (
          <button class="link" onClick={() => narrow({ filter: 'all', bundle: '' })}>
            {say('list.elsewhere', { count: hiddenHits })}
          </button>
        )}
      </div>
      {items.length ? <ItemList /> : <NoItems />}
    </section>
  );
}

const BundleChooser = ({ bundles }: { bundles: string[] }): VNode => (
  <select
    aria-label={say('list.bundle')}
    value={state.bundle}
    onChange={(event) => narrow({ bundle: event.currentTarget.value })}
  >
    <option value="">{say('list.allBundles')}</option>
    {bundles.map((name) => (
      <option value={name}>{name}</option>
    ))}
  </select>
);

function NoItems(): VNode {
  const { list, hits, filter, project } = state;
  if (!list!.items.length) return <Empty>{say('list.empty', { product: project!.product })}</Empty>;
  const reason = hits?.length === 0 ? 'list.noMatch' : filter === 'todo' && !hits ? 'list.allDone' : 'list.noneHere';
  return (
    <Empty>
      <p>{say(reason)}</p>
      <button onClick={() => narrow({ filter: 'all', bundle: '', query: '', hits: undefined })}>
        {say('list.showAll')}
      </button>
    </Empty>
  );
}

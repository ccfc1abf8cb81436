// The list of texts. It draws only the lines that are in view, so ten thousand are as quick as ten.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { idOfItem, type Item } from '../../protocol.js';
import { draftOf } from '../model/drafts.js';
import { open } from '../model/editing.js';
import { listing, openPosition } from '../model/listing.js';
import { isChoosing } from '../model/picking.js';
import { state } from '../model/state.js';
import { say } from '../words.js';
import { inLanguage } from './parts.js';

/** The height of a line, in `rem`, so that it grows with the reader's letters. */
const LINE_HEIGHT = 3.625;
const SPARE_LINES = 12;

const linePixels = (): number => LINE_HEIGHT * parseFloat(getComputedStyle(document.documentElement).fontSize);

export function stateNameOf(itemState: Item['state']): string {
  return say(itemState === 'current' && state.project!.kind === 'override' ? 'state.reworded' : `state.${itemState}`);
}

export function ItemList(): VNode {
  const [{ items }, selected] = [listing(), openPosition()];
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState({ first: 0, size: 20 });
  function measure(): void {
    const { scrollTop } = box.current!;
    const next = { first: Math.floor(scrollTop / linePixels()), size: Math.ceil(innerHeight / linePixels()) };
    setView((old) => (old.first === next.first && old.size === next.size ? old : next));
  }
  useLayoutEffect(() => {
    const list = box.current!;
    const [line, top] = [linePixels(), (selected ?? 0) * linePixels()];
    // The next text stays in view too, so that the person sees what comes.
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + 2 * line - list.clientHeight), top);
    measure();
  }, [selected, state.hits, state.filter, state.showsText]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const [at, page] = [selected ?? -1, view.size - 3];
    const targets = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + page,
      PageUp: at - page,
      Home: 0,
      End: Infinity,
      Enter: at,
    };
    if (!Object.hasOwn(targets, event.key)) return;
    event.preventDefault();
    const target = targets[event.key as keyof typeof targets];
    open(items[Math.max(0, Math.min(target, items.length - 1))]!, event.key === 'Enter');
  }

  const first = Math.max(0, Math.min(view.first, items.length - view.size) - SPARE_LINES);
  const inView = Array.from(items.slice(first, first + view.size + 2 * SPARE_LINES), (_, index) => first + index);
  const drawn = selected === undefined || inView.includes(selected) ? inView : [...inView, selected];
  return (
    <div
      ref={box}
      class="items"
      role="listbox"
      tabIndex={0}
      aria-label={say('list.label')}
      aria-activedescendant={selected === undefined ? undefined : `item-${selected}`}
      onScroll={measure}
      onKeyDown={onKeyDown}
    >
      <div role="presentation" style={{ height: `${items.length * LINE_HEIGHT}rem` }}>
        {drawn.map((position) => (
          <Line key={idOfItem(items[position]!)} items={items} position={position} isSelected={position === selected} />
        ))}
      </div>
    </div>
  );
}

function Line({ items, position, isSelected }: { items: Item[]; position: number; isSelected: boolean }): VNode {
  const item = items[position]!;
  const draft = draftOf(item);
  const mark = draft ? 'unsaved' : item.problem === 'error' ? 'broken' : item.state;
  const repeatsSource = item.state === 'original' && item.text === item.source && !isChoosing();
  const text = draft ? Object.values(draft.texts).findLast(Boolean) : repeatsSource ? '' : item.text;
  const stateName = mark === 'unsaved' ? say('state.unsaved') : stateNameOf(mark);
  return (
    <div
      id={`item-${position}`}
      class="item"
      role="option"
      aria-selected={isSelected}
      aria-posinset={position + 1}
      aria-setsize={items.length}
      style={{ top: `${position * LINE_HEIGHT}rem`, height: `${LINE_HEIGHT}rem` }}
      onClick={() => open(item)}
    >
      <span class={`mark ${mark}`} role="img" aria-label={stateName} title={stateName} />
      <span class="source" {...inLanguage(state.project!.sourceLanguage)}>
        {isChoosing() ? item.key : item.source || item.key}
      </span>
      {text ? (
        <span class="translation" {...inLanguage(state.list!.language)}>
          {text}
        </span>
      ) : (
        <span class="translation none">{item.state === 'missing' ? say('state.missing') : ''}</span>
      )}
    </div>
  );
}

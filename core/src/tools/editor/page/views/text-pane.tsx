// The open text: its source, its boxes, and what helps to fill them.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Detail, idOfItem } from '../../protocol.js';
import { KEY_NAMES } from '../keys.js';
import { draftOf } from '../model/drafts.js';
import {
  conflictOf,
  discard,
  fillWith,
  isShownAsPattern,
  move,
  refreshOpened,
  showAsPattern,
  sourceTextOf,
  typingOf,
} from '../model/editing.js';
import { listing, neighbour } from '../model/listing.js';
import { isChoosing, pickedValuesOf } from '../model/picking.js';
import { save } from '../model/saving.js';
import { type Opened, state, update } from '../model/state.js';
import { say } from '../words.js';
import { Boxes } from './boxes.js';
import { Helps } from './helps.js';
import { stateNameOf } from './item-list.js';
import { Notices, TypedTexts } from './notices.js';
import { Empty, Failure, inLanguage, Loading, Pieces } from './parts.js';

/** Where the cursor belongs, the first that is there. */
const FOCUS_ORDER = [
  '.decision',
  'textarea[aria-invalid=true]',
  'textarea[data-is-next]',
  'textarea',
  'button.primary',
];

/** A source text with more characters is set in smaller letters. */
const LONG_TEXT = 160;

export function TextPane(): VNode {
  const { opened, focusRequests } = state;
  const pane = useRef<HTMLElement>(null);
  const handled = useRef(0);
  useLayoutEffect(() => {
    if (!opened?.detail || handled.current === focusRequests || state.dialog) return;
    handled.current = focusRequests;
    // The person has gone on to the search while the text was on its way.
    if (document.activeElement?.matches('[type=search]') && !state.showsText) return;
    const target = FOCUS_ORDER.map((selector) => pane.current!.querySelector<HTMLElement>(selector)).find(Boolean);
    if (target instanceof HTMLTextAreaElement && target !== document.activeElement)
      target.setSelectionRange(target.value.length, target.value.length);
    target?.focus();
  });
  return (
    <section ref={pane} class="text-pane" aria-label={say('text.label')}>
      {opened ? (
        <OpenText key={idOfItem(opened.item)} opened={opened} />
      ) : (
        <Empty>{say(isChoosing() ? 'pick.choose' : 'text.choose')}</Empty>
      )}
    </section>
  );
}

function OpenText({ opened }: { opened: Opened }): VNode {
  const { item, detail, failure } = opened;
  const draft = draftOf(item);
  return (
    <div class="text">
      <Heading opened={opened} />
      {detail && <Form opened={opened} detail={detail} />}
      {!detail && !failure && <Loading />}
      {!detail && failure && (
        <Empty>
          <Failure message={failure} />
          {draft && <p>{say('text.gone')}</p>}
          {draft && <TypedTexts texts={draft.texts} />}
          <p class="buttons">
            <button onClick={() => void refreshOpened()}>{say('retry')}</button>
            {draft && <button onClick={() => discard(item)}>{say('text.discard')}</button>}
          </p>
        </Empty>
      )}
    </div>
  );
}

function Heading({ opened: { item, detail } }: { opened: Opened }): VNode {
  const isUnsaved = draftOf(item) !== undefined;
  const name = listing().bundles.length > 1 ? `${item.baseName.split('.').at(-1)}: ${item.key}` : item.key;
  return (
    <div class="heading">
      <button class="quiet back" onClick={() => update({ showsText: false })}>
        {say('text.back')}
      </button>
      {detail && (
        <span class="state">
          <span class={`mark ${isUnsaved ? 'unsaved' : detail.state}`} />
          {isUnsaved ? say('state.unsaved') : stateNameOf(detail.state)}
        </span>
      )}
      <bdi class="key" title={idOfItem(item)}>
        {name}
      </bdi>
      <button
        class="quiet step up"
        aria-label={say('text.previous')}
        disabled={!neighbour(-1)}
        onClick={() => move(-1)}
      />
      <button class="quiet step down" aria-label={say('text.next')} disabled={!neighbour(1)} onClick={() => move(1)} />
    </div>
  );
}

function Form({ opened, detail }: { opened: Opened; detail: Detail }): VNode {
  const general = detail.boxes.findLast(({ counts, form }) => !form || counts !== undefined || form === 'other');
  return (
    <>
      {general && (
        <h2
          class={sourceTextOf(detail).length > LONG_TEXT ? 'source long' : 'source'}
          {...inLanguage(state.project!.sourceLanguage)}
        >
          <Pieces pieces={general.source} />
        </h2>
      )}
      {detail.notes.map((note) => (
        <p class="note">
          <b>{say('text.note')}</b> <bdi>{note}</bdi>
        </p>
      ))}
      <Notices detail={detail} />
      {detail.boxes.length ? (
        <Boxes opened={opened} detail={detail} general={general} />
      ) : (
        detail.state !== 'obsolete' && <p class="hint">{say('text.noWords')}</p>
      )}
      {opened.refusal && <Failure message={opened.refusal} />}
      {!detail.isLocked && detail.state !== 'obsolete' && <Buttons detail={detail} />}
      {detail.boxes.length > 0 && <Helps opened={opened} detail={detail} />}
    </>
  );
}

function saveLabelOf(detail: Detail): string {
  if (state.saving.has(idOfItem(detail))) return say('text.saving');
  const plain = pickedValuesOf(detail) ? 'pick.save' : 'text.save';
  if (!draftOf(detail)) return say(detail.state === 'stale' ? 'text.accept' : plain);
  return say(Object.values(typingOf(detail).texts).some(Boolean) ? plain : 'text.remove');
}

function Buttons({ detail }: { detail: Detail }): VNode {
  const hasDraft = draftOf(detail) !== undefined;
  const asPattern = isShownAsPattern(detail);
  const isEmpty = !Object.values(typingOf(detail).texts).some(Boolean);
  const sources = detail.boxes.map(({ form, source }) => [form, source.map(({ text }) => text).join('')]);
  const canSwitch = detail.hasPattern && !hasDraft && (asPattern || !detail.boxes[0]?.isPattern);
  return (
    <div class="buttons">
      <button
        class="primary"
        disabled={conflictOf(detail) !== undefined}
        aria-keyshortcuts="Control+Enter Meta+Enter"
        onClick={save}
      >
        {saveLabelOf(detail)} <kbd aria-hidden="true">{KEY_NAMES.command} ↵</kbd>
      </button>
      {isEmpty && sources.length > 0 && (
        <button class="quiet" onClick={() => fillWith(Object.fromEntries(sources))}>
          {say('text.copySource')}
        </button>
      )}
      {hasDraft && (
        <button class="quiet" onClick={() => discard(detail)}>
          {say('text.discard')}
        </button>
      )}
      {canSwitch && (
        <button class="quiet aside" onClick={() => void showAsPattern(detail, !asPattern)}>
          {say(asPattern ? 'text.toBoxes' : 'text.toPattern')}
        </button>
      )}
    </div>
  );
}

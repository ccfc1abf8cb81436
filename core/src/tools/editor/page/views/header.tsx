import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Live } from '../../protocol.js';
import { whenSaved } from '../model/saving.js';
import { narrow, openLanguage } from '../model/session.js';
import { state, update } from '../model/state.js';
import { getPack, importFile, undoBatch } from '../model/transfers.js';
import { ownNameOf, say } from '../words.js';
import { inLanguage, ProgressBar } from './parts.js';

export function Header(): VNode {
  const { project, list } = state;
  return (
    <header>
      <div class="top">
        <h1>{project!.product}</h1>
        {list && (
          <>
            <button
              class="language"
              aria-haspopup="dialog"
              aria-label={say('header.language', { language: ownNameOf(list.language) })}
              onClick={() => update({ dialog: { name: 'languages' } })}
            >
              <span {...inLanguage(list.language)}>{ownNameOf(list.language)}</span>
            </button>
            {project!.kind !== 'override' && state.progress && <ProgressBar progress={state.progress} />}
            {project!.live && <Scope live={project!.live} />}
            <Actions />
          </>
        )}
      </div>
      <Banners />
    </header>
  );
}

const Scope = ({ live: { branding } }: { live: Live }): VNode => (
  <p class="scope">{branding ? say('scope.branding', { branding }) : say('scope.everyone')}</p>
);

/** Takes back what this page did last. If it has done nothing yet, the history is the place to look. */
async function undoLast(): Promise<void> {
  await whenSaved();
  const batch = state.undoable.at(-1);
  if (batch) await undoBatch(batch);
  else update({ dialog: { name: 'history' } });
}

function Actions(): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  function takeFile(): void {
    const file = chooser.current!.files?.[0];
    if (file) void importFile(file);
    // The same file can then be chosen again, after it has been corrected.
    chooser.current!.value = '';
  }
  return (
    <div class="actions">
      {state.project!.live && (
        <button class="quiet" onClick={() => update({ dialog: { name: 'terms' } })}>
          {say('terms.title')}
        </button>
      )}
      <button class="quiet" onClick={() => void undoLast()}>
        {say('header.undo')}
      </button>
      <button class="quiet" onClick={() => update({ dialog: { name: 'history' } })}>
        {say('header.history')}
      </button>
      <button class="quiet" onClick={() => chooser.current!.click()}>
        {say('header.import')}
      </button>
      <input ref={chooser} type="file" hidden aria-label={say('import.file')} onChange={takeFile} />
      <button class="quiet" onClick={() => update({ dialog: { name: 'export' } })}>
        {say('header.export')}
      </button>
      <button onClick={() => void whenSaved().then(getPack)}>{say('header.pack')}</button>
    </div>
  );
}

function Banners(): VNode {
  const { connection, canKeepDrafts, list, listFailure } = state;
  const { live } = state.project!;
  const texts = [
    connection !== 'fine' && say(`connection.${connection}`),
    connection === 'fine' && list && listFailure && `${listFailure} ${say('list.failedHint')}`,
    live?.unseen && say('scope.unseen', { reason: live.unseen }),
    !canKeepDrafts && say('storage.failed'),
  ];
  return (
    <>
      {texts.filter(Boolean).map((text) => (
        <p class="banner" role="alert">
          {text}
        </p>
      ))}
      {live && list && <ToReview live={live} />}
    </>
  );
}

/** After an upgrade, this leads from one language to the next, until no text is left to review. */
function ToReview({ live: { changes } }: { live: Live }): VNode | null {
  const locales = Object.keys(changes).filter((locale) => changes[locale]!.toReview);
  const count = locales.reduce((sum, locale) => sum + changes[locale]!.toReview, 0);
  const next = locales.includes(state.locale!) ? state.locale! : locales[0];
  if (!next) return null;
  function show(): void {
    narrow({ filter: 'review', query: '', hits: undefined, bundle: '' });
    if (next !== state.locale) void openLanguage(next!);
  }
  return (
    <p class="banner">
      {say('scope.toReview', { count })}{' '}
      {(state.filter !== 'review' || next !== state.locale) && (
        <button class="link" onClick={show}>
          {say('scope.review')}
        </button>
      )}
    </p>
  );
}

import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { whenSaved } from '../model/saving.js';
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
            <Actions />
          </>
        )}
      </div>
      <Banners />
    </header>
  );
}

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
  const texts = [
    connection !== 'fine' && say(`connection.${connection}`),
    connection === 'fine' && list && listFailure && `${listFailure} ${say('list.failedHint')}`,
    !canKeepDrafts && say('storage.failed'),
  ];
  return (
    <>
      {texts.filter(Boolean).map((text) => (
        <p class="banner" role="alert">
          {text}
        </p>
      ))}
    </>
  );
}

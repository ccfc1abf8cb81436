import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { KEY_NAMES } from '../keys.js';
import { state, update } from '../model/state.js';
import { say, type WordKey } from '../words.js';
import { Languages } from './languages.js';
import { Terms } from './terms.js';
import { ExportForm, History, ImportReport, PackReport } from './transfers.js';

export function Dialogs(): VNode | null {
  const { dialog } = state;
  if (!dialog) return null;
  return (
    <Modal key={dialog.name} title={say(`${dialog.name}.title`)}>
      {dialog.name === 'languages' && <Languages />}
      {dialog.name === 'export' && <ExportForm />}
      {dialog.name === 'history' && <History />}
      {dialog.name === 'keys' && <Keys />}
      {dialog.name === 'terms' && <Terms />}
      {dialog.name === 'import' && <ImportReport {...dialog} />}
      {dialog.name === 'pack' && <PackReport {...dialog} />}
    </Modal>
  );
}

function Modal({ title, children }: { title: string; children: ComponentChildren }): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    dialog.querySelector('input')?.focus();
    // Closing it gives the focus back to where it was.
    return () => dialog.close();
  }, []);
  const close = (): void => update({ dialog: undefined });
  return (
    <dialog
      ref={element}
      aria-labelledby="dialog-title"
      onCancel={close}
      onMouseDown={(event) => event.target === element.current && close()}
    >
      <div>
        <div class="row">
          <h2 id="dialog-title">{title}</h2>
          <button class="quiet" onClick={close}>
            {say('close')}
          </button>
        </div>
        {children}
      </div>
    </dialog>
  );
}

function Keys(): VNode {
  const { command, move, insert } = KEY_NAMES;
  const keys: [string, WordKey][] = [
    [`${command} + Enter`, 'keys.save'],
    [`${move} + ↓ ↑`, 'keys.move'],
    ['Tab', 'keys.box'],
    [`${insert} + 1 … 9`, 'keys.insert'],
    [`${command} + K`, 'keys.search'],
    ['Esc', 'keys.list'],
  ];
  return (
    <dl class="shortcuts">
      {keys.map(([key, meaning]) => (
        <>
          <dt>
            <kbd>{key}</kbd>
          </dt>
          <dd>{say(meaning)}</dd>
        </>
      ))}
    </dl>
  );
}

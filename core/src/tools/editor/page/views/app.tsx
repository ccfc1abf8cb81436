import type { VNode } from 'preact';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import { start } from '../model/session.js';
import { state, subscribe, update } from '../model/state.js';
import { say } from '../words.js';
import { Dialogs } from './dialogs.js';
import { Header } from './header.js';
import { Languages } from './languages.js';
import { Empty, Failure, Loading } from './parts.js';
import { Sidebar } from './sidebar.js';
import { TextPane } from './text-pane.js';

export function App(): VNode {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => subscribe(() => redraw(undefined)), []);
  if (!state.project) return <main class="alone">{state.startFailure ? <StartFailure /> : <Loading />}</main>;
  return (
    <>
      <Header />
      <Body />
      <StatusLine />
      <Dialogs />
    </>
  );
}

const StartFailure = (): VNode => (
  <Empty>
    <h1>{say('start.failed')}</h1>
    <Failure message={state.startFailure!} />
    <button onClick={() => void start()}>{say('retry')}</button>
  </Empty>
);

function Body(): VNode {
  const { locale, list, listFailure } = state;
  if (!locale)
    return (
      <main class="alone">
        <h2>{say('languages.title')}</h2>
        <Languages />
      </main>
    );
  if (!list)
    return (
      <main class="alone">
        {listFailure ? (
          <Empty title={say('list.failed')}>
            <Failure message={listFailure} />
            <p>{say('list.failedHint')}</p>
            <button onClick={() => update({ dialog: { name: 'languages' } })}>{say('other.choose')}</button>
          </Empty>
        ) : (
          <Loading />
        )}
      </main>
    );
  return (
    <main class={state.showsText ? 'panes shows-text' : 'panes'}>
      <Sidebar />
      <TextPane />
    </main>
  );
}

function StatusLine(): VNode {
  const { notice } = state;
  return (
    <footer class={notice?.isError ? 'status failed' : 'status'}>
      <p role="status">{notice?.text}</p>
      {notice?.action && (
        <button class="link" onClick={notice.action.run}>
          {notice.action.label}
        </button>
      )}
      {state.list && (
        <button class="link keys" onClick={() => update({ dialog: { name: 'keys' } })}>
          {say('header.keys')}
        </button>
      )}
    </footer>
  );
}

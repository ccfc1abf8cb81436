// Renames a word everywhere: first what that would change, and afterwards where the old word is left.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { idOfItem, type Term, type TermEffect } from '../../protocol.js';
import { messageOf, read, write } from '../model/server.js';
import { goTo, refresh } from '../model/session.js';
import { state } from '../model/state.js';
import { setUndoable } from '../model/transfers.js';
import { nameOf, numberText, say } from '../words.js';
import { Failure, inLanguage, useAnswer } from './parts.js';

const ALL_LANGUAGES = 'und';

export function Terms(): VNode {
  const [draft, setDraft] = useState<Term>({ term: '', replacement: '', locale: ALL_LANGUAGES });
  const [shown, setShown] = useState<{ term: Term; effect: TermEffect; isSaved: boolean }>();
  const [status, setStatus] = useState<{ isBusy?: boolean; failure?: string }>({});
  const { value: terms = [] } = useAnswer(() => read('terms', {}), [state.list?.revision]);
  const savedAs = ({ term, locale }: Term): string | undefined =>
    terms.find((each) => each.term === term && each.locale === locale)?.replacement;

  async function attempt(work: () => Promise<void>): Promise<void> {
    setStatus({ isBusy: true });
    await work().then(
      () => setStatus({}),
      (error: unknown) => setStatus({ failure: messageOf(error) }),
    );
  }
  const show = async (term: Term, isSaved: boolean): Promise<void> =>
    setShown({ term, isSaved, effect: await read('termEffect', term) });
  async function change(term: Term, replacement: string | undefined): Promise<void> {
    const { batch } = await write('setTerm', { ...term, replacement, expected: savedAs(term) }).finally(refresh);
    setUndoable([...state.undoable, batch]);
    if (replacement === undefined) setShown(undefined);
    else await show(term, true);
  }
  function edit(fields: Partial<Term>): void {
    setDraft({ ...draft, ...fields });
    setShown(undefined);
  }
  function preview(event: Event): void {
    event.preventDefault();
    const term = { ...draft, term: draft.term.trim(), replacement: draft.replacement.trim() };
    void attempt(() => show(term, savedAs(term) === term.replacement));
  }

  return (
    <>
      <p>{say('terms.intro')}</p>
      <form class="term-form" onSubmit={preview}>
        {(['term', 'replacement'] as const).map((field) => (
          <label>
            {say(`terms.${field}`)}
            <input
              type="text"
              dir="auto"
              required
              autocomplete="off"
              value={draft[field]}
              onInput={(event) => edit({ [field]: event.currentTarget.value })}
            />
          </label>
        ))}
        <label>
          {say('terms.language')}
          <select value={draft.locale} onChange={(event) => edit({ locale: event.currentTarget.value })}>
            <option value={ALL_LANGUAGES}>{say('terms.all')}</option>
            {[...new Set(state.project!.languages.map(({ tag }) => tag))].map((tag) => (
              <option value={tag}>{nameOf({ tag })}</option>
            ))}
          </select>
        </label>
        <button class={shown ? undefined : 'primary'} disabled={status.isBusy}>
          {say('terms.preview')}
        </button>
      </form>
      {status.failure && <Failure message={status.failure} />}
      {status.isBusy && <p role="status">{say('terms.working')}</p>}
      {shown && !status.isBusy && (
        <Effect {...shown} save={() => void attempt(() => change(shown.term, shown.term.replacement))} />
      )}
      {terms.length > 0 && <h3>{say('terms.saved')}</h3>}
      {terms.map((term) => (
        <div class="offer" key={`${term.locale} ${term.term}`}>
          <div>
            <p class="differences">
              <del dir="auto">{term.term}</del> <ins dir="auto">{term.replacement}</ins>
            </p>
            <small>{term.locale === ALL_LANGUAGES ? say('terms.all') : nameOf({ tag: term.locale })}</small>
          </div>
          <button class="quiet" onClick={() => void attempt(() => show(term, true))}>
            {say('terms.showRemaining')}
          </button>
          <button onClick={() => void attempt(() => change(term, undefined))}>{say('terms.remove')}</button>
        </div>
      ))}
    </>
  );
}

function Effect({
  term,
  effect,
  isSaved,
  save,
}: {
  term: Term;
  effect: TermEffect;
  isSaved: boolean;
  save(): void;
}): VNode {
  const count = effect.languages.reduce((sum, each) => sum + each.count, 0);
  const values = { ...term, count };
  return (
    <>
      <p role="status">{say(isSaved ? 'terms.done' : count ? 'terms.would' : 'terms.none', values)}</p>
      {!isSaved && count > 0 && (
        <>
          <p class="buttons">
            <button class="primary" onClick={save}>
              {say('terms.save', values)}
            </button>
          </p>
          <table class="counts">
            <tbody>
              {effect.languages
                .toSorted((a, b) => b.count - a.count)
                .map(({ language, count: own, example }) => (
                  <tr>
                    <th scope="row">{nameOf(language)}</th>
                    <td>{numberText(own)}</td>
                    <td {...inLanguage(language)}>{example}</td>
                  </tr>
                ))}
            </tbody>
          </table>
        </>
      )}
      {(isSaved || !count) && <Remaining effect={effect} term={term} />}
    </>
  );
}

function Remaining({ effect: { remaining, remainingCount }, term }: { effect: TermEffect; term: Term }): VNode {
  return (
    <>
      <h3>{say('terms.remaining', { count: remainingCount })}</h3>
      {remaining.map((each) => (
        <div class="offer" key={`${each.locale} ${idOfItem(each)}`}>
          <div>
            <button class="link" {...inLanguage(each.language)} onClick={() => void goTo(each)}>
              {each.text}
            </button>
            <p>
              <small>
                {nameOf(each.language)} · {say(`terms.because.${each.reason}`, { word: each.word ?? term.term })}
              </small>
            </p>
          </div>
        </div>
      ))}
    </>
  );
}

// Below the boxes: similar texts, the same text in another language, and its earlier wordings.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Detail } from '../../protocol.js';
import { bringBack, fillWith, placeOf, showOtherLanguage } from '../model/editing.js';
import { read } from '../model/server.js';
import { goTo } from '../model/session.js';
import { type Opened, state } from '../model/state.js';
import { nameOf, say, timeText } from '../words.js';
import { Failure, inLanguage, labelOf, useAnswer } from './parts.js';

export const Helps = ({ opened, detail }: { opened: Opened; detail: Detail }): VNode => (
  <div class="helps">
    {!state.project!.live && <Similar opened={opened} />}
    {state.project!.live ? <Everywhere detail={detail} /> : <OtherLanguage opened={opened} />}
    <Versions detail={detail} />
  </div>
);

function Similar({ opened: { surroundings } }: { opened: Opened }): VNode {
  return (
    <div>
      <h3>{say('similar.title')}</h3>
      {surroundings?.suggestions.length === 0 && <p class="hint">{say('similar.none')}</p>}
      {surroundings?.suggestions.map(({ source, summary, texts, isSameSource }) => (
        <div class="offer">
          <div>
            <p {...inLanguage(state.list!.language)}>{summary}</p>
            {isSameSource ? (
              <small>{say('similar.same')}</small>
            ) : (
              <small {...inLanguage(state.project!.sourceLanguage)}>{source}</small>
            )}
          </div>
          <button aria-label={say('similar.useText', { text: summary })} onClick={() => fillWith(texts)}>
            {say('similar.use')}
          </button>
        </div>
      ))}
    </div>
  );
}

function OtherLanguage({ opened: { surroundings } }: { opened: Opened }): VNode | null {
  const languages = state.project!.knownLanguages.filter(({ locale }) => locale !== state.locale);
  const chosen = languages.find(({ locale }) => locale === state.otherLocale);
  if (!languages.length) return null;
  return (
    <div>
      <div class="row">
        <h3>
          <label for="other-language">{say('other.title')}</label>
        </h3>
        <select
          id="other-language"
          value={chosen?.locale ?? ''}
          onChange={(event) => showOtherLanguage(event.currentTarget.value)}
        >
          <option value="">{say('other.choose')}</option>
          {languages.map((language) => (
            <option value={language.locale}>{nameOf(language)}</option>
          ))}
        </select>
      </div>
      {chosen &&
        surroundings?.other.map((box) => (
          <p class="other">
            {box.form && <small>{labelOf(box)}</small>} <bdi {...inLanguage(chosen)}>{box.text}</bdi>
          </p>
        ))}
      {chosen && surroundings?.other.length === 0 && (
        <p class="hint">{say('other.none', { language: nameOf(chosen) })}</p>
      )}
    </div>
  );
}

/** A text that is reworded in one language is likely to need that in the others. */
function Everywhere({ detail }: { detail: Detail }): VNode | null {
  const [isAsked, setAsked] = useState<boolean>();
  const isShown = isAsked ?? detail.state !== 'original';
  const { value: others, failure } = useAnswer(
    async () => (isShown ? read('everywhere', placeOf(detail)) : undefined),
    [isShown, state.list!.revision],
  );
  if (state.project!.languages.length < 2) return null;
  const old = others?.filter(({ isReworded }) => !isReworded) ?? [];
  return (
    <details open={isShown} onToggle={({ currentTarget: { open } }) => open !== isShown && setAsked(open)}>
      <summary>{say('everywhere.title')}</summary>
      {failure && <Failure message={failure} />}
      {isShown && !others && !failure && <p class="hint">{say('loading')}</p>}
      {others && detail.state !== 'original' && <p class="hint">{say('everywhere.old', { count: old.length })}</p>}
      {[...old, ...(others?.filter(({ isReworded }) => isReworded) ?? [])].map(({ language, text, isReworded }) => (
        <div class="offer">
          <div>
            <p {...inLanguage(language)}>{text}</p>
            <small>
              {nameOf(language)} · {say(isReworded ? 'state.reworded' : 'state.original')}
            </small>
          </div>
          <button
            aria-label={say('everywhere.openIn', { language: nameOf(language) })}
            onClick={() => void goTo({ ...placeOf(detail), locale: language.locale })}
          >
            {say('everywhere.open')}
          </button>
        </div>
      ))}
    </details>
  );
}

function Versions({ detail }: { detail: Detail }): VNode {
  const [isShown, setShown] = useState(false);
  const { value: versions, failure } = useAnswer(
    async () => (isShown ? read('versions', placeOf(detail)) : undefined),
    [isShown, state.list!.revision],
  );
  return (
    <details onToggle={(event) => setShown(event.currentTarget.open)}>
      <summary>{say('versions.title')}</summary>
      {failure && <Failure message={failure} />}
      {versions?.length === 0 && <p class="hint">{say('versions.none')}</p>}
      {versions?.map(({ time, author, summary, typing }) => (
        <div class="offer">
          <div>
            {typing ? (
              <p {...inLanguage(state.list!.language)}>{summary}</p>
            ) : (
              <p class="hint">{say('versions.removed')}</p>
            )}
            <small>{time ? [timeText(time), author].filter(Boolean).join(' · ') : say('versions.before')}</small>
          </div>
          {typing && !detail.isLocked && (
            <button onClick={() => void bringBack(detail, typing)}>{say('versions.use')}</button>
          )}
        </div>
      ))}
    </details>
  );
}

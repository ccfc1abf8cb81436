// What a person must know about the open text before they go on with it.
import type { VNode } from 'preact';
import type { Detail, Texts } from '../../protocol.js';
import { differencesOf } from '../diff.js';
import { draftOf } from '../model/drafts.js';
import { conflictOf, discard, rebase, sourceTextOf, startingTexts } from '../model/editing.js';
import { revert, save } from '../model/saving.js';
import { state } from '../model/state.js';
import { nameOf, say } from '../words.js';
import { inLanguage, labelOf } from './parts.js';

export function Notices({ detail }: { detail: Detail }): VNode {
  const conflict = conflictOf(detail);
  const { origin, unfitText } = detail;
  return (
    <>
      {conflict === 'translation' && <Conflict detail={detail} />}
      {conflict === 'source' && <SourceChanged detail={detail} />}
      {!conflict && detail.state === 'stale' && <Stale detail={detail} />}
      {detail.isLocked && <p class="notice">{say('fault.LOCKED')}</p>}
      {detail.hiddenBy && <p class="notice attention">{say('origin.hidden', { name: detail.hiddenBy })}</p>}
      {state.project!.live && detail.state === 'broken' && <p class="notice attention">{say('origin.broken')}</p>}
      {detail.state === 'obsolete' && <Obsolete detail={detail} />}
      {detail.original !== undefined && <Original detail={detail} />}
      {origin?.kind === 'draft' && <p class="notice">{say('origin.draft')}</p>}
      {origin?.kind === 'package' && <p class="notice">{say('origin.package', origin)}</p>}
      {origin?.kind === 'winner' && <p class="notice attention">{say('origin.winner', origin)}</p>}
      {origin?.kind === 'parent' && (
        <p class="notice">{say('origin.parent', { language: nameOf({ tag: origin.name }) })}</p>
      )}
      {unfitText && detail.state !== 'obsolete' && (
        <div class="notice">
          <p>{say('origin.unfit')}</p>
          <TypedTexts texts={{ '': unfitText }} />
        </div>
      )}
    </>
  );
}

/** The texts of some boxes, to read and to copy. */
export function TypedTexts({ texts, detail }: { texts: Texts; detail?: Detail }): VNode {
  const filled = Object.entries(texts).filter(([, text]) => text);
  return (
    <div class="typed">
      {filled.map(([form, text]) => (
        <p>
          {form && <small>{labelOf(detail?.boxes.find((box) => box.form === form) ?? { form })}</small>}{' '}
          <bdi {...inLanguage(state.list!.language)}>{text}</bdi>
        </p>
      ))}
      {!filled.length && <small>{say('conflict.none')}</small>}
    </div>
  );
}

const Differences = ({ before, after }: { before: string; after: string }): VNode => (
  <p class="differences" {...inLanguage(state.project!.sourceLanguage)}>
    {differencesOf(before, after).map(({ text, change }) =>
      change === 'none' ? text : change === 'removed' ? <del>{text}</del> : <ins>{text}</ins>,
    )}
  </p>
);

const Original = ({ detail }: { detail: Detail }): VNode => (
  <div class="offer original">
    {detail.original !== sourceTextOf(detail) && (
      <div>
        <small>{say(state.project!.live?.branding ? 'origin.shared' : 'origin.original')}</small>
        <p {...inLanguage(state.list!.language)}>{detail.original}</p>
      </div>
    )}
    {!detail.isLocked && <button onClick={() => revert(detail)}>{say('text.revert')}</button>}
  </div>
);

const Obsolete = ({ detail }: { detail: Detail }): VNode => (
  <div class="notice attention">
    <p>{say('origin.obsolete')}</p>
    <TypedTexts texts={{ '': detail.unfitText ?? '' }} />
    <button onClick={() => revert(detail)}>{say('text.drop')}</button>
  </div>
);

function Stale({ detail }: { detail: Detail }): VNode {
  const pairs = detail.boxes.flatMap(({ earlierSource, source }) => {
    const after = source.map(({ text }) => text).join('');
    return earlierSource === undefined || earlierSource === after ? [] : { before: earlierSource, after };
  });
  const distinct = [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()];
  return (
    <div class="notice attention">
      <h3>{say('stale.title')}</h3>
      {distinct.map((pair) => (
        <>
          <p>
            <small>{say('stale.before')}</small> <bdi {...inLanguage(state.project!.sourceLanguage)}>{pair.before}</bdi>
          </p>
          <Differences {...pair} />
        </>
      ))}
      {!distinct.length && <p>{say('stale.unknown')}</p>}
    </div>
  );
}

function Conflict({ detail }: { detail: Detail }): VNode {
  const draft = draftOf(detail)!;
  function saveMine(): void {
    rebase(detail);
    save();
  }
  return (
    <div class="notice attention decision" role="alert" tabIndex={-1}>
      <h3>{say('conflict.title')}</h3>
      {draft.sourceVersion !== detail.sourceVersion && <p>{say('sourceChanged.title')}</p>}
      <div class="sides">
        <div>
          <h4>{say('conflict.mine')}</h4>
          <TypedTexts texts={draft.texts} detail={detail} />
          <button onClick={saveMine}>{say('conflict.keepMine')}</button>
        </div>
        <div>
          <h4>{say('conflict.theirs')}</h4>
          <TypedTexts texts={startingTexts(detail)} detail={detail} />
          <button onClick={() => discard(detail)}>{say('conflict.takeTheirs')}</button>
        </div>
      </div>
    </div>
  );
}

function SourceChanged({ detail }: { detail: Detail }): VNode {
  const draft = draftOf(detail)!;
  const hasLostBox = Object.keys(draft.texts).some((form) => !detail.boxes.some((box) => box.form === form));
  return (
    <div class="notice attention decision" role="alert" tabIndex={-1}>
      <h3>{say('sourceChanged.title')}</h3>
      <Differences before={draft.source} after={sourceTextOf(detail)} />
      {hasLostBox && <p>{say('sourceChanged.typed')}</p>}
      {hasLostBox && <TypedTexts texts={draft.texts} />}
      <button onClick={() => rebase(detail)}>{say('sourceChanged.seen')}</button>
    </div>
  );
}

// The contents of the dialogs for export, import, the pack and the history.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ExportFormat, Imported } from '../../protocol.js';
import { download, messageOf, read } from '../model/server.js';
import { goTo } from '../model/session.js';
import { state, update } from '../model/state.js';
import { importFile, undoBatch } from '../model/transfers.js';
import { nameOf, say, timeText } from '../words.js';
import { Failure, inLanguage, Loading, useAnswer } from './parts.js';

const FORMATS: ExportFormat[] = ['csv', 'xliff', 'xliff2', 'po'];

export function ExportForm(): VNode {
  const [format, setFormat] = useState<ExportFormat>('csv');
  const [isToDo, setToDo] = useState(false);
  const [failure, setFailure] = useState('');
  const start = (): Promise<void> =>
    download('export', { locale: state.locale!, format, todo: isToDo ? 'yes' : undefined }).then(
      () => update({ dialog: undefined }),
      (error: unknown) => setFailure(messageOf(error)),
    );
  return (
    <>
      <p>{say('export.intro')}</p>
      <fieldset>
        <legend>{say('export.format')}</legend>
        {FORMATS.map((each) => (
          <label>
            <input type="radio" name="format" checked={each === format} onChange={() => setFormat(each)} />{' '}
            {say(`export.${each}`)}
          </label>
        ))}
      </fieldset>
      <label>
        <input type="checkbox" checked={isToDo} onChange={() => setToDo(!isToDo)} /> {say('export.todo')}
      </label>
      {failure && <Failure message={failure} />}
      <p class="buttons">
        <button class="primary" onClick={() => void start()}>
          {say('export.download')}
        </button>
      </p>
    </>
  );
}

const MOST_LINES = 200;
const FEW_WARNINGS = 4;

export function ImportReport({ file, result, failure }: { file: File; result?: Imported; failure?: string }): VNode {
  if (failure) return <Failure message={failure} />;
  if (!result) return <p role="status">{say('import.working', { name: file.name })}</p>;
  const { imported, unchanged, stale, refused, conflicts, warnings, batch } = result;
  return (
    <>
      <p role="status">
        {say('import.done', { count: imported, unchanged, name: file.name })}{' '}
        {stale > 0 && say('import.stale', { count: stale })}
      </p>
      {refused.length > 0 && <h3>{say('import.refused', { count: refused.length })}</h3>}
      {refused.slice(0, MOST_LINES).map(({ key, locale, reason }) => (
        <p class="fault error">
          <bdi class="key">{key}</bdi> {locale && locale !== 'und' && `(${nameOf({ tag: locale })}) `}
          {reason}
        </p>
      ))}
      {warnings.length > 0 && (
        <details open={warnings.length <= FEW_WARNINGS}>
          <summary>{say('import.warnings', { count: warnings.length })}</summary>
          {warnings.slice(0, MOST_LINES).map((warning) => (
            <p class="fault warning">{warning}</p>
          ))}
        </details>
      )}
      <p class="buttons">
        {conflicts > 0 && (
          <button onClick={() => void importFile(file, true)}>{say('import.force', { count: conflicts })}</button>
        )}
        {batch && <button onClick={() => void undoBatch(batch)}>{say('import.undo')}</button>}
      </p>
    </>
  );
}

export function PackReport({ fileName, failure }: { fileName?: string; failure?: string }): VNode {
  if (failure) return <Failure message={failure} />;
  if (!fileName) return <p role="status">{say('pack.working')}</p>;
  const doubtful = state.list!.items.filter((item) => item.state === 'stale' || item.state === 'broken').length;
  return (
    <>
      <p role="status">{say('pack.done', { name: fileName, product: state.project!.product })}</p>
      <p class="command" dir="ltr">{`npm install ./${fileName}`}</p>
      <p>
        {say('pack.withoutNpm')} <code dir="ltr">{`localepack add ${fileName}`}</code>
      </p>
      {doubtful > 0 && state.project!.kind !== 'override' && (
        <p class="fault warning">{say('pack.doubtful', { count: doubtful })}</p>
      )}
      {state.unsaved.size > 0 && <p class="fault warning">{say('pack.unsaved', { count: state.unsaved.size })}</p>}
    </>
  );
}

export function History(): VNode {
  const { value: batches, failure } = useAnswer(
    () => read('history', { locale: state.locale! }),
    [state.list?.revision],
  );
  if (!batches) return failure ? <Failure message={failure} /> : <Loading />;
  if (!batches.length) return <p>{say('history.none')}</p>;
  const language = inLanguage(state.list!.language);
  return (
    <>
      {batches.map(({ id, time, author, size, first }) => {
        const { place, source } = first;
        const subject =
          size > 1 ? say('history.many', { count: size }) : place ? source : say('history.term', { term: source });
        const show = (): void => (place ? void goTo(place) : update({ dialog: { name: 'terms' } }));
        return (
          <div class="offer" key={id}>
            <div>
              {size > 1 ? (
                <p>{subject}</p>
              ) : (
                <>
                  <button class="link" {...inLanguage(state.project!.sourceLanguage)} onClick={show}>
                    {subject}
                  </button>
                  <p class="differences" {...language}>
                    {first.before && <del>{first.before}</del>} {first.after && <ins>{first.after}</ins>}
                  </p>
                </>
              )}
              <small>{[timeText(time), author].filter(Boolean).join(' · ')}</small>
            </div>
            <button aria-label={say('history.undoOf', { source: subject })} onClick={() => void undoBatch(id)}>
              {say('header.undo')}
            </button>
          </div>
        );
      })}
    </>
  );
}

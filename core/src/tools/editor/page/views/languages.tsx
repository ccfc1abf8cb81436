// Every language with its progress, and the way to add one.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Language, Progress } from '../../protocol.js';
import { isForInputMethod } from '../keys.js';
import { read } from '../model/server.js';
import { loadProject, openLanguage } from '../model/session.js';
import { state } from '../model/state.js';
import { nameOf, ownNameOf, readersTag, say } from '../words.js';
import { Failure, inLanguage, ProgressBar, useAnswer } from './parts.js';

/** The last figures of each locale. They are shown until the new ones are counted. */
const counted = new Map<string, Progress | 'unreadable'>();

const byName = (languages: Language[]): Language[] =>
  languages
    .map((language) => ({ language, name: nameOf(language) }))
    .sort((a, b) => a.name.localeCompare(b.name, readersTag()))
    .map(({ language }) => language);

/** Counts one language after the other, so that the server can answer other calls between them. */
function useCounting(languages: Language[]): void {
  const [, setCounted] = useState(0);
  useEffect(() => {
    let isWanted = true;
    void (async () => {
      for (const { locale } of languages) {
        if (!isWanted) return;
        counted.set(locale, await read('progress', { locale }).catch(() => 'unreadable' as const));
        setCounted((count) => count + 1);
      }
    })();
    return () => void (isWanted = false);
  }, [languages.map(({ locale }) => locale).join()]);
}

export function Languages(): VNode {
  const { project, list } = state;
  const { product, sourceLanguage, knownLanguages, kind } = project!;
  useEffect(() => void (list && loadProject().catch(() => {})), []);
  const isListed = ({ locale }: Language): boolean => project!.languages.some((each) => each.locale === locale);
  const languages = byName([...project!.languages, ...(list && !isListed(list.language) ? [list.language] : [])]);
  const offered = kind === 'new' ? byName(knownLanguages) : [];
  useCounting(kind === 'override' ? [] : languages);
  return (
    <div class="languages">
      <p>{say(languages.length ? 'languages.intro' : 'languages.none', { product, source: nameOf(sourceLanguage) })}</p>
      {!project!.live && <AddLanguage />}
      <LanguageList languages={languages} showsProgress={kind !== 'override'} />
      {offered.length > 0 && <p>{say('languages.partial', { product })}</p>}
      <LanguageList languages={offered} />
    </div>
  );
}

function LanguageList({ languages, showsProgress }: { languages: Language[]; showsProgress?: boolean }): VNode | null {
  if (!languages.length) return null;
  return (
    <ul>
      {languages.map((language) => {
        const progress = counted.get(language.locale);
        const changes = state.project!.live?.changes[language.locale];
        const isNamedTwice = nameOf(language) !== ownNameOf(language);
        return (
          <li key={language.locale}>
            <button aria-current={language.locale === state.locale} onClick={() => void openLanguage(language.locale)}>
              <span class="names">
                <bdi {...inLanguage(language)}>{ownNameOf(language)}</bdi>{' '}
                {isNamedTwice && <small>{nameOf(language)}</small>}
              </span>
              {changes && <small>{say('languages.changes', changes)}</small>}
              {showsProgress &&
                (typeof progress === 'object' ? (
                  <ProgressBar progress={progress} />
                ) : (
                  <small>{say(progress ? 'languages.unreadable' : 'languages.counting')}</small>
                ))}
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function AddLanguage(): VNode {
  const [name, setName] = useState('');
  const find = async (): Promise<Language[] | undefined> => (name.trim() ? read('languages', { q: name }) : undefined);
  const { value: found, failure } = useAnswer(find, [name]);
  async function takeFirst(event: KeyboardEvent): Promise<void> {
    if (event.key !== 'Enter' || isForInputMethod(event)) return;
    const [first] = (await find().catch(() => undefined)) ?? [];
    if (first) await openLanguage(first.locale);
  }
  return (
    <div class="add">
      <label for="new-language">{say('languages.add')}</label>
      <input
        id="new-language"
        type="text"
        dir="auto"
        autocomplete="off"
        placeholder={say('languages.addHint')}
        value={name}
        onInput={(event) => setName(event.currentTarget.value)}
        onKeyDown={(event) => void takeFirst(event)}
      />
      {failure && <Failure message={failure} />}
      {found?.length === 0 && <p role="status">{say('languages.notFound')}</p>}
      <LanguageList languages={found ?? []} />
    </div>
  );
}

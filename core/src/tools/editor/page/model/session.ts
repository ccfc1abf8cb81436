// Starts the page, opens a language, and keeps the list up to date with the project.
import { idOfItem, type Place } from '../../protocol.js';
import { nameOf, say, takeWords } from '../words.js';
import { fromAddress, itemNamed, writeAddress } from './address.js';
import { allDrafts, loadDrafts, storedSetting } from './drafts.js';
import { forgetTexts, open, refreshOpened } from './editing.js';
import { isFilter, isToDo, listing, openPosition } from './listing.js';
import { isChoosing, pickedHits, pickedValuesOf, takePick } from './picking.js';
import { isRefusal, messageOf, oneAtATime, read, write } from './server.js';
import { type State, state, update } from './state.js';

const POLL_MS = 1000;

export async function loadProject(): Promise<void> {
  const project = await read('project', { readers: navigator.languages.join() });
  if (project.words) takeWords(project.words);
  update({ project, startFailure: undefined });
}

export async function start(): Promise<void> {
  try {
    await loadProject();
    await takePick();
  } catch (error) {
    return update({ startFailure: messageOf(error) });
  }
  const { languages, product, live } = state.project!;
  document.title = product;
  const show = fromAddress('show');
  update({
    query: state.picked?.query ?? fromAddress('q') ?? '',
    bundle: fromAddress('bundle') ?? '',
    filter: isFilter(show) ? show : 'all',
    otherLocale: storedSetting('other') ?? '',
  });
  const locale =
    state.picked?.locale ??
    fromAddress('locale') ??
    live?.home ??
    (languages.length === 1 ? languages[0]!.locale : undefined);
  setInterval(() => void (document.hidden || poll()), POLL_MS);
  addEventListener('focus', () => void poll());
  if (locale) await openLanguage(locale, fromAddress('key'));
}

/** The text to open as soon as the list is there. */
let wantedKey: string | undefined;

export async function openLanguage(locale: string, key?: string): Promise<void> {
  forgetTexts();
  wantedKey = key;
  update({ locale, list: undefined, progress: undefined, listFailure: undefined, hits: undefined, opened: undefined });
  update({ dialog: undefined, notice: undefined, kept: new Set(), undoable: [], showsText: false });
  try {
    if (state.project!.kind === 'new') {
      await write('addLanguage', { locale });
      await loadProject();
    }
  } catch (error) {
    return update({ listFailure: messageOf(error) });
  }
  await refresh();
}

/** Opens a text in any language. */
export async function goTo(place: Place): Promise<void> {
  update({ query: '', hits: undefined, filter: 'all', bundle: '', dialog: undefined });
  if (place.locale === state.locale) open(place);
  else await openLanguage(place.locale, idOfItem(place));
}

/** Reads the list again, and the open text. */
export const refresh = oneAtATime(async () => {
  const { locale } = state;
  if (!locale) return;
  try {
    const isFirst = !state.list;
    if (!isFirst) await refreshOpened();
    const [list, hits] = await Promise.all([read('list', { locale }), hitsFor(locale, state.query)]);
    if (state.locale !== locale) return;
    update({ list, listFailure: undefined, locale: list.language.locale, ...hits });
    if (isFirst) openFirstText();
    if (!state.project!.live) void refreshProgress().then(() => isFirst && prepareSearch());
    else if (!isFirst) await loadProject();
  } catch (error) {
    if (state.locale === locale && (isRefusal(error) || !state.list)) update({ listFailure: messageOf(error) });
  }
});

const refreshProgress = oneAtATime(async () => {
  const { locale } = state;
  const progress = await read('progress', { locale: locale! }).catch(() => state.progress);
  if (state.locale === locale) update({ progress });
});

/** Has the server make its index, before anyone waits for that. */
export const prepareSearch = (): void => void read('search', { locale: state.locale!, q: '' }).catch(() => {});

function openFirstText(): void {
  const { list, project, hits } = state;
  loadDrafts(list!.language.locale);
  update({ undoable: storedSetting(`undoable ${state.locale}`, 'tab')?.match(/\S+/g) ?? [] });
  document.title = say('title', { language: nameOf(list!.language), product: project!.product });
  const { items } = listing();
  const named = wantedKey === undefined ? undefined : itemNamed(wantedKey, list!.items);
  const drafted = allDrafts().findLast((draft) => (wantedKey ? wantedKey.endsWith(draft.key) : !hits));
  const item = named ?? drafted ?? (hits ? undefined : items.find(isToDo)) ?? items[0];
  if (named) update({ kept: new Set([idOfItem(named)]) });
  else if (wantedKey && !drafted) update({ notice: { text: say('list.noKey', { key: wantedKey }), isError: true } });
  if (item && (named || !isChoosing())) open(item);
  // A narrow screen begins with the list, unless the address or a click names a text.
  update({
    showsText: named !== undefined || (state.opened !== undefined && pickedValuesOf(state.opened.item) !== undefined),
  });
  writeAddress();
}

const poll = oneAtATime(async () => {
  if (state.project!.kind === 'new' || state.saving.size) return;
  const wasCutOff = state.connection !== 'fine';
  const revision = await read('revision', {}).catch((error: unknown) => (isRefusal(error) ? 'unreadable' : undefined));
  if (revision !== undefined && (wasCutOff || state.listFailure || revision !== state.list?.revision)) await refresh();
});

/** It is empty if the person has typed on meanwhile. */
async function hitsFor(locale: string, query: string): Promise<Partial<State>> {
  const hits =
    pickedHits(locale, query) ??
    (query.trim() ? await read('search', { locale, q: query.slice(0, LONGEST_QUERY) }) : undefined);
  return state.query === query && state.locale === locale ? { hits } : {};
}

/** A query goes into an address, and servers limit that. */
const LONGEST_QUERY = 600;

const runSearch = oneAtATime(async () => {
  const found = await hitsFor(state.locale!, state.query).catch(() => ({}));
  if ('hits' in found) narrow(found);
});

/** It resolves when the list fits the query. */
export function searchFor(query: string): Promise<void> {
  update({ query });
  return runSearch();
}

/** Changes what the list shows, and opens its first text unless the open one is still in it. */
export function narrow(change: Partial<Pick<State, 'filter' | 'bundle' | 'hits' | 'query'>>): void {
  const isNewSearch = change.hits !== undefined && change.hits.join() !== state.hits?.join();
  update({ ...change, kept: new Set() });
  const [first] = listing().items;
  if (first && (isNewSearch || openPosition() === undefined)) open(first, false);
  writeAddress();
}

// The editor's side of `pick.js`: which text was clicked, and its wording back in that place.
import {
  idOfItem,
  type ItemName,
  PICK_CHANNEL,
  type PickMessage,
  type PickRequest,
  type Review,
  type Values,
} from '../../protocol.js';
import { write } from './server.js';
import { state, update } from './state.js';

const LONGEST_QUERY = 200;

let channel: BroadcastChannel | undefined;

/** Finds the texts that fit the click which has opened this page, if one has. */
export async function takePick(): Promise<void> {
  const id = new URLSearchParams(location.search).get('pick');
  if (!id || !location.hash) return;
  const { texts, language } = JSON.parse(decodeURIComponent(location.hash.slice(1))) as PickRequest;
  const found = await write('pick', { texts, locales: [language, ...navigator.languages] });
  const query = (texts[found.piece] ?? '').slice(0, LONGEST_QUERY);
  update({ picked: { ...found, id, query }, query });
  channel = new BroadcastChannel(PICK_CHANNEL);
  addEventListener('pagehide', () => showInPlace(undefined));
}

/** The ids of the texts that fit the click, for as long as the search is for that. */
export function pickedHits(locale: string, query: string): string[] | undefined {
  const { picked } = state;
  return picked?.locale === locale && picked.query === query ? picked.hits.map(({ id }) => id) : undefined;
}

/** Whether the list has several texts that fit the click. They may read the same, so the person must choose. */
export const isChoosing = (): boolean => (pickedHits(state.locale ?? '', state.query)?.length ?? 0) > 1;

/** The values that a text has where it was clicked. It is `undefined` for any other text. */
export const pickedValuesOf = (item: ItemName): Values | undefined =>
  state.picked?.locale === state.locale
    ? state.picked?.hits.find(({ id }) => id === idOfItem(item))?.values
    : undefined;

const tell = (message: PickMessage): void => channel?.postMessage(message);

export function showInPlace(inPlace: Review['inPlace']): void {
  if (state.picked) tell({ pick: state.picked.id, kind: 'show', piece: state.picked.piece, inPlace });
}

export function keepInPlace(item: ItemName): void {
  if (pickedValuesOf(item)) tell({ pick: state.picked!.id, kind: 'keep' });
}

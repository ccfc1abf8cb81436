// Opens a text, and follows what is typed into it.
import { type Detail, idOfItem, type ItemName, type Place, type Texts, type Typing } from '../../protocol.js';
import { say, type WordKey } from '../words.js';
import { writeAddress } from './address.js';
import { type Draft, draftOf, dropDraft, keepDraft, storeSetting } from './drafts.js';
import { isSameItem, neighbour } from './listing.js';
import { pickedValuesOf, showInPlace } from './picking.js';
import { isRefusal, messageOf, oneAtATime, read, write } from './server.js';
import { type Opened, state, update } from './state.js';

/** The texts that have been seen, and the next one. They are shown at once, and then asked for again. */
const details = new Map<string, Detail>();
/** The texts that are shown as a pattern at the person's wish. */
const asPatterns = new Set<string>();
/** It counts the saves, so that an answer from before one is not taken for the state after it. */
let savesSeen = 0;

export const placeOf = ({ baseName, key }: ItemName): Place => ({ locale: state.list!.language.locale, baseName, key });

export const isOpen = (item: ItemName): boolean => state.opened !== undefined && isSameItem(state.opened.item, item);

export const isShownAsPattern = (item: ItemName): boolean => draftOf(item)?.asPattern ?? asPatterns.has(idOfItem(item));

export const startingTexts = ({ boxes }: Detail): Texts =>
  Object.fromEntries(boxes.map(({ form, text }) => [form, text]));

export const sourceTextOf = ({ boxes }: Detail): string =>
  boxes
    .at(-1)
    ?.source.map(({ text }) => text)
    .join('') ?? '';

/** What the boxes of a text have now. */
export const typingOf = (detail: Detail): Typing => ({
  texts: { ...startingTexts(detail), ...draftOf(detail)?.texts },
  asPattern: isShownAsPattern(detail),
});

export const areSameTexts = (first: Texts, second: Texts): boolean =>
  Object.keys({ ...first, ...second }).every((form) => (first[form] ?? '') === (second[form] ?? ''));

/** What has changed under a draft, and waits for the person to look at it. */
export function conflictOf(detail: Detail): 'translation' | 'source' | undefined {
  const draft = draftOf(detail);
  if (!draft || state.saving.has(idOfItem(detail))) return undefined;
  if (draft.version !== detail.version) return 'translation';
  return draft.sourceVersion === detail.sourceVersion ? undefined : 'source';
}

export function changeOpened(item: ItemName, change: Partial<Opened>): void {
  if (isOpen(item)) update({ opened: { ...state.opened!, ...change } });
}

export function forgetTexts(): void {
  details.clear();
  asPatterns.clear();
}

/** @param takesFocus The cursor goes into the text, and a narrow screen shows it. */
export function open({ baseName, key }: ItemName, takesFocus = true): void {
  const item = { baseName, key };
  if (!isOpen(item)) update({ opened: { item, detail: details.get(idOfItem(item)) } });
  if (takesFocus) update({ showsText: true, focusRequests: state.focusRequests + 1 });
  writeAddress();
  void refreshOpened();
}

export function move(step: 1 | -1, takesFocus = true): boolean {
  const item = neighbour(step);
  if (item) open(item, takesFocus);
  return item !== undefined;
}

/** Notes what a save has made of a text, until the server says so itself. */
export function noteSaved(detail: Detail): void {
  savesSeen++;
  details.set(idOfItem(detail), detail);
  changeOpened(detail, { detail, refusal: undefined });
}

/** It is `undefined` if the answer is out of date by the time that it comes. */
async function fetchDetail(item: ItemName): Promise<Detail | undefined> {
  const [place, asPattern, saves] = [placeOf(item), isShownAsPattern(item), savesSeen];
  const detail = await read('text', { ...place, asPattern: asPattern ? 'yes' : undefined });
  const isStillWanted = place.locale === state.list?.language.locale && asPattern === isShownAsPattern(item);
  if (!isStillWanted || saves !== savesSeen) return undefined;
  details.set(idOfItem(item), detail);
  return detail;
}

export const refreshOpened: () => Promise<void> = oneAtATime(async () => {
  const item = state.list && state.opened?.item;
  if (!item) return;
  try {
    const detail = await fetchDetail(item);
    if (!detail) return void refreshOpened();
    dropIfNeedless(detail);
    changeOpened(item, { detail, failure: undefined });
    void review();
    void refreshSurroundings();
  } catch (error) {
    // Without a server, the person goes on with the text as it was last seen.
    const isGone = isRefusal(error) && error.status === 404;
    if (isGone || !state.opened?.detail) changeOpened(item, { detail: undefined, failure: messageOf(error) });
  }
});

/** These only help, so the page does without them if they fail. */
const refreshSurroundings = oneAtATime(async () => {
  const item = state.list && state.opened?.item;
  if (!item) return;
  const next = neighbour(1);
  if (next) await fetchDetail(next).catch(() => {});
  const input = { ...placeOf(item), other: state.otherLocale || undefined };
  changeOpened(item, { surroundings: await read('surroundings', input).catch(() => state.opened?.surroundings) });
});

export function showOtherLanguage(locale: string): void {
  storeSetting('other', locale);
  update({ otherLocale: locale });
  void refreshSurroundings();
}

export const review = oneAtATime(async () => {
  const detail = state.opened?.detail;
  if (!detail) return;
  const result = await write('review', {
    ...placeOf(detail),
    ...typingOf(detail),
    values: pickedValuesOf(detail),
  }).catch(() => undefined);
  if (isOpen(detail)) showInPlace(result?.inPlace);
  changeOpened(detail, { review: result });
});

/** A draft that says what the project has is none. While a save is on its way, it is not known what the project has. */
function dropIfNeedless(detail: Detail): void {
  const draft = draftOf(detail);
  if (draft && !state.saving.has(idOfItem(detail)) && areSameTexts(draft.texts, startingTexts(detail)))
    dropDraft(detail);
}

export function draftFor(detail: Detail, typing: Typing): Draft {
  const { baseName, key, version, sourceVersion } = detail;
  const begun = draftOf(detail) ?? { baseName, key, version, sourceVersion, source: sourceTextOf(detail) };
  return { ...begun, ...typing, time: Date.now() };
}

/** Puts texts into some boxes of the open text. */
export function type(texts: Texts): void {
  const detail = state.opened?.detail;
  if (!detail) return;
  const now = typingOf(detail);
  if (now.asPattern) asPatterns.add(idOfItem(detail));
  keepDraft(draftFor(detail, { ...now, texts: { ...now.texts, ...texts } }));
  dropIfNeedless(detail);
  changeOpened(detail, { refusal: undefined });
  void review();
}

/** Fills the boxes with another text's. Where that has no such form, its most general one is the start. */
export function fillWith(texts: Texts): void {
  const boxes = state.opened?.detail?.boxes ?? [];
  const hasSameForms = boxes.some(({ form }) => form && Object.hasOwn(texts, form));
  const general = hasSameForms ? '' : (Object.values(texts).findLast(Boolean) ?? '');
  offerBack(state.opened!.item, 'text.replaced');
  type(Object.fromEntries(boxes.map(({ form }) => [form, texts[form] ?? general])));
  update({ focusRequests: state.focusRequests + 1 });
}

/** Call this before a draft is replaced or dropped. The status line then offers to put it back. */
function offerBack(item: ItemName, words: WordKey): void {
  const draft = draftOf(item);
  if (!draft) return;
  const { locale } = state;
  function putBack(): void {
    if (state.locale === locale) keepDraft(draft!);
    update({ notice: undefined });
    open(item);
  }
  update({ notice: { text: say(words), action: { label: say('text.putBack'), run: putBack } } });
}

export function discard(item: ItemName): void {
  offerBack(item, 'text.discarded');
  dropDraft(item);
  changeOpened(item, { refusal: undefined });
  open(item);
}

/** Shows the open text in its boxes, or as one pattern. A draft belongs to one of the two, so there must be none. */
export async function showAsPattern(item: ItemName, asPattern: boolean): Promise<void> {
  if (asPattern) asPatterns.add(idOfItem(item));
  else asPatterns.delete(idOfItem(item));
  changeOpened(item, { detail: undefined, review: undefined });
  await refreshOpened();
  update({ focusRequests: state.focusRequests + 1 });
}

export async function bringBack(item: ItemName, { texts, asPattern }: Typing): Promise<void> {
  if (asPattern !== isShownAsPattern(item)) {
    offerBack(item, 'text.replaced');
    dropDraft(item);
    await showAsPattern(item, asPattern);
  }
  if (isOpen(item)) fillWith(texts);
}

/** Says that the person has seen the text as it is now, and stays with their draft. */
export function rebase(detail: Detail): void {
  const draft = draftOf(detail);
  const { version, sourceVersion } = detail;
  const texts = Object.fromEntries(detail.boxes.map(({ form }) => [form, draft?.texts[form] ?? '']));
  // If the source has other forms now, what was typed goes into the last box.
  const isEmpty = !Object.values(texts).some(Boolean);
  const moved = isEmpty &&
    draft && { [detail.boxes.at(-1)?.form ?? '']: Object.values(draft.texts).findLast(Boolean) ?? '' };
  if (draft)
    keepDraft({ ...draft, version, sourceVersion, source: sourceTextOf(detail), texts: { ...texts, ...moved } });
  open(detail);
}

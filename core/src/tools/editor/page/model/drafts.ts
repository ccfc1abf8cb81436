// What has been typed and not saved. It is written to the browser's storage at each keystroke.
//
// Each page writes under a name of its own, so two tabs never overwrite each other. A page that opens takes up what
// the others have left, and removes that only once it has saved, discarded or replaced it.
import { type Basis, idOfItem, type ItemName, type Typing } from '../../protocol.js';
import { state, update } from './state.js';

export interface Draft extends Typing, Basis, ItemName {
  /** The source text that was in view. */
  source: string;
  time: number;
}

const PAGE = Math.random().toString(36).slice(2);

let prefix = '';
let drafts = new Map<string, { draft: Draft; storedAs: string }>();

export const draftOf = (item: ItemName): Draft | undefined => drafts.get(idOfItem(item))?.draft;

export const allDrafts = (): Draft[] => Array.from(drafts.values(), ({ draft }) => draft);

type Keeper = 'browser' | 'tab';

function inStorage<Result>(work: (storage: Storage) => Result, keeper: Keeper = 'browser'): Result | undefined {
  try {
    return work(keeper === 'tab' ? sessionStorage : localStorage);
  } catch {
    update({ canKeepDrafts: false });
    return undefined;
  }
}

/** A setting that the browser keeps for this project. */
export const storedSetting = (name: string, keeper?: Keeper): string | undefined =>
  inStorage((storage) => storage.getItem(`localepack setting ${state.project!.id} ${name}`), keeper) ?? undefined;

export const storeSetting = (name: string, value: string, keeper?: Keeper): void =>
  inStorage((storage) => storage.setItem(`localepack setting ${state.project!.id} ${name}`, value), keeper);

export function loadDrafts(locale: string): void {
  prefix = `localepack draft ${state.project!.id} ${locale} `;
  const found = inStorage((storage) =>
    Object.keys(storage)
      .filter((name) => name.startsWith(prefix))
      .map((storedAs) => ({ draft: JSON.parse(storage.getItem(storedAs)!) as Draft, storedAs })),
  );
  const latestLast = (found ?? []).sort((a, b) => a.draft.time - b.draft.time);
  drafts = new Map(latestLast.map((each) => [idOfItem(each.draft), each]));
  update({ unsaved: new Set(drafts.keys()) });
}

export function keepDraft(draft: Draft): void {
  const id = idOfItem(draft);
  const [earlier, storedAs] = [drafts.get(id)?.storedAs, `${prefix}${PAGE} ${id}`];
  drafts.set(id, { draft, storedAs });
  inStorage((storage) => {
    storage.setItem(storedAs, JSON.stringify(draft));
    if (earlier && earlier !== storedAs) storage.removeItem(earlier);
  });
  update(earlier ? {} : { unsaved: new Set(drafts.keys()) });
}

export function dropDraft(item: ItemName): void {
  const found = drafts.get(idOfItem(item));
  if (!found) return;
  drafts.delete(idOfItem(item));
  inStorage((storage) => storage.removeItem(found.storedAs));
  update({ unsaved: new Set(drafts.keys()) });
}

// Another tab has taken up a draft of this one, which is still being worked on here.
addEventListener('storage', ({ key, newValue }) => {
  const own = [...drafts.values()].find(({ storedAs }) => storedAs === key);
  if (!own || newValue !== null) return;
  if (own.storedAs.startsWith(prefix + PAGE)) keepDraft(own.draft);
  else dropDraft(own.draft);
});

addEventListener('beforeunload', (event) => {
  if (!state.canKeepDrafts && drafts.size) event.preventDefault();
});

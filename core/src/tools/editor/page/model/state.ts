// All that the page shows. The other files of this folder change it, and the views only read it.
import type {
  Detail,
  Imported,
  ItemName,
  List,
  Picked,
  Progress,
  Project,
  Review,
  Surroundings,
} from '../../protocol.js';

export type Filter = 'all' | 'todo' | 'stale' | 'errors' | 'warnings' | 'done' | 'unsaved' | 'reworded' | 'review';

export type Dialog =
  | { name: 'languages' | 'export' | 'history' | 'keys' | 'terms' }
  | { name: 'import'; file: File; result?: Imported; failure?: string }
  | { name: 'pack'; fileName?: string; failure?: string };

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run(): void } | undefined;
}

/** The text that is being worked on. */
export interface Opened {
  item: ItemName;
  detail?: Detail | undefined;
  /** Why there is no detail. */
  failure?: string | undefined;
  review?: Review | undefined;
  surroundings?: Surroundings | undefined;
  /** Why the last save failed. */
  refusal?: string | undefined;
}

export interface State {
  project?: Project;
  startFailure?: string | undefined;
  /** `lost`: the server does not answer. `refused`: it no longer lets this page in. */
  connection: 'fine' | 'lost' | 'refused';
  locale?: string | undefined;
  list?: List | undefined;
  progress?: Progress | undefined;
  listFailure?: string | undefined;
  query: string;
  /** The ids that fit the last query that the server has answered. */
  hits?: string[] | undefined;
  filter: Filter;
  bundle: string;
  /** The ids that stay in the list although they no longer fit its filter, so that nothing moves after a save. */
  kept: ReadonlySet<string>;
  opened?: Opened | undefined;
  /** On a narrow screen, either the list or the text is shown. */
  showsText: boolean;
  /** It counts up whenever the cursor should go into the open text. */
  focusRequests: number;
  /** The ids of the texts that are being saved. */
  saving: ReadonlySet<string>;
  /** The ids of the texts that have a draft. */
  unsaved: ReadonlySet<string>;
  canKeepDrafts: boolean;
  otherLocale: string;
  /** Set if the page was opened by a click on the product's own. */
  picked?: (Picked & { id: string; query: string }) | undefined;
  /** The batches that this page has made, the latest last. */
  undoable: string[];
  dialog?: Dialog | undefined;
  notice?: Notice | undefined;
}

export const state: State = {
  connection: 'fine',
  query: '',
  filter: 'all',
  bundle: '',
  kept: new Set(),
  showsText: false,
  focusRequests: 0,
  saving: new Set(),
  unsaved: new Set(),
  canKeepDrafts: true,
  otherLocale: '',
  undoable: [],
};

const listeners = new Set<() => void>();

export function update(change: Partial<State> = {}): void {
  Object.assign(state, change);
  for (const listener of listeners) listener();
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

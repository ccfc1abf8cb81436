// What a page, an import or any other tool needs of the place where texts are kept.
import type { Row, RowId, TextProblem, Wording } from './row.js';

export interface TextStore {
  /** A row for each message of the source, and for each other key that the locale has. */
  rows(query: Pick<RowId, 'locale' | 'branding'>): Promise<Row[]>;
  /** Makes all of some changes, or none if it refuses one. */
  apply(changes: TextChange[], options?: { author?: string | undefined }): Promise<Applied>;
  /** The batches that have been applied, the latest first. With `about`, only those with a change that it fits. */
  history(about?: HistoryQuery, limit?: number): Promise<Batch[]>;
}

export type HistoryQuery = Partial<RowId> & { batch?: string };

/** Changes, adds or removes one message. To set the text that it has already accepts it for the source as that is now. */
export interface TextChange extends RowId {
  /** What the locale's own file must have for the message now. `undefined` is nothing. */
  expected: Wording | undefined;
  /** `undefined` removes it. */
  wording: Wording | undefined;
  /** Set if the wording is not known to be right for the source as it is now. `madeFrom` is the text that it was made for. */
  stale?: Doubt | undefined;
  /** A removal leaves the key in the file with no text, as a file that is still to be translated has it. */
  leavesRoom?: boolean | undefined;
  /** A removal leaves this as an unfinished translation, where the file's format has those. */
  leavesDraft?: unknown;
}

export interface Doubt {
  madeFrom?: string | undefined;
}

/** A change as the history has it. The further fields say how things stood before it, so that it can be taken back. */
export interface PastChange extends TextChange {
  /** The source text at that time. */
  source?: Wording | undefined;
  /** Set if the text that it replaced was stale. */
  wasStale?: Doubt | undefined;
  /** The file had the key, with no text. */
  hadRoom?: boolean | undefined;
  /** The unfinished translation that it replaced. */
  draft?: unknown;
}

/** Sets or removes the word that replaces another in every text. Only a product's store has those. */
export interface TermChange {
  term: string;
  /** The language that it is for, or `und` for all. */
  locale: string;
  expected: string | undefined;
  replacement: string | undefined;
}

export interface Batch {
  id: string;
  /** In ISO 8601. */
  time: string;
  author?: string | undefined;
  changes: PastChange[];
  terms?: TermChange[];
}

export type Applied = { batch: Batch; refusals?: undefined } | { refusals: Refusal[]; batch?: undefined };

export interface Refusal {
  change: TextChange;
  /**
   * - `changed`: the expected text is no longer there. `found` is what is.
   * - `unknown`: the source has no such bundle or message, or a form is no part of it.
   * - `faulty`: the text is broken, or brings an error that was not there. `problems` has those.
   * - `unwritable`: no file can hold it.
   */
  reason: 'changed' | 'unknown' | 'faulty' | 'unwritable';
  message: string;
  found?: Wording | undefined;
  problems?: TextProblem[];
}

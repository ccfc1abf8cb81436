import type { LocalepackError } from '../../../portable/base/errors.js';
import type { Content } from '../../layers/content.js';
import type { Backoff } from './backoff.js';

/** What a supplier gave for a slot. All fields are absent if it has no such bundle. */
export interface SlotContent {
  readonly latest?: Content | undefined;
  /** This serves in place of `latest` while that is broken. */
  readonly lastGood?: Content | undefined;
  /** The stamp that the file had when it was read. */
  readonly stamp?: string | undefined;
  /** When the file was first found to be missing. */
  readonly goneAt?: number | undefined;
  /** The file seems to be in the middle of a write. The content is still the old one, until this time. */
  readonly settlesAt?: number | undefined;
}

/** It says when the supplier is asked next. Files and providers are treated alike. */
export type Status =
  | { state: 'unread' }
  /** In the next round. A file with the same stamp is not read again, except after `clearCache`. */
  | { state: 'fresh' }
  /** Callers share `answer` until `clearCache`. It never rejects. It gives `undefined` if the supplier fails or takes too long. */
  | { state: 'loading'; answer: Promise<SlotContent | undefined> }
  /** After a pause that `Backoff` sets, and only if `ProviderHealth` sees no outage. */
  | { state: 'failed'; retryAt: number }
  /** When the file has stayed unchanged for long enough. */
  | { state: 'settling'; retryAt: number };

const UNREAD: Status = { state: 'unread' };
export const FRESH: Status = { state: 'fresh' };
export const NO_CONTENT: SlotContent = {};

/** What is known of one supplier's bundle for one name and locale. Its content goes on serving in every state. */
export class Slot {
  status = UNREAD;
  content = NO_CONTENT;
  /** The number of the round that `status` is about. */
  round = 0;
  /** The providers' revision number when the supplier was last asked. */
  revision = 0;
  /** Why the last try failed. */
  error: LocalepackError | undefined;
  /** This is set from a failure until the next success. */
  backoff: Backoff | undefined;
  /** Tries are numbered, since answers can come out of order. These are the last one made and the last one answered. */
  asked = 0;
  answered = 0;
}

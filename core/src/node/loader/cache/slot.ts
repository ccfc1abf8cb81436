import type { LocalepackError } from '../../../portable/base/errors.js';
import type { Locale } from '../../../portable/locale/locale.js';
import type { Source } from '../sources.js';
import type { Backoff } from './backoff.js';
import type { Changes } from './changes.js';
import type { Content } from './content.js';

/** What a lookup needs from one source for one bundle name. Files and providers are asked alike. */
export interface Question {
  source: Source;
  baseName: string;
  /** The branding's suffix, or `''`. */
  brand: string;
  locale: Locale;
  /** It is the consumer's root file, without which lookups throw. */
  essential: boolean;
  /** Gives a `Resource` under `RESOURCE`, a bundle or nothing; or a promise of one of them. */
  ask(): unknown;
  /** What its provider has said has changed. */
  changes: Changes | undefined;
  /** The opinion of the `control`, if it has one. */
  needsReload(content: Content): boolean | undefined;
}

/** What a source has given. */
export interface Held {
  readonly latest: Content;
  /** Serves in place of `latest`, which is broken. */
  readonly lastGood?: Content;
  /** The file's, when it was read. */
  readonly stamp?: string;
  /** When the file was first found to be missing. */
  readonly goneAt?: number;
}

/** One asking of a source. */
export interface Attempt {
  /** Later attempts have higher numbers. */
  readonly number: number;
  /** Set while callers may wait for it. It never rejects. */
  pending?: Promise<void>;
  /** Its answer, which is a miss if it holds nothing. */
  answer?: { held: Held | undefined };
}

/**
 * - `unread`: never asked for.
 * - `fresh`: good for its round.
 * - `loading`: an answer is on its way.
 * - `failed`: asked again at `retryAt`.
 * - `settling`: the file seems to be in the middle of a write, and is read again at `retryAt`.
 *
 * In every state, what is held goes on serving.
 */
export type Status =
  | { state: 'unread' }
  | { state: 'fresh' }
  | { state: 'loading'; attempt: Attempt }
  | { state: 'failed'; retryAt: number }
  | { state: 'settling'; retryAt: number };

const UNREAD: Status = { state: 'unread' };
export const FRESH: Status = { state: 'fresh' };

/** What is known about one question. Only `Freshness` changes it. */
export class Slot {
  status = UNREAD;
  /** The number of the round that `status` is about. */
  round = 0;
  /** That of the providers' changes when it was last asked for. */
  revision = 0;
  /** Nothing, for a miss. */
  held: Held | undefined;
  /** Why the last attempt failed. */
  error: LocalepackError | undefined;
  /** Set from a failure until the next success. */
  backoff: Backoff | undefined;
  /** The numbers of the last attempt that was made, and of the last that was answered. */
  asked = 0;
  answered = 0;

  /** The source has answered or failed at least once. */
  get isKnown(): boolean {
    return this.answered > 0 || this.error !== undefined;
  }
}

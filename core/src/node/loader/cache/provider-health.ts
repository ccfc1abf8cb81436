import { LocalepackError } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import type { Clock } from '../../disk/clock.js';
import { Backoff } from './backoff.js';
import type { Slot } from './slot.js';

/** When this many bundles fail with no answer in between, that is an outage and not a few bad rows. */
const OUTAGE = 16;
const SHORT_WAIT_MS = 250;

/** How one provider is doing as a whole. Without this, each of a thousand tenants would find an outage out anew. */
export class ProviderHealth {
  /** The last failure. */
  error: LocalepackError | undefined;
  readonly #failing = new Set<Slot>();
  /** Bundles that have failed before wait apart from new ones, so that they cannot keep a new one from being tried. */
  readonly #pauses = new Map<'new' | 'failed', { backoff: Backoff; admitted?: object }>();
  #hangs = false;
  #answers = 0;

  constructor(
    readonly timeout: number,
    readonly clock: Clock,
  ) {}

  /** When a slot may be asked for, or `undefined` for now. In an outage, one lookup is let through after each pause. */
  refusesUntil(slot: Slot, lookup: object): number | undefined {
    if (this.#failing.size < OUTAGE) return undefined;
    const now = this.clock.now();
    const pause = remembered(this.#pauses, slot.backoff ? 'failed' : 'new', () => ({
      backoff: new Backoff(now).fail(now),
    }));
    if (pause.admitted === lookup) return undefined;
    if (now < pause.backoff.retryAt) return pause.backoff.retryAt;
    pause.admitted = lookup;
    pause.backoff.fail(now);
    return undefined;
  }

  succeeded(): void {
    this.#answers++;
    this.forgive();
  }

  failed(slot: Slot, error: LocalepackError): void {
    this.error = error;
    if (this.#failing.size < OUTAGE) this.#failing.add(slot);
  }

  forgive(): void {
    if (!this.#failing.size) return;
    this.#failing.clear();
    this.#pauses.clear();
  }

  /** Settles as `answer` does, or rejects when callers have waited long enough. A provider that hangs gets less time. */
  inTime<Value>(answer: Promise<Value>): Promise<Value> {
    const { timeout, clock } = this;
    const wait = this.#hangs ? Math.min(timeout / 2, SHORT_WAIT_MS) : timeout;
    const startedAt = clock.now();
    const answersBefore = this.#answers;
    return new Promise((resolve, reject) => {
      const cancel = clock.deadline(wait, () => {
        if (this.#answers === answersBefore) this.#hangs = true;
        reject(new LocalepackError('PROVIDER_TIMEOUT', `no answer within ${wait} ms`));
      });
      answer.then(resolve, reject).finally(() => {
        cancel();
        if (clock.now() - startedAt < timeout) this.#hangs = false;
      });
    });
  }
}

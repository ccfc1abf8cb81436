import { LocalepackError } from '../../../portable/base/errors.js';
import { LONGEST_TIMER } from '../../../portable/base/limits.js';
import type { Lookup } from '../lookup.js';
import { Backoff } from './backoff.js';
import type { Slot } from './slot.js';

/** So many bundles failing, with no answer in between, is an outage and not a few bad rows. */
const OUTAGE = 16;
const SHORT_WAIT_MS = 250;

/** How one provider is doing as a whole. Without this, each of a thousand tenants would find an outage out anew. */
export class ProviderHealth {
  /** The last failure. */
  error: LocalepackError | undefined;
  readonly #timeout: number;
  readonly #failing = new Set<Slot>();
  // Two queues, so that bundles which keep failing cannot keep a new one from its turn.
  #turns: { first?: Turn; again?: Turn } = {};
  #hangs = false;
  #answers = 0;

  constructor(timeout: number) {
    this.#timeout = timeout;
  }

  /** When a slot may be asked for, if not now. In an outage, one lookup is let through after each pause. */
  refuses(slot: Slot, lookup: Lookup): number | undefined {
    if (this.#failing.size < OUTAGE) return undefined;
    const turn = (this.#turns[slot.backoff ? 'again' : 'first'] ??= { backoff: new Backoff().fail() });
    if (turn.lookup === lookup) return undefined;
    if (Date.now() < turn.backoff.retryAt) return turn.backoff.retryAt;
    turn.lookup = lookup;
    turn.backoff.fail();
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
    this.#turns = {};
  }

  /** Settles as `reply` does, or rejects when callers have waited long enough: not long, if the provider hangs. */
  inTime(reply: PromiseLike<unknown>): Promise<unknown> {
    const wait = Math.min(this.#hangs ? Math.min(this.#timeout / 2, SHORT_WAIT_MS) : this.#timeout, LONGEST_TIMER);
    const startedAt = Date.now();
    const answersBefore = this.#answers;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        if (this.#answers === answersBefore) this.#hangs = true;
        reject(new LocalepackError('PROVIDER_TIMEOUT', `no answer within ${wait} ms`));
      }, wait);
      Promise.resolve(reply)
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(timer);
          if (Date.now() - startedAt < this.#timeout) this.#hangs = false;
        });
    });
  }
}

interface Turn {
  backoff: Backoff;
  /** The one that was last let through. */
  lookup?: Lookup;
}

import type { LocalepackError } from '../../../portable/base/errors.js';
import { andThen } from '../../../portable/base/values.js';
import type { Ask } from '../../layers/supplier.js';
import { Backoff } from './backoff.js';
import type { ProviderHealth } from './provider-health.js';
import { FRESH, type Slot, type SlotContent, type Status } from './slot.js';

export interface RetryingOptions {
  health: ProviderHealth;
  /** Gives a failure its package and its bundle. */
  explain(thrown: unknown): LocalepackError;
  /** Called when the slot has changed. `isLast` is false if a later try has begun in the meantime. */
  onEnd(isLast: boolean, hasRecovered: boolean): void;
}

/** Wraps the asking of a supplier, so that it never throws. The slot gets the answer, or the time for the next try. */
export function retrying(ask: Ask<SlotContent>, slot: Slot, { health, explain, onEnd }: RetryingOptions): void {
  const number = ++slot.asked;

  function end(status: Status, hasRecovered = false): void {
    const isLast = number === slot.asked;
    if (isLast) slot.status = status;
    onEnd(isLast, hasRecovered);
  }

  function failed(): Status {
    const now = health.clock.now();
    slot.backoff ??= new Backoff(now);
    return { state: 'failed', retryAt: slot.backoff.fail(now).retryAt };
  }

  function succeed(content: SlotContent): SlotContent {
    health.succeeded();
    // The newest answer that has arrived serves, even while a later try is on its way.
    if (number < slot.answered) return content;
    slot.answered = number;
    slot.content = content;
    const hasFailedSince = number < slot.asked && slot.status.state === 'failed';
    const hasRecovered = slot.error !== undefined && !hasFailedSince;
    if (hasRecovered) slot.error = undefined;
    if (content.latest?.unreadable) end(failed(), hasRecovered);
    else {
      if (!hasFailedSince) slot.backoff = undefined;
      end(content.settlesAt ? { state: 'settling', retryAt: content.settlesAt } : FRESH, hasRecovered);
    }
    return content;
  }

  function fail(thrown: unknown): undefined {
    if (number < slot.answered) return;
    slot.error = explain(thrown);
    health.failed(slot, slot.error);
    end(failed());
  }

  try {
    // An answer that comes after callers have stopped waiting still reaches the slot.
    const answer = andThen(ask(), succeed);
    if (answer instanceof Promise) slot.status = { state: 'loading', answer: health.inTime(answer).catch(fail) };
  } catch (thrown) {
    fail(thrown);
  }
}

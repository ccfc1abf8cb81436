import type { LocalepackError } from '../../portable/base/errors.js';

/** A value, together with all that makes it less than final. Each step of a lookup returns one. */
export interface Result<Value> {
  value: Value;
  /** The first failure that may pass, such as a provider that threw. */
  failure?: LocalepackError | undefined;
  /** Resolves when the answers that are on their way have come or failed. Only a caller who can wait gets one. */
  pending?: Promise<unknown> | undefined;
  /** A package that has never answered. Without its answer the value would be wrong, and not just old. */
  blockedBy?: string | undefined;
  /** When asking again could give a better value with no reload, in epoch milliseconds. */
  recheckAt?: number | undefined;
  /** A provider's first load is still running. The provider will announce its end as a change. */
  awaitsFirstLoad?: boolean | undefined;
}

/** The result of a value that was made from some other results. */
export function combined<Value>(value: Value, parts: readonly Result<unknown>[]): Result<Value> {
  const whole: Result<Value> = { value };
  for (const { failure, pending, blockedBy, recheckAt, awaitsFirstLoad } of parts) {
    if (failure) whole.failure ??= failure;
    if (pending) whole.pending = Promise.all([whole.pending, pending]);
    if (blockedBy) whole.blockedBy = blockedBy;
    if (recheckAt !== undefined) whole.recheckAt = Math.min(whole.recheckAt ?? Infinity, recheckAt);
    if (awaitsFirstLoad) whole.awaitsFirstLoad = true;
  }
  return whole;
}

/** One result with the items of several, in order. */
export function joined<Item>(parts: readonly Result<Item[]>[]): Result<Item[]> {
  const items: Item[] = [];
  for (const { value } of parts) for (const item of value) items.push(item);
  return combined(items, parts);
}

/** Runs `work` again after each wait, until nothing is pending. It gives a promise only if it has to wait. */
export function awaited<Last extends Result<unknown>>(work: () => Last): Last | Promise<Last> {
  const result = work();
  return result.pending ? result.pending.then(() => awaited(work)) : result;
}

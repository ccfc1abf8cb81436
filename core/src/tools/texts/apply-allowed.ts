import { idOfPlace } from './file-links.js';
import type { Batch, Refusal, TextChange } from './store.js';

export interface Attempt {
  batch?: Batch | undefined;
  refusals?: Refusal[] | undefined;
}

export interface Outcome {
  /** The changes that were not refused. */
  applied: TextChange[];
  refusals: Refusal[];
  batch: Batch | undefined;
}

const idOf = (change: TextChange): string => `${change.locale} ${idOfPlace(change)}`;

/** A store refuses a whole batch for one change, so this offers the batch again without those that it names. */
export async function applyAllowed(
  changes: TextChange[],
  apply: (changes: TextChange[]) => Promise<Attempt>,
): Promise<Outcome> {
  const outcome: Outcome = { applied: changes, refusals: [], batch: undefined };
  while (outcome.applied.length) {
    const { batch, refusals = [] } = await apply(outcome.applied);
    if (!refusals.length) return { ...outcome, batch };
    const ids = new Set(refusals.map(({ change }) => idOf(change)));
    outcome.refusals = outcome.refusals.concat(refusals);
    outcome.applied = outcome.applied.filter((change) => !ids.has(idOf(change)));
  }
  return outcome;
}

import { applyAllowed, type Outcome } from '../../texts/apply-allowed.js';
import type { TermChange, TextChange } from '../../texts/store.js';
import type { Workbench } from './workbench.js';

/** Makes those of some changes that are allowed, of texts and of terms, as one batch. */
export async function applyWithTerms(
  workbench: Workbench,
  changes: TextChange[],
  terms: TermChange[],
  author: string,
): Promise<Outcome> {
  const outcome = await applyAllowed(changes, (some) => workbench.apply(some, { author, terms }));
  if (outcome.batch || !terms.length) return outcome;
  return { ...outcome, batch: (await workbench.apply([], { author, terms })).batch };
}

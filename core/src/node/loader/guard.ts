import { tolerate } from '../layers/file-supplier.js';
import type { Supplier } from '../layers/supplier.js';
import { Backoff } from './cache/backoff.js';
import type { Lookup } from './lookup.js';
import type { Result } from './result.js';

/** Runs some work of one supplier. A fault in a pack then costs only that pack's part, with a warning. */
export function guarded<Item>(
  { warnings, clock }: Lookup,
  supplier: Supplier,
  work: () => Result<Item[]>,
): Result<Item[]> {
  try {
    return work();
  } catch (thrown) {
    const error = tolerate(thrown, supplier, warnings);
    if (error.code !== 'UNREADABLE_FILE') return { value: [] };
    // A folder that could not be listed has no slot to remember that, so the bundle itself expires soon.
    const now = clock.now();
    return { value: [], failure: error, recheckAt: new Backoff(now).fail(now).retryAt };
  }
}

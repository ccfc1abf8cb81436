import { LocalepackError, located } from '../../portable/base/errors.js';
import { FileSupplier, isOwnFiles } from '../layers/file-supplier.js';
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
    // Reading files throws only our own errors. Any other came from one of the application's hooks.
    if (supplier instanceof FileSupplier && !(thrown instanceof LocalepackError)) throw thrown;
    const error = located(thrown, 'PROVIDER_FAILED', { package: supplier.owner.package.name });
    if (isOwnFiles(supplier)) throw error;
    warnings.warn(error);
    if (error.code !== 'UNREADABLE_FILE') return { value: [] };
    // A folder that could not be listed has no slot to remember that, so the bundle itself expires soon.
    const now = clock.now();
    return { value: [], failure: error, recheckAt: new Backoff(now).fail(now).retryAt };
  }
}

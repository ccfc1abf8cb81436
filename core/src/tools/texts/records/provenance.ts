import type { Entry } from '../../../portable/formats/format.js';
import type { BundleFile } from '../../project/bundle-file.js';

/** What tells stale translations from current ones: a pack's record, or a consumer's lock file. */
export interface Provenance {
  /** The entries of a file whose source text has changed since they were made. */
  staleIn(file: BundleFile, source: BundleFile): Entry[];
}

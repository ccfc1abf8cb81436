import type { Clock } from '../disk/clock.js';
import type { Warnings } from '../packages/warnings.js';
import type { Links } from './links.js';
import type { BundleLoaderOptions } from './options.js';
import type { OpenFamily, Snapshot } from './snapshot.js';

/** One call: what it asks about, and the parts of the loader that it goes by. It never changes. */
export interface Lookup {
  readonly snapshot: Snapshot;
  readonly family: OpenFamily;
  /** The loader's options, with those of the build for any that it lacks. */
  readonly options: BundleLoaderOptions;
  /** The `ttl` of this bundle. */
  readonly ttl: number;
  /** The providers' revision number when this lookup began. */
  readonly revision: number;
  /** The caller can wait for a provider that gives a promise. */
  readonly canWait: boolean;
  readonly links: Links;
  readonly warnings: Warnings;
  readonly clock: Clock;
}

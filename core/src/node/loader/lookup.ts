import type { LocalepackError } from '../../portable/base/errors.js';
import type { Package } from '../packages/package.js';
import type { Family, Snapshot } from './snapshot.js';

/** One call: what it asks about, and what its search has met. An async call searches several times, waiting in between. */
export class Lookup {
  readonly family: Family;
  /** That of the providers' changes when it began. */
  readonly revision: number;
  /** The names that were looked for. */
  tried: string[] = [];
  /** Answers that are on their way. */
  waiting: Promise<void>[] = [];
  /** A package that is yet to give its first answer. Without that, the result would be wrong and not just old. */
  blockedBy?: string;
  /** A provider's first load is on its way. It will say when that is a change. */
  awaitsFirstLoad = false;
  /** Failures that may pass. */
  failures: LocalepackError[] = [];
  /** When a search could give a better result with no reload, in epoch milliseconds. */
  recheckAt = Infinity;

  constructor(
    readonly snapshot: Snapshot,
    baseName: string,
    readonly ttl: number,
    readonly async: boolean,
  ) {
    this.family = snapshot.family(baseName);
    this.revision = snapshot.links.revision;
  }

  get consumer(): Package {
    return this.family.installation.consumer;
  }

  recheckBy(time: number): void {
    this.recheckAt = Math.min(this.recheckAt, time);
  }

  /** Runs `search` until it no longer meets an answer that is on its way. */
  async settle<T>(search: () => T): Promise<T> {
    for (;;) {
      this.tried = [];
      this.waiting = [];
      this.blockedBy = undefined;
      this.awaitsFirstLoad = false;
      this.failures = [];
      this.recheckAt = Infinity;
      const result = search();
      if (!this.waiting.length) return result;
      await Promise.all(this.waiting);
    }
  }
}

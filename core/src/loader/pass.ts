import type { LocalepackError } from '../base/errors.js';
import type { Snapshot } from './snapshot.js';

let ticks = 0;

/** A clock that orders events, and never gives the same reading twice. */
export const tick = (): number => ++ticks;

/** When something was last found to be current. */
export interface Checked {
  tick: number;
  /** How often the cache had been cleared when the reading began. */
  epoch: number;
}

/** The state of one call. An async call searches several times with it, waiting in between. */
export class Pass {
  /** Answers that are on their way. */
  waiting: Promise<void>[] = [];
  /** A package that is yet to give its first answer. Without that, the result would be wrong and not just old. */
  blockedBy?: string;
  /** Failures that may pass, so the result must not be kept. */
  failures: LocalepackError[] = [];
  /** The names that were looked for. */
  tried: string[] = [];

  constructor(
    readonly snapshot: Snapshot,
    readonly ttl = Infinity,
    readonly async = false,
  ) {}

  /** Runs `search` until it no longer meets an answer that is on its way. */
  async settle<T>(search: () => T): Promise<T> {
    for (;;) {
      Object.assign(this, { waiting: [], blockedBy: undefined, failures: [], tried: [] });
      const result = search();
      if (!this.waiting.length) return result;
      await Promise.all(this.waiting);
    }
  }
}

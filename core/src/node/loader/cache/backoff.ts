const SHORTEST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 10_000;

/** A run of failures, and the pause that it has earned. */
export class Backoff {
  failures = 0;
  /** In epoch milliseconds. */
  retryAt = 0;
  readonly #since: number;

  constructor(now: number) {
    this.#since = now;
  }

  /**
   * The pause is a third of the outage so far: it grows exponentially, but a short outage is never followed by a long
   * wait. Up to half is taken off at random, so that a fleet does not retry in step.
   */
  fail(now: number): this {
    const pause = Math.min(Math.max((now - this.#since) / 3, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);
    this.failures++;
    this.retryAt = now + pause * (1 - Math.random() / 2);
    return this;
  }
}

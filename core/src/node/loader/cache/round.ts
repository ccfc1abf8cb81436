/** One look at what is installed. A new round begins after `clearCache`, and when a `ttl` is over. */
export interface Round {
  readonly number: number;
  /** In epoch milliseconds. */
  readonly startedAt: number;
  /** The first round after the last `clearCache` or `watch` event. Anything from an earlier one is read again. */
  readonly clearedIn: number;
  /** The first round after the last `clearCache`. */
  readonly clearedByCallerIn: number;
}

/** Numbers a loader's rounds. */
export class Rounds {
  latest = 0;
  clearedIn = 0;
  #clearedByCallerIn = 0;

  begin(startedAt: number): Round {
    return { number: ++this.latest, startedAt, clearedIn: this.clearedIn, clearedByCallerIn: this.#clearedByCallerIn };
  }

  /** Ends the round, and makes the next one read everything again. */
  clear(by: 'caller' | 'watcher'): void {
    this.clearedIn = this.latest + 1;
    if (by === 'caller') this.#clearedByCallerIn = this.clearedIn;
  }

  /** Whether nothing has been cleared since a round began. */
  isCurrent(round: Round): boolean {
    return round.number >= this.clearedIn;
  }
}

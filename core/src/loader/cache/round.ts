/** One look at what is installed. A new round begins after `clearCache`, and when a `ttl` is over. */
export interface Round {
  readonly number: number;
  /** In epoch milliseconds. */
  readonly startedAt: number;
  /** The first round after the last `clearCache`. What was read before it is read again, whatever its stamp says. */
  readonly clearedIn: number;
}

/** One look at what is installed. A new round begins after `clearCache`, and when a `ttl` is over. */
export interface Round {
  readonly number: number;
  /** In epoch milliseconds. */
  readonly startedAt: number;
  /** The first round after the last `clearCache` or `watch` event. What is older is read again, whatever its stamp. */
  readonly clearedIn: number;
  /** The same for `clearCache` alone. */
  readonly clearedByCallerIn: number;
}

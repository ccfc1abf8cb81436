import { LONGEST_TIMER } from '../../portable/base/limits.js';
import { timers } from './node.js';

/** The time and the timers that a loader goes by. A test passes its own, which moves only when the test says so. */
export interface Clock {
  /** In epoch milliseconds. */
  now(): number;
  /** Calls back after a delay, without keeping the process alive. Returns the function that cancels it. */
  after(milliseconds: number, callback: () => void): () => void;
  /** Like `after`, but for a limit on something that a caller awaits, so it does keep the process alive. */
  deadline(milliseconds: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  after(milliseconds, callback) {
    const timer = timers.setTimeout(callback, Math.min(milliseconds, LONGEST_TIMER)).unref();
    return () => timers.clearTimeout(timer);
  },
  deadline(milliseconds, callback) {
    const timer = setTimeout(callback, Math.min(milliseconds, LONGEST_TIMER));
    return () => clearTimeout(timer);
  },
};

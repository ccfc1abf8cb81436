/** A clock for a loader's `clock` option. It moves only when `advance` is called. */
export function testClock() {
  let time = Date.now();
  const timers = new Set();
  function after(milliseconds, callback) {
    const timer = { at: time + milliseconds, callback };
    timers.add(timer);
    return () => timers.delete(timer);
  }
  return {
    now: () => time,
    after,
    deadline: after,
    /** Moves on, and runs each timer that is due on the way, at its own time. */
    advance(milliseconds) {
      const end = time + milliseconds;
      for (;;) {
        const [next] = [...timers].filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
        if (!next) break;
        timers.delete(next);
        time = Math.max(time, next.at);
        next.callback();
      }
      time = end;
    },
  };
}

/** Lets the promises that are ready run. */
export const turn = () => new Promise(setImmediate);

// A component waits for a load by throwing its promise, which works in both React 18 and React 19.

interface Load {
  promise: Promise<void>;
  /** How many attempts have failed in a row, this one included. */
  failures: number;
  failure?: { error: unknown; isOver: boolean };
  timer?: ReturnType<typeof setTimeout>;
}

const FIRST_HOLD_MS = 25;
const LONGEST_HOLD_MS = 1000;

const loads = new Map<string, Load>();

/** Suspends until `start` has finished. If `start` fails, this throws the error, and a later render tries again. */
export function waitFor(key: string, start: () => Promise<unknown>): never {
  let load = loads.get(key);
  if (!load || load.failure?.isOver) loads.set(key, (load = begin(key, start, load?.failures ?? 0)));
  if (!load.failure) throw load.promise;
  // React renders again before it shows an error boundary, and that render must get the same error, so the failure is
  // held for a while. A large tree may take longer than the hold, and so start a load that fails again. The hold
  // therefore doubles with each failure.
  hold(load, Math.min(FIRST_HOLD_MS * 2 ** (load.failures - 1), LONGEST_HOLD_MS));
  throw load.failure.error;
}

function begin(key: string, start: () => Promise<unknown>, failures: number): Load {
  const load: Load = {
    failures,
    promise: start().then(
      () => void loads.delete(key),
      (error: unknown) => {
        load.failures++;
        load.failure = { error, isOver: false };
        hold(load, LONGEST_HOLD_MS);
      },
    ),
  };
  return load;
}

function hold(load: Load, milliseconds: number): void {
  clearTimeout(load.timer);
  load.timer = setTimeout(() => (load.failure!.isOver = true), milliseconds);
}

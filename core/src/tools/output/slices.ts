// Long work in a server is done in slices, so that other requests get their turn. A command does the same work at once.
import { timers } from '../../node/disk/node.js';
import type { Steps } from '../../portable/base/steps.js';

const SLICE_MS = 1;

/** It begins on a new turn of the event loop, so that several short jobs in a row do not add up to a long one. */
export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await new Promise((resolve) => timers.setImmediate(resolve));
    const deadline = performance.now() + SLICE_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
  }
}

/** Like `map`, with a step for each item. */
export function* mapInSteps<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(work(item));
    yield;
  }
  return results;
}

export const mapInSlices = <Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Promise<Result[]> =>
  inSlices(mapInSteps(items, work));

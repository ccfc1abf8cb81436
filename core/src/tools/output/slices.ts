import { timers } from '../../node/disk/node.js';

const SLICE_MS = 6;

/** Like `map`, but other requests get their turn every few milliseconds. So no keystroke waits for work on every text. */
export async function mapInSlices<Item, Result>(items: Item[], work: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  let deadline = performance.now() + SLICE_MS;
  for (const item of items) {
    results.push(work(item));
    if (performance.now() < deadline) continue;
    await new Promise((resolve) => timers.setImmediate(resolve));
    deadline = performance.now() + SLICE_MS;
  }
  return results;
}

import type { Socket } from 'node:net';
import type { Client } from 'pg';

const TICK_MS = 250;
/** However late a tick comes, it counts for no more than this. */
const LONGEST_TICK_MS = 1000;

/**
 * Waits for `work`, but destroys the connection and fails if the server sends nothing for `milliseconds`. The limit is
 * on silence and not on the whole work, because a large read may take long.
 *
 * One long timer would not do. When a frozen process thaws, as a cloud function does, its overdue timers fire before it
 * reads the answer that is waiting in the socket. So the silence is added up in short ticks, and a freeze counts as one
 * tick. The ticks do not keep the process alive.
 */
export function unlessSilent<Result>(milliseconds: number, client: Client, work: Promise<Result>): Promise<Result> {
  // TLS replaces the socket while the client connects.
  const socket = (): Socket => client.connection.stream as Socket;
  let bytesRead = socket().bytesRead;
  let lastTick = performance.now();
  let silence = 0;
  let isSettled = false;

  return new Promise((resolve, reject) => {
    const tick = (): void => {
      const now = performance.now();
      const hasHeard = socket().bytesRead !== bytesRead;
      silence = hasHeard ? 0 : silence + Math.min(now - lastTick, LONGEST_TICK_MS);
      bytesRead = socket().bytesRead;
      lastTick = now;
      if (isSettled || silence < milliseconds) return;
      const error = new Error(`No answer within ${milliseconds} ms`);
      socket().destroy(error);
      reject(error);
    };
    // `setImmediate` lets Node read the socket first.
    const timer = setInterval(() => setImmediate(tick), TICK_MS).unref();
    void work.then(resolve, reject).finally(() => {
      isSettled = true;
      clearInterval(timer);
    });
  });
}

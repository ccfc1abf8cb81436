import { located } from '../../portable/base/errors.js';
import { timers } from '../disk/node.js';
import { watchPaths } from '../disk/watcher.js';
import { builtInPlugins } from '../packages/built-in.js';
import { discover, type Installation } from '../packages/discovery.js';
import { watchedPaths } from '../packages/watched-paths.js';
import type { Resolver } from './resolver.js';

export interface BundleWatcher {
  /** Calls `listener` after each reload. Returns the function that unsubscribes it. */
  subscribe(listener: () => void): () => void;
  close(): void;
}

/** A timer may fire a little early by the wall clock. */
const TIMER_SLACK_MS = 5;

export function createWatcher(
  { roots, warnings, freshness, links }: Resolver,
  forgetBundles: () => void,
): BundleWatcher {
  const listeners = new Set<() => void>();
  const report = (error: unknown): void => warnings.tell(located(error, 'UNREADABLE_FILE', {}));
  const tell = (): void => {
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (error) {
        // Thrown from a timer, it would end the process over a file that someone is editing.
        warnings.tell(located(error, 'INVALID_ARGUMENT', {}, 'A watch listener threw: '));
      }
    }
  };
  const notify = (): void => {
    freshness.clear('watcher');
    forgetBundles();
    tell();
  };
  links.listeners.add(tell);

  // Listeners who looked while a change was held back are told again when it is due.
  let reminder: NodeJS.Timeout | undefined;
  const remind = (time: number): void => {
    const due = (): void => {
      reminder = undefined;
      notify();
    };
    reminder ??= timers.setTimeout(due, time - Date.now() + TIMER_SLACK_MS).unref();
  };
  freshness.onSettling.add(remind);

  let installation: Installation | undefined;
  const stop = watchPaths(
    () => watchedPaths((installation = discover(roots, installation, builtInPlugins()))),
    notify,
    report,
  );
  return {
    close() {
      stop();
      links.listeners.delete(tell);
      freshness.onSettling.delete(remind);
      timers.clearTimeout(reminder);
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

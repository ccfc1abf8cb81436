import { located } from '../../portable/base/errors.js';
import { watchPaths } from '../disk/watcher.js';
import { builtInPlaces } from '../packages/built-in.js';
import { discover, type Installation } from '../packages/discovery.js';
import { watchedPaths } from '../packages/watched-paths.js';
import type { LoaderState } from './state.js';

export interface BundleWatcher {
  /** Calls `listener` after each reload. Returns the function that unsubscribes it. */
  subscribe(listener: () => void): () => void;
  close(): void;
}

/** A timer may fire a little early by the wall clock. */
const TIMER_SLACK_MS = 5;

export function createWatcher(state: LoaderState, forgetBundles: () => void): BundleWatcher {
  const { roots, warnings, slots, links, clock } = state;
  const listeners = new Set<() => void>();
  const report = (error: unknown): void => warnings.tell(located(error, 'UNREADABLE_FILE', {}));
  const tell = (): void => {
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (error) {
        // An error thrown from a timer would end the process over a file that someone is editing.
        warnings.tell(located(error, 'INVALID_ARGUMENT', {}, 'A watch listener threw: '));
      }
    }
  };
  const notify = (): void => {
    state.clear('watcher');
    forgetBundles();
    for (const listener of state.onWatchedChange) listener();
    tell();
  };
  links.listeners.add(tell);

  // Listeners who looked while a change was held back are told again when it is due.
  let cancelReminder: (() => void) | undefined;
  const remind = (time: number): void => {
    const due = (): void => {
      cancelReminder = undefined;
      notify();
    };
    cancelReminder ??= clock.after(time - clock.now() + TIMER_SLACK_MS, due);
  };
  slots.onSettling.add(remind);

  let installation: Installation | undefined;
  const stop = watchPaths(
    () => watchedPaths((installation = discover(roots, installation, builtInPlaces())), builtInPlaces()),
    notify,
    report,
    clock,
  );
  return {
    close() {
      stop();
      links.listeners.delete(tell);
      slots.onSettling.delete(remind);
      cancelReminder?.();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

import { located } from '../base/errors.js';
import { watchFolders } from '../disk/watcher.js';
import { discover } from '../packages/discovery.js';
import { watchedFolders } from '../packages/watched-folders.js';
import type { Resolver } from './resolver.js';

export interface BundleWatcher {
  /** Calls `listener` after each reload. Returns the function that unsubscribes it. */
  subscribe(listener: () => void): () => void;
  close(): void;
}

export function createWatcher({ roots, warnings }: Resolver, reload: () => void): BundleWatcher {
  const listeners = new Set<() => void>();
  const report = (error: unknown): void => warnings.tell(located(error, 'UNREADABLE_FILE', {}));
  const notify = (): void => {
    reload();
    for (const listener of [...listeners]) {
      try {
        listener();
      } catch (error) {
        // Thrown from a timer, it would end the process over a file that someone is editing.
        warnings.tell(located(error, 'INVALID_ARGUMENT', {}, 'A watch listener threw: '));
      }
    }
  };
  return {
    close: watchFolders(() => watchedFolders(discover(roots)), notify, report),
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

// Without its lock file, every translation of a consumer would pass for current. So the loss is noticed, and the new lock
// file remembers it until a person has vouched for the translations.
import type { Workspace } from '../workspace.js';
import type { LockFile } from './lock-file.js';

export const LOSS =
  'localepack.lock has been deleted since the last release, so stale translations cannot be told from current ones. ' +
  'Restore it from version control. If every translation is right as it is, say so with: localepack sync --accept';

/** `release` lists its packs both in the manifest and in the lock file, so packs in only the manifest show a loss. */
function unlistedPacks({ package: consumer, translations }: Workspace, lock: LockFile): string[] {
  const names = new Set(translations.map(({ file }) => packNameOf(consumer.name, file.locale.language)));
  return lock.packs.length ? [] : [...names].filter((name) => consumer.manifest.packs.has(name));
}

export const packNameOf = (consumer: string, language: string): string => `${consumer}-locale-${language}`;

/** @param isVouchedFor A person has said that every translation is right. */
export function settleLoss(workspace: Workspace, lock: LockFile, isVouchedFor = false): void {
  const unlisted = unlistedPacks(workspace, lock);
  lock.packs.push(...unlisted);
  lock.isLost = !isVouchedFor && (lock.isLost || unlisted.length > 0);
}

import type { Ground } from '../../node/packages/grounds.js';
import { hasGaps } from '../../portable/bundle/lists.js';
import type { Entry } from '../../portable/formats/format.js';
import { mayHaveSyntax } from '../../portable/message/syntax/messages.js';
import type { BundleFile } from '../project/bundle-file.js';
import type { Originals } from './originals.js';

/**
 * - `obsolete`: no call for a source key reaches it.
 * - `missing`: it has no text yet, or only a blank.
 * - `broken`: it does not parse although its source does, has another type, or has an argument in place of one of the source's.
 * - `stale`: it was made for another source.
 * - `current`: all others. Only these count as translated.
 */
export type State = 'obsolete' | 'missing' | 'broken' | 'stale' | 'current';

/** How one message stands in one file. */
export interface Standing {
  /** The message's key. An entry that is no part of a source's message, or is stale apart from it, stands alone. */
  key: string;
  /** The message's position in the source, as `Originals` counts. An entry that stands alone has none. */
  position?: number;
  entries: Entry[];
  state: State;
  file: BundleFile;
}

/** Whether some entries translate a message. Variants alone do not, since most calls reach none. */
export function translates(message: string, entries: Entry[], originals: Originals): boolean {
  const [first] = entries;
  if (first?.key === message && typeof first.value === 'string' && first.value) return true;
  const isDone = ({ key, value }: Entry): boolean => {
    // A gap in a list is no loss where the source has no text either.
    if (hasGaps(value)) return !lacksText(value, originals.entryFor(key)?.value);
    return value !== '' || originals.entryFor(key)?.value === '';
  };
  const servesUsualCall = ({ key }: Entry): boolean => {
    const belonging = key === message ? undefined : originals.belongingOf(key);
    if (!belonging || belonging.sourceKey !== message || originals.source.isPlural(message))
      return !belonging?.isVariant;
    // Forms need a count, and a call for a text with no argument passes none.
    const source = originals.source.valueOf(message);
    return !belonging.isVariant && typeof source === 'string' && mayHaveSyntax(source, originals.source.syntax);
  };
  return entries.some((entry) => servesUsualCall(entry) && isDone(entry));
}

function lacksText(value: unknown, original: unknown): boolean {
  if (value === null) return original !== undefined && original !== null && original !== '';
  if (typeof value !== 'object' || typeof original !== 'object' || !original) return false;
  return Object.entries(value).some(([name, item]) => lacksText(item, (original as Record<string, unknown>)[name]));
}

/** The entries that are stale apart from their message, given its grounds that have changed. It is `undefined` if all of it is. */
export const staleAlone = (changed: Ground<Entry>[]): Entry[] | undefined =>
  changed.every(({ standsAlone }) => standsAlone) ? changed.flatMap(({ texts }) => texts) : undefined;

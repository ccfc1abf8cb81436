// `cp`, editors and `>` overwrite a file in place, so a reload can meet it empty or cut short.
import type { BoundedMap } from '../../../portable/base/bounded-map.js';
import { andThen } from '../../../portable/base/values.js';
import { formatNamed } from '../../../portable/formats/table.js';
import type { Clock } from '../../disk/clock.js';
import { Content } from '../../layers/content.js';
import type { Answer, Ask } from '../../layers/supplier.js';
import type { Resource } from '../../spi/resource.js';
import { NO_CONTENT, type Slot, type SlotContent } from './slot.js';

/** How long a file that looks cut short must stay unchanged to be believed. */
const SETTLE_MS = 1000;
/** How long a file must stay unchanged if it looks whole, but its last line may not be. */
const BRIEF_MS = 75;

/** Why a supplier is asked. The more directly the program has asked for the present file, the sooner it is believed. */
export type Reason = 'clearCache' | 'no caching' | 'expiry' | 'other';

export interface SettlingOptions {
  /** The name of the supplier's package. */
  owner: string;
  reason: Reason;
  /** The slot is the consumer's root file, without which lookups throw. */
  isEssential: boolean;
  /** The file is a folder store's, which is never half written. */
  isWhole: boolean;
  /** The files read in this round, by their stamps. A provider may give one file for many locales. */
  files: BoundedMap<string, Content>;
  clock: Clock;
}

/**
 * Wraps the asking of a supplier, so that it gives the slot's next content. A file that may be half written is held
 * back. Content that has not changed stays the same object, and so keeps its bundles.
 */
export const settling =
  (ask: Ask<Answer>, slot: Slot, options: SettlingOptions): Ask<SlotContent> =>
  () =>
    andThen(ask(), (answer) => (answer.kind === 'none' ? afterMiss(slot, options) : afterHit(answer, slot, options)));

function afterHit(answer: Exclude<Answer, { kind: 'none' }>, slot: Slot, options: SettlingOptions): SlotContent {
  const { owner, reason, isEssential, clock } = options;
  const old = slot.content;
  const resource = answer.kind === 'file' ? answer.resource : undefined;
  // The stamp is taken first, so that a write during the reading shows next time.
  const fileStamp = resource?.stamp?.();
  const stamp = fileStamp && `${resource?.id} ${fileStamp}`;
  const unchanged = { latest: old.latest, lastGood: old.lastGood, stamp };
  if (reason === 'expiry' && stamp && stamp === old.stamp) return unchanged;
  const latest =
    answer.kind === 'file' ? readOnce(answer.resource, stamp, options) : Content.of(answer.entries, owner, clock.now());
  if (old.latest?.equals(latest)) return unchanged;

  const good = old.lastGood ?? old.latest;
  if (!good?.table()) return { latest, stamp };
  const settlesAt = resource && settlingTime(resource, good, latest, slot, options);
  if (settlesAt) return { ...old, settlesAt };
  if (isEssential && latest.isBlank && !good.isBlank)
    return { latest: latest.refused('The file is empty'), lastGood: good, stamp };
  return { latest, lastGood: latest.table() ? undefined : good, stamp };
}

function readOnce(resource: Resource, stamp: string | undefined, { files, owner, clock }: SettlingOptions): Content {
  const known = stamp && files.get(stamp);
  if (known && !known.unreadable) return known;
  const content = Content.read(resource, owner, clock.now());
  return stamp ? files.set(stamp, content) : content;
}

/** The consumer's root file may be gone only because it is being replaced, so it is missed only after a moment. */
function afterMiss({ content, status }: Slot, { isEssential, reason, clock }: SettlingOptions): SlotContent {
  if (!isEssential || !content.latest || reason === 'clearCache') return NO_CONTENT;
  const goneAt = content.goneAt ?? clock.now();
  const settlesAt = goneAt + SETTLE_MS;
  const hasSettled = status.state === 'settling' && settlesAt <= clock.now();
  return hasSettled ? NO_CONTENT : { ...content, stamp: undefined, goneAt, settlesAt };
}

/** When a changed file can be believed, or `undefined` if it can be now. */
function settlingTime(
  resource: Resource,
  good: Content,
  latest: Content,
  slot: Slot,
  { reason, isWhole, clock }: SettlingOptions,
): number | undefined {
  if (isWhole || !resource.modifiedAt) return undefined;
  const now = clock.now();
  let modifiedAt = resource.modifiedAt() ?? now;
  // For an instant after it is truncated, a file still has its old time.
  if (latest.isBlank && modifiedAt <= good.loadedAt && slot.status.state !== 'settling') modifiedAt = now;
  // A time far in the future comes from another machine's clock.
  if (Math.abs(now - modifiedAt) > SETTLE_MS) return undefined;
  const quiet = quietNeeded(good, latest, reason);
  return quiet && modifiedAt + quiet > now ? modifiedAt + quiet : undefined;
}

/** How many milliseconds a file must have been left alone for `latest` to replace `good`. */
function quietNeeded(good: Content, latest: Content, reason: Reason): number {
  if (latest.isBlank) return good.isBlank ? 0 : SETTLE_MS;
  if (reason === 'clearCache' || latest.unreadable) return 0;

  const table = latest.table();
  const lacksKeys = !table || [...(good.table()?.keys() ?? [])].some((key) => table.get(key) === undefined);
  if (lacksKeys) return SETTLE_MS;
  if (formatNamed(latest.resource?.format ?? '').isSelfClosing || endsWithLineBreak(latest)) return 0;
  if (good.isBlank || endsWithLineBreak(good)) return SETTLE_MS;
  return reason === 'no caching' ? 0 : BRIEF_MS;
}

/** In UTF-16, a zero byte may follow the line break. */
const endsWithLineBreak = ({ bytes }: Content): boolean =>
  typeof bytes === 'object' && /[\r\n]\0?$/.test(String.fromCharCode(...bytes.subarray(-2)));

import { BoundedMap } from '../../../portable/base/bounded-map.js';
import { copyEntries } from '../../../portable/bundle/entries.js';
import { type Resource, resourceIn } from '../../spi/resource.js';
import { Content } from './content.js';
import { type Occasion, quietNeeded, SETTLE_MS } from './settling.js';
import type { Held, Question, Slot } from './slot.js';

export interface Asking {
  question: Question;
  slot: Slot;
  /** A file with the same stamp as before need not be read. */
  trustsStamp: boolean;
  occasion: Occasion;
}

/** What to hold after a reply. With `settlesAt`, that is still the old content, and the file is to be read again then. */
export interface Taken {
  held: Held | undefined;
  settlesAt?: number;
}

/** Turns replies into content. Content that has not changed stays the same object, and so keeps its bundles. */
export class Replies {
  /** The files read in this round, since a provider may give one file for many locales. */
  #files = new BoundedMap<string, Content>(1000);

  beginRound(): void {
    this.#files = new BoundedMap(1000);
  }

  take(reply: unknown, asking: Asking): Taken {
    if (reply === undefined || reply === null) return takeMiss(asking);
    const { question, slot, trustsStamp } = asking;
    const { held } = slot;
    const owner = question.source.package.name;
    const resource = resourceIn(reply);
    // The stamp is taken first, so that a write during the reading shows next time.
    const fileStamp = resource?.stamp?.();
    const stamp = fileStamp && `${resource?.id} ${fileStamp}`;
    if (trustsStamp && stamp && stamp === held?.stamp) return { held };

    const latest = resource ? this.#read(resource, owner, stamp) : Content.of(copyEntries(reply), owner);
    if (held?.latest.equals(latest)) return { held: { latest: held.latest, lastGood: held.lastGood, stamp } };
    const good = held?.lastGood ?? held?.latest;
    if (!good?.table()) return { held: { latest, stamp } };

    const settlesAt = resource && settlingTime(resource, good, latest, asking);
    if (settlesAt) return { held, settlesAt };
    if (question.essential && latest.isBlank && !good.isBlank) {
      return { held: { latest: latest.refused('The file is empty'), lastGood: good, stamp } };
    }
    return { held: { latest, lastGood: latest.table() ? undefined : good, stamp } };
  }

  #read(resource: Resource, owner: string, stamp: string | undefined): Content {
    const known = stamp && this.#files.get(stamp);
    if (known && !known.unreadable) return known;
    const content = Content.read(resource, owner);
    return stamp ? this.#files.set(stamp, content) : content;
  }
}

/** The consumer's root file may be gone only because it is being replaced. */
function takeMiss({ question, slot: { held, status }, occasion }: Asking): Taken {
  if (!question.essential || !held || occasion === 'clearCache') return { held: undefined };
  const goneAt = held.goneAt ?? Date.now();
  const settlesAt = goneAt + SETTLE_MS;
  const hasSettled = status.state === 'settling' && settlesAt <= Date.now();
  return hasSettled ? { held: undefined } : { held: { ...held, stamp: undefined, goneAt }, settlesAt };
}

/** When a file that may be in the middle of a write will have lain still long enough, unless it has. */
function settlingTime(
  resource: Resource,
  good: Content,
  latest: Content,
  { slot, occasion }: Asking,
): number | undefined {
  if (!resource.modifiedAt) return undefined;
  const now = Date.now();
  let modifiedAt = resource.modifiedAt() ?? now;
  // For an instant after it is truncated, a file still has its old time.
  if (latest.isBlank && modifiedAt <= good.loadedAt && slot.status.state !== 'settling') modifiedAt = now;
  // A time far in the future is another machine's clock.
  if (Math.abs(now - modifiedAt) > SETTLE_MS) return undefined;
  const quiet = quietNeeded(good, latest, occasion);
  return quiet && modifiedAt + quiet > now ? modifiedAt + quiet : undefined;
}

import { BoundedMap } from '../../base/bounded-map.js';
import { LocalepackError, located } from '../../base/errors.js';
import { isPromise } from '../../base/values.js';
import { copyEntries } from '../../bundle/entries.js';
import { KEEPING, type Warnings } from '../../packages/warnings.js';
import { type Resource, resourceIn } from '../../spi/resource.js';
import type { Lookup } from '../lookup.js';
import { Content } from './content.js';
import type { Round } from './round.js';
import { keyOfQuestion, SlotStore } from './slot-store.js';
import { type Attempt, FRESH, type Held, type Question, Slot, type Status } from './slot.js';

/** How long a finished bundle may be served without a new search. */
export interface Validity {
  /** In epoch milliseconds. */
  expires: number;
  /** A source failed or is yet to answer, so a caller who can wait searches again. */
  provisional: boolean;
}

export const isValid = ({ expires }: Validity): boolean => expires === Infinity || expires > Date.now();

/** Why a source is asked. After `expiry` alone, a file with the same stamp need not be read. */
type Reason = 'first' | 'cleared' | 'expiry' | 'retry' | 'forced';

const RETRY_MS = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;

/** Decides when files and providers are read, and what serves meanwhile or after a failure. `Status` has the states. */
export class Freshness {
  readonly #timeout: number;
  readonly #warnings: Warnings;
  readonly #store = new SlotStore();
  /** An async call keeps to one attempt for each question, or a failing source would keep it going for ever. */
  readonly #attempts = new WeakMap<Lookup, Map<string, { slot: Slot; attempt: Attempt | undefined }>>();
  /** The files read in this round, since a provider may give one file for many locales. */
  #files = new BoundedMap<string, Content>(1000);
  #rounds = 0;
  #clearedIn = 0;

  constructor(timeout: number, warnings: Warnings) {
    this.#timeout = timeout;
    this.#warnings = warnings;
  }

  beginRound(): Round {
    this.#files = new BoundedMap(1000);
    return { number: ++this.#rounds, startedAt: Date.now(), clearedIn: this.#clearedIn };
  }

  /** Ends the round, and makes the next one read everything again. */
  clear(): void {
    this.#clearedIn = this.#rounds + 1;
  }

  isCurrent(round: Round, ttl = Infinity): boolean {
    return round.number >= this.#clearedIn && Math.abs(Date.now() - round.startedAt) < ttl;
  }

  validityOf({ snapshot, ttl, recheckAt }: Lookup): Validity {
    const expires = ttl === 0 ? 0 : snapshot.round.startedAt + ttl;
    return { expires: Math.min(expires, recheckAt), provisional: recheckAt < Infinity };
  }

  /** Notes a failure that has no slot, such as a folder that could not be listed. */
  retryLater(error: LocalepackError, lookup: Lookup): void {
    lookup.failures.push(error);
    lookup.recheckBy(Date.now() + RETRY_MS);
  }

  /** The content that serves for a question now. What is missing or provisional about it is noted in the lookup. */
  contentFor(question: Question, lookup: Lookup): Content | undefined {
    const { slot, attempt } = this.#consult(question, lookup);
    const { status } = slot;
    if (!slot.isKnown) lookup.blockedBy = question.source.package.name;
    if (attempt?.pending) lookup.waiting.push(attempt.pending);
    if (status.state === 'loading') lookup.recheckBy(0);
    if (status.state === 'failed') lookup.recheckBy(status.retryAt);

    const willWait = lookup.async && attempt?.pending;
    if (slot.error && !attempt?.answer && !willWait) {
      lookup.failures.push(slot.error);
      this.#warnings.warn(slot.error, question.source.id);
    }
    // A call that began before a reload gets the answer that it waited for, like the rest of its layers.
    const { held } = attempt?.answer ?? slot;
    if (held?.latest.unreadable) lookup.failures.push(held.latest.error!);
    if (!held?.lastGood) return held?.latest;
    this.#warnings.warn(located(held.latest.error, 'MALFORMED_FILE', {}, KEEPING), `content ${held.latest.id}`);
    return held.lastGood;
  }

  #consult(question: Question, lookup: Lookup): { slot: Slot; attempt: Attempt | undefined } {
    const key = keyOfQuestion(question);
    const consulted = this.#attempts.get(lookup);
    const earlier = consulted?.get(key);
    if (earlier) return earlier;

    const slot = this.#store.get(question) ?? new Slot();
    const reason = reasonToAsk(slot, question, lookup);
    if (reason) this.#ask(slot, question, lookup, reason);
    const result = { slot, attempt: slot.status.state === 'loading' ? slot.status.attempt : undefined };
    if (lookup.async) this.#attempts.set(lookup, (consulted ?? new Map()).set(key, result));
    return result;
  }

  #ask(slot: Slot, question: Question, lookup: Lookup, reason: Reason): void {
    const { source, baseName, brand, locale } = question;
    const attempt: Attempt = { number: ++slot.asked };
    slot.round = Math.max(slot.round, lookup.snapshot.round.number);

    // A reload may have begun a later attempt in the meantime. The status is that one's to set.
    const conclude = (status: Status): void => {
      if (attempt.number === slot.asked) {
        slot.status = status;
        if (this.#clearedIn <= slot.round) slot.round = this.#rounds;
      }
      this.#store.keep(question, slot);
    };
    const succeed = (reply: unknown): void => {
      const held = this.#take(reply, source.package.name, slot.held, reason);
      attempt.answer = { held };
      if (attempt.number > slot.answered) {
        slot.answered = attempt.number;
        slot.held = held;
      }
      if (attempt.number === slot.asked && slot.error) {
        this.#warnings.forget(source.id);
        slot.error = undefined;
      }
      conclude(held?.latest.unreadable ? { state: 'failed', retryAt: Date.now() + RETRY_MS } : FRESH);
    };
    const fail = (thrown: unknown): void => {
      const place = { package: source.package.name, file: source.file };
      const prefix = `The provider failed for ${baseName}${brand} (${locale}): `;
      if (attempt.number > slot.answered) slot.error = located(thrown, 'PROVIDER_FAILED', place, prefix);
      conclude({ state: 'failed', retryAt: Date.now() + RETRY_MS });
    };

    try {
      const reply = question.ask();
      if (!isPromise(reply)) return succeed(reply);
      attempt.pending = this.#inTime(reply)
        .then(succeed)
        .catch(fail)
        .then(() => (attempt.pending = undefined));
      slot.status = { state: 'loading', attempt };
      this.#store.keep(question, slot);
    } catch (thrown) {
      fail(thrown);
    }
  }

  /** What to hold after a reply. Content that has not changed stays the same object, and so keeps its bundles. */
  #take(reply: unknown, owner: string, held: Held | undefined, reason: Reason): Held | undefined {
    if (reply === undefined || reply === null) return undefined;
    const resource = resourceIn(reply);
    // The stamp is taken first, so that a write during the reading shows next time.
    const fileStamp = resource?.stamp?.();
    const stamp = fileStamp && `${resource?.id} ${fileStamp}`;
    if (reason === 'expiry' && stamp && stamp === held?.stamp) return held;

    const latest = resource ? this.#read(resource, owner, stamp) : Content.of(copyEntries(reply), owner);
    if (held?.latest.equals(latest)) return { ...held, stamp };
    const good = held?.lastGood ?? held?.latest;
    const hasBroken = good && !latest.table() && good.table();
    return { latest, lastGood: hasBroken ? good : undefined, stamp };
  }

  #read(resource: Resource, owner: string, stamp: string | undefined): Content {
    const known = stamp && this.#files.get(stamp);
    if (known && !known.unreadable) return known;
    const content = Content.read(resource, owner);
    return stamp ? this.#files.set(stamp, content) : content;
  }

  #inTime(reply: PromiseLike<unknown>): Promise<unknown> {
    let timer: ReturnType<typeof setTimeout>;
    const late = new Promise((_, reject) => {
      const expire = (): void =>
        reject(new LocalepackError('PROVIDER_TIMEOUT', `no answer within ${this.#timeout} ms`));
      timer = setTimeout(expire, Math.min(this.#timeout, LONGEST_TIMER));
    });
    return Promise.race([reply, late]).finally(() => clearTimeout(timer));
  }
}

function reasonToAsk({ status, round, held }: Slot, question: Question, lookup: Lookup): Reason | undefined {
  const { number, clearedIn } = lookup.snapshot.round;
  if (status.state === 'unread') return 'first';
  if (round < clearedIn) return 'cleared';
  if (status.state === 'loading') return undefined;
  if (status.state === 'failed') return 'retry';
  if (round >= number) return undefined;
  const opinion = held && question.needsReload(held.latest);
  if (opinion === false) return undefined;
  return opinion || lookup.ttl === 0 ? 'forced' : 'expiry';
}

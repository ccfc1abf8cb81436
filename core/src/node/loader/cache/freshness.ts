import { type LocalepackError, located } from '../../../portable/base/errors.js';
import { isPromise } from '../../../portable/base/values.js';
import { KEEPING, type Warnings } from '../../packages/warnings.js';
import type { Lookup } from '../lookup.js';
import type { BundleLoaderOptions } from '../options.js';
import { Backoff } from './backoff.js';
import type { Content } from './content.js';
import { ProviderHealth } from './provider-health.js';
import { type Asking, Replies } from './replies.js';
import type { Round } from './round.js';
import { keyOfQuestion, SlotStore } from './slot-store.js';
import { type Attempt, FRESH, type Question, Slot, type Status } from './slot.js';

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

/** A failure may be a hiccup, so a caller who can wait tries again this often before the pauses begin. */
const RETRIES_AT_ONCE = 2;

interface Consulted {
  slot: Slot;
  attempt: Attempt | undefined;
}

/** Decides when files and providers are read, and what serves meanwhile or after a failure. `Status` has the states. */
export class Freshness {
  /** Told when a change that is being held back will be due. */
  readonly onSettling = new Set<(time: number) => void>();
  readonly #timeout: number;
  readonly #warnings: Warnings;
  readonly #store: SlotStore;
  readonly #replies = new Replies();
  readonly #health = new Map<string, ProviderHealth>();
  /** An async call keeps to one attempt for each question, or a failing source would keep it going for ever. */
  readonly #consulted = new WeakMap<Lookup, Map<string, Consulted>>();
  #rounds = 0;
  #clearedIn = 0;
  #clearedByCallerIn = 0;

  constructor({ timeout = 10_000, maxBrandings = 10_000 }: BundleLoaderOptions, warnings: Warnings) {
    this.#timeout = timeout;
    this.#store = new SlotStore(maxBrandings);
    this.#warnings = warnings;
  }

  beginRound(): Round {
    this.#replies.beginRound();
    return {
      number: ++this.#rounds,
      startedAt: Date.now(),
      clearedIn: this.#clearedIn,
      clearedByCallerIn: this.#clearedByCallerIn,
    };
  }

  /** Ends the round, and makes the next one read everything again. */
  clear(by: 'caller' | 'watcher'): void {
    this.#clearedIn = this.#rounds + 1;
    if (by === 'caller') this.#clearedByCallerIn = this.#clearedIn;
    for (const health of this.#health.values()) health.forgive();
  }

  isCurrent(round: Round, ttl = Infinity): boolean {
    return round.number >= this.#clearedIn && (ttl === Infinity || Math.abs(Date.now() - round.startedAt) < ttl);
  }

  validityOf({ snapshot, ttl, recheckAt, awaitsFirstLoad }: Lookup): Validity {
    const expires = ttl === 0 ? 0 : snapshot.round.startedAt + ttl;
    return { expires: Math.min(expires, recheckAt), provisional: awaitsFirstLoad || recheckAt < Infinity };
  }

  /** Notes a failure that has no slot, such as a folder that could not be listed. */
  retryLater(error: LocalepackError, lookup: Lookup): void {
    lookup.failures.push(error);
    lookup.recheckBy(new Backoff().fail().retryAt);
  }

  /** The content that serves for a question now. What is missing or provisional about it is noted in the lookup. */
  contentFor(question: Question, lookup: Lookup): Content | undefined {
    const { slot, attempt } = this.#consult(question, lookup);
    const { status } = slot;
    if (!slot.isKnown) lookup.blockedBy = question.source.package.name;
    if (attempt?.pending) lookup.waiting.push(attempt.pending);
    if (status.state === 'loading') lookup.recheckBy(0);
    if ('retryAt' in status) lookup.recheckBy(status.retryAt);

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

  #consult(question: Question, lookup: Lookup): Consulted {
    const key = keyOfQuestion(question);
    const consulted = this.#consulted.get(lookup);
    const earlier = consulted?.get(key);
    if (earlier) return earlier;

    const slot = this.#store.get(question) ?? new Slot();
    const reason = reasonToAsk(slot, question, lookup);
    if (reason) this.#askUnlessDown(slot, question, lookup, reason);
    const result = { slot, attempt: slot.status.state === 'loading' ? slot.status.attempt : undefined };
    if (lookup.async) this.#consulted.set(lookup, (consulted ?? new Map()).set(key, result));
    return result;
  }

  #askUnlessDown(slot: Slot, question: Question, lookup: Lookup, reason: Reason): void {
    const { id } = question.source;
    const health = this.#health.get(id) ?? new ProviderHealth(this.#timeout);
    this.#health.set(id, health);
    const { round } = lookup.snapshot;
    const isCallers = slot.round < round.clearedByCallerIn;
    const occasion = isCallers ? 'clearCache' : lookup.ttl === 0 ? 'no caching' : 'background';
    slot.round = Math.max(slot.round, round.number);
    slot.revision = lookup.snapshot.links.revision;

    const retryAt = health.refuses(slot, lookup);
    if (retryAt === undefined) this.#ask({ question, slot, trustsStamp: reason === 'expiry', occasion }, health);
    else {
      slot.error ??= health.error;
      slot.status = { state: 'failed', retryAt };
    }
    this.#store.keep(question, slot);
  }

  #ask(asking: Asking, health: ProviderHealth): void {
    const { slot, question } = asking;
    const attempt: Attempt = { number: ++slot.asked };
    const succeed = (reply: unknown): void => this.#succeed(asking, attempt, reply, health);
    const fail = (thrown: unknown): void => this.#fail(asking, attempt, thrown, health);
    try {
      const reply = question.ask();
      if (!isPromise(reply)) return succeed(reply);
      // An answer that comes after callers have stopped waiting still counts.
      const answered = Promise.resolve(reply).then(succeed);
      attempt.pending = health
        .inTime(answered)
        .catch(fail)
        .then(() => (attempt.pending = undefined));
      slot.status = { state: 'loading', attempt };
    } catch (thrown) {
      fail(thrown);
    }
  }

  #succeed(asking: Asking, attempt: Attempt, reply: unknown, health: ProviderHealth): void {
    const { slot, question } = asking;
    const { held, settlesAt } = this.#replies.take(reply, asking);
    health.succeeded();
    attempt.answer = { held };
    // The newest finished answer serves, even while a later attempt is on its way.
    if (attempt.number < slot.answered) return;
    slot.answered = attempt.number;
    slot.held = held;

    const isOvertakenByFailure = attempt.number < slot.asked && slot.status.state === 'failed';
    if (slot.error && !isOvertakenByFailure) {
      slot.error = undefined;
      this.#warnings.forget(question.source.id);
    }
    if (held?.latest.unreadable) return this.#conclude(asking, attempt, failed(slot));
    if (!isOvertakenByFailure) slot.backoff = undefined;
    this.#conclude(asking, attempt, settlesAt ? { state: 'settling', retryAt: settlesAt } : FRESH);
    if (settlesAt) for (const listener of this.onSettling) listener(settlesAt);
  }

  #fail(asking: Asking, attempt: Attempt, thrown: unknown, health: ProviderHealth): void {
    const { slot, question } = asking;
    if (attempt.number < slot.answered) return;
    const { source, baseName, brand, locale } = question;
    const place = { package: source.package.name, file: source.file };
    slot.error = located(thrown, 'PROVIDER_FAILED', place, `The provider failed for ${baseName}${brand} (${locale}): `);
    health.failed(slot, slot.error);
    this.#conclude(asking, attempt, failed(slot));
  }

  #conclude({ slot, question }: Asking, attempt: Attempt, status: Status): void {
    // A reload may have begun a later attempt in the meantime. The status is that one's to set.
    if (attempt.number === slot.asked) {
      slot.status = status;
      // An answer that took longer than the `ttl` is good for the round that it arrives in.
      if (slot.round >= this.#clearedIn) slot.round = this.#rounds;
    }
    this.#store.keep(question, slot);
  }
}

function failed(slot: Slot): Status {
  slot.backoff ??= new Backoff();
  return { state: 'failed', retryAt: slot.backoff.fail().retryAt };
}

function reasonToAsk(
  { status, round, revision, held, backoff }: Slot,
  question: Question,
  lookup: Lookup,
): Reason | undefined {
  const { number, clearedIn } = lookup.snapshot.round;
  if (status.state === 'unread') return 'first';
  if (round < clearedIn || question.changes?.since(revision, question.baseName, question.brand)) return 'cleared';
  switch (status.state) {
    case 'loading':
      return undefined;
    case 'failed': {
      const mayHurry = lookup.async && (backoff?.failures ?? 0) <= RETRIES_AT_ONCE;
      return mayHurry || Date.now() >= status.retryAt ? 'retry' : undefined;
    }
    case 'settling':
      return round < number || Date.now() >= status.retryAt ? 'retry' : undefined;
    case 'fresh': {
      if (round >= number) return undefined;
      const opinion = held && question.needsReload(held.latest);
      if (opinion === false) return undefined;
      return opinion || lookup.ttl === 0 ? 'forced' : 'expiry';
    }
  }
}

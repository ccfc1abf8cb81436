import { located } from '../../../portable/base/errors.js';
import { remembered } from '../../../portable/base/values.js';
import { isRoot } from '../../../portable/locale/locale.js';
import type { BundleName } from '../../../portable/naming/base-names.js';
import type { Content } from '../../layers/content.js';
import { isOwnFiles } from '../../layers/file-supplier.js';
import { type Ask, NO_ANSWER, type Supplier } from '../../layers/supplier.js';
import { KEEPING } from '../../packages/warnings.js';
import type { Lookup } from '../lookup.js';
import type { Result } from '../result.js';
import { ProviderHealth } from './provider-health.js';
import { retrying } from './retrying.js';
import type { Rounds } from './round.js';
import { type Reason, settling } from './settling.js';
import { SlotStore } from './slot-store.js';
import { Slot, type SlotContent } from './slot.js';

/** A failure may be a hiccup, so a caller who can wait tries again this often before the pauses begin. */
const RETRIES_AT_ONCE = 2;

/** Decides when suppliers are asked, and what serves meanwhile or after a failure. */
export class Slots {
  /** These are told the time at which a file that is being held back will be believed. */
  readonly onSettling = new Set<(time: number) => void>();
  readonly #timeout: number;
  readonly #rounds: Rounds;
  readonly #store: SlotStore;
  readonly #health = new Map<string, ProviderHealth>();
  /** An async lookup searches several times but asks for each slot once, or a failing supplier would keep it going. */
  readonly #consulted = new WeakMap<Lookup, Map<string, { slot: Slot; answer?: SlotContent | undefined }>>();

  constructor(rounds: Rounds, timeout: number, maxBrandings: number) {
    this.#rounds = rounds;
    this.#timeout = timeout;
    this.#store = new SlotStore(maxBrandings);
  }

  /** Ends the pauses of providers that are in an outage. */
  forgive(): void {
    for (const health of this.#health.values()) health.forgive();
  }

  /** The content that serves for one supplier and bundle name now. */
  read(lookup: Lookup, supplier: Supplier, name: BundleName): Result<Content | undefined> {
    const isEssential = isOwnFiles(supplier) && !name.brand && isRoot(name.locale);
    // A missing root file is recorded in the slot. A deployment may be replacing it, so the old text serves for a second.
    const ask = supplier.open(name) ?? (isEssential ? () => NO_ANSWER : undefined);
    if (!ask) return { value: undefined };
    const firstLoad = supplier.link?.firstLoad;
    if (firstLoad && lookup.canWait) return { value: undefined, pending: firstLoad() };

    const key = ['', supplier.id, name.baseName, name.locale].join('\0');
    const consulted = lookup.canWait ? remembered(this.#consulted, lookup, () => new Map()) : undefined;
    const fullKey = name.brand + key;
    const earlier = consulted?.get(fullKey);
    // A call that began before a reload gets the answer that it waited for, like the rest of its layers.
    if (earlier) return resultOf(lookup, supplier, earlier.slot, earlier.answer);

    const slot = this.#store.get(name.brand, key) ?? new Slot();
    const reason = reasonToAsk(lookup, supplier, name, slot);
    if (reason) {
      const { snapshot, clock } = lookup;
      const { name: owner, manifest } = supplier.owner.package;
      const options = { owner, reason, isEssential, isWhole: manifest.keptByEditor, files: snapshot.files, clock };
      this.#refresh(lookup, supplier, name, slot, settling(ask, slot, options), () =>
        this.#store.keep(name.brand, key, slot),
      );
    }
    consulted?.set(fullKey, { slot });
    const pending =
      consulted && slot.status.state === 'loading'
        ? slot.status.answer.then((answer) => consulted.set(fullKey, { slot, answer }))
        : undefined;
    return resultOf(lookup, supplier, slot, undefined, pending);
  }

  #refresh(
    lookup: Lookup,
    supplier: Supplier,
    name: BundleName,
    slot: Slot,
    ask: Ask<SlotContent>,
    keep: () => void,
  ): void {
    const { clock, warnings } = lookup;
    const health = remembered(this.#health, supplier.id, () => new ProviderHealth(this.#timeout, clock));
    slot.round = Math.max(slot.round, lookup.snapshot.round.number);
    slot.revision = lookup.links.revision;
    const retryAt = health.refusesUntil(slot, lookup);
    if (retryAt !== undefined) {
      slot.error ??= health.error;
      slot.status = { state: 'failed', retryAt };
      return keep();
    }
    retrying(ask, slot, {
      health,
      explain(thrown) {
        const place = { package: supplier.owner.package.name, file: supplier.owner.provision?.with };
        return located(
          thrown,
          'PROVIDER_FAILED',
          place,
          `The provider failed for ${name.baseName}${name.brand} (${name.locale}): `,
        );
      },
      onEnd: (isLast, hasRecovered) => {
        if (hasRecovered) warnings.forget(supplier.id);
        // An answer that took longer than the `ttl` is good for the round that it arrives in.
        if (isLast && slot.round >= this.#rounds.clearedIn) slot.round = this.#rounds.latest;
        if (slot.status.state === 'settling') for (const listener of this.onSettling) listener(slot.status.retryAt);
        keep();
      },
    });
    keep();
  }
}

/** What a slot gives a lookup. `answer` is what the lookup has waited for, and `pending` what it is about to wait for. */
function resultOf(
  { warnings }: Lookup,
  supplier: Supplier,
  slot: Slot,
  answer: SlotContent | undefined,
  pending?: Promise<unknown>,
): Result<Content | undefined> {
  const { status } = slot;
  const error = answer || pending ? undefined : slot.error;
  if (error) warnings.warn(error, supplier.id);
  const { latest, lastGood } = answer ?? slot.content;
  if (latest && lastGood) warnings.warn(located(latest.error, 'MALFORMED_FILE', {}, KEEPING), `content ${latest.id}`);
  const retryAt = 'retryAt' in status ? status.retryAt : undefined;
  return {
    value: lastGood ?? latest,
    failure: error ?? (latest?.unreadable ? latest.error : undefined),
    pending,
    blockedBy: slot.answered || slot.error ? undefined : supplier.owner.package.name,
    recheckAt: status.state === 'loading' ? 0 : retryAt,
    awaitsFirstLoad: supplier.link?.firstLoad !== undefined,
  };
}

/** Why a slot's supplier must be asked now, or `undefined` if what the slot has will do. */
function reasonToAsk(
  lookup: Lookup,
  supplier: Supplier,
  { baseName, brand, locale }: BundleName,
  slot: Slot,
): Reason | undefined {
  const { status, content, backoff } = slot;
  const { round } = lookup.snapshot;
  if (slot.round < round.clearedByCallerIn) return 'clearCache';
  const reason = lookup.ttl === 0 ? 'no caching' : 'other';
  if (slot.round < round.clearedIn || supplier.link?.changes.since(slot.revision, baseName, brand)) return reason;

  switch (status.state) {
    case 'unread':
      return reason;
    case 'loading':
      return undefined;
    case 'failed': {
      const mayHurry = lookup.canWait && (backoff?.failures ?? 0) <= RETRIES_AT_ONCE;
      return mayHurry || lookup.clock.now() >= status.retryAt ? reason : undefined;
    }
    case 'settling':
      return slot.round < round.number || lookup.clock.now() >= status.retryAt ? reason : undefined;
    case 'fresh': {
      if (slot.round >= round.number) return undefined;
      const { latest } = content;
      const opinion =
        latest &&
        lookup.family.control.needsReload?.(baseName, locale, {
          package: latest.owner,
          file: latest.file,
          loadedAt: latest.loadedAt,
        });
      if (opinion === false) return undefined;
      return opinion || lookup.ttl === 0 ? reason : 'expiry';
    }
  }
}

import type { Client } from 'pg';
import { addWrites, type LastScan, needsScan, NO_WRITES, readActivity, type Writes } from './activity.js';
import { OVERRIDES, type Position, readAll, type Reading, readRecorded, scan } from './read.js';
import type { Texts } from './texts.js';
import { isStatementTimeout } from './transaction.js';

/** The pause between two checks for changes that the history does not name. */
const CHECK_MS = 5000;
/** The pause after a check that went through the whole table. */
const REST_MS = 15_000;
/** Up to this much is added to each pause at random, so that a fleet does not scan all at once. */
const SPREAD_MS = 5000;

/** The last moment at which the copy was known to equal the table. */
interface Verified extends LastScan {
  position: Position;
}

interface Progress {
  /** How far the history has been read. */
  position: Position;
  verified: Verified;
  /** The writes that the history has named since `verified`. */
  writes: Writes;
  /** How many more rows the table has than the copy, because they repeat a place. */
  duplicates: number;
}

/** Tells the loaders which bundle has changed, or with no arguments that any may have. */
type Announce = (baseName?: string, branding?: string) => void;

/**
 * Decides what to read to keep a copy equal to the table. Usually that is what the history names. But rows also change
 * with no history, as in a restore or on a logical replica, so now and then the table itself is checked.
 *
 * All the rows of one read are applied before any lookup can run, so that a transaction's changes appear together.
 */
export class Reader {
  readonly #texts: Texts;
  readonly #announce: Announce;
  /** It is `undefined` while everything has yet to be read. */
  #progress: Progress | undefined;
  #nextCheck = 0;
  #hasLoaded = false;

  constructor(texts: Texts, announce: Announce) {
    this.#texts = texts;
    this.#announce = announce;
  }

  get hasLoaded(): boolean {
    return this.#hasLoaded;
  }

  /** The milliseconds after which `catchUp` should be called, even if no notification comes. */
  untilNextCheck(): number {
    return Math.max(0, this.#nextCheck - performance.now());
  }

  async catchUp(client: Client): Promise<void> {
    if (this.#progress && (await this.#readChanges(client, this.#progress))) return;
    this.#progress = undefined;
    const activity = await readActivity(client, OVERRIDES);
    const { position, rows } = await readAll(client);
    const { duplicates } = this.#texts.replace(rows);
    const verified = { position, activity, size: rows.length, time: performance.now() };
    this.#progress = { position, verified, writes: NO_WRITES, duplicates };
    this.#hasLoaded = true;
    this.#checkAfter(REST_MS);
    this.#announce();
  }

  /** Applies the changes. Returns `false` if they are not enough, so that everything must be read. */
  async #readChanges(client: Client, progress: Progress): Promise<boolean> {
    try {
      const recorded = await readRecorded(client, progress.position);
      if (recorded.position.origin !== progress.position.origin) return false;
      const advanced = this.#apply(recorded, { ...progress, writes: addWrites(progress.writes, recorded.writes) });
      return this.untilNextCheck() > 0 || (await this.#check(client, advanced));
    } catch (thrown) {
      // The changes take too long to read if there are very many, or if an index is missing.
      if (isStatementTimeout(thrown)) return false;
      throw thrown;
    }
  }

  /** Applies the changes that the history does not name. Returns `false` if everything must be read. */
  async #check(client: Client, progress: Progress): Promise<boolean> {
    const { verified, writes, duplicates } = progress;
    const activity = await readActivity(client, OVERRIDES);
    if (activity.generation !== verified.activity.generation) return false;
    if (!needsScan(verified, writes, activity)) {
      this.#checkAfter(CHECK_MS);
      return true;
    }
    if (activity.isView) return false;

    const { position, rows, size } = await scan(client, progress.position, verified.position);
    if (position.origin !== verified.position.origin) return false;
    if (this.#texts.sizeAfter(rows) + duplicates !== size) return false;
    const verifiedNow = { position, activity, size, time: performance.now() };
    this.#apply({ position, rows }, { ...progress, verified: verifiedNow, writes: NO_WRITES });
    this.#checkAfter(REST_MS);
    return true;
  }

  #apply({ position, rows }: Reading, progress: Progress): Progress {
    this.#progress = { ...progress, position };
    for (const { baseName, branding } of this.#texts.update(rows)) this.#announce(baseName, branding);
    return this.#progress;
  }

  #checkAfter(milliseconds: number): void {
    this.#nextCheck = performance.now() + milliseconds + Math.random() * SPREAD_MS;
  }
}

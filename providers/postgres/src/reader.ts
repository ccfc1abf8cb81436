import type { Client } from 'pg';
import { readAccess, TERM_HISTORY, TERMS } from './access.js';
import { addWrites, type LastScan, needsScan, NO_WRITES, readActivity, type Writes } from './activity.js';
import type { Copy } from './copy.js';
import { isContinuous, type Position, readAll, type Reading, readRecorded, scan, tableNames } from './read.js';
import { isOutOfReach, isStatementTimeout } from './transaction.js';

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

/**
 * Decides what to read to keep a copy equal to the tables. Usually that is what the history names. But rows also change
 * with no history, as in a restore or on a logical replica, so now and then the tables themselves are checked.
 *
 * All the rows of one read are applied before any lookup can run, so that a transaction's changes appear together.
 */
export class Reader {
  readonly #copy: Copy;
  /** It is `undefined` while everything has yet to be read. */
  #progress: Progress | undefined;
  #nextCheck = 0;
  #hasLoaded = false;

  constructor(copy: Copy) {
    this.#copy = copy;
  }

  /** Whether the database may have terms that the role is not allowed to read. */
  get areTermsHidden(): boolean {
    return this.#progress?.position.access === 'hidden';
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
    const access = await readAccess(client, TERMS, TERM_HISTORY);
    const activity = await readActivity(client, ...tableNames(access));
    const { position, rows } = await readAll(client, access);
    const { duplicates } = this.#copy.replace(rows);
    const verified = { position, activity, size: rows.length, time: performance.now() };
    this.#progress = { position, verified, writes: NO_WRITES, duplicates };
    this.#hasLoaded = true;
    this.#checkAfter(REST_MS);
  }

  /** Applies the changes. Returns `false` if they are not enough, so that everything must be read. */
  async #readChanges(client: Client, progress: Progress): Promise<boolean> {
    try {
      const recorded = await readRecorded(client, progress.position);
      if (!isContinuous(progress.position, recorded.position)) return false;
      const advanced = this.#apply(recorded, { ...progress, writes: addWrites(progress.writes, recorded.writes) });
      return this.untilNextCheck() > 0 || (await this.#check(client, advanced));
    } catch (thrown) {
      // The changes take too long to read if there are very many, or if an index is missing.
      if (isStatementTimeout(thrown)) return false;
      // The terms may have been dropped, or their grant revoked, and the overrides can be read without them.
      if (isOutOfReach(thrown) && progress.position.access === 'readable') return false;
      throw thrown;
    }
  }

  /** Applies the changes that the history does not name. Returns `false` if everything must be read. */
  async #check(client: Client, progress: Progress): Promise<boolean> {
    const { verified, writes, duplicates } = progress;
    const activity = await readActivity(client, ...tableNames(progress.position.access));
    if (activity.generation !== verified.activity.generation) return false;
    if (!needsScan(verified, writes, activity)) {
      this.#checkAfter(CHECK_MS);
      return true;
    }
    if (activity.isView) return false;

    const { position, rows, size } = await scan(client, progress.position, verified.position);
    if (!isContinuous(verified.position, position)) return false;
    if (this.#copy.sizeAfter(rows) + duplicates !== size) return false;
    const verifiedNow = { position, activity, size, time: performance.now() };
    this.#apply({ position, rows }, { ...progress, verified: verifiedNow, writes: NO_WRITES });
    this.#checkAfter(REST_MS);
    return true;
  }

  #apply({ position, rows }: Reading, progress: Progress): Progress {
    this.#progress = { ...progress, position };
    this.#copy.update(rows);
    return this.#progress;
  }

  #checkAfter(milliseconds: number): void {
    this.#nextCheck = performance.now() + milliseconds + Math.random() * SPREAD_MS;
  }
}

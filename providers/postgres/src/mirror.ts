import { setTimeout as sleep } from 'node:timers/promises';
import type { LoaderLink } from 'localepack';
import { HIDDEN_TERMS } from './access.js';
import { Copy } from './copy.js';
import { type Database, described } from './database.js';
import { Reader } from './reader.js';
import { Session } from './session.js';
import { isLockTimeout } from './transaction.js';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 3000;
/** A lock that outlasts this many tries, which take about five seconds, is reported as an outage. */
const LOCKED_TRIES = 6;

/** Waits longer after each failure, and partly at random, so that a fleet does not come back all at once. */
function pauseAfter(failures: number): Promise<void> {
  const pause = Math.min(FIRST_PAUSE_MS * 2 ** failures, LONGEST_PAUSE_MS);
  return sleep(pause * (1 - Math.random() / 2), undefined, { ref: false });
}

const mirrors = new Map<Database, Mirror>();

/** Keeps a copy of one database's overrides and terms up to date, for every loader in the process, over one connection. */
export class Mirror {
  readonly copy = new Copy(
    (reason) => this.#warn(new Error(reason)),
    (baseName, branding) => {
      for (const link of this.#links) link.changed(baseName, branding);
    },
  );
  /** Resolves when the first attempt to load has succeeded or failed. From then on, this field is `undefined`. */
  firstLoad: Promise<void> | undefined;
  readonly #database: Database;
  readonly #links = new Set<LoaderLink>();
  readonly #reader = new Reader(this.copy);
  #session: Session | undefined;
  #failures = 0;
  #outage: Error | undefined;
  #hiddenTerms: Error | undefined;
  #endFirstLoad = (): void => {};

  private constructor(database: Database) {
    this.#database = database;
    this.firstLoad = new Promise((resolve) => {
      this.#endFirstLoad = () => resolve((this.firstLoad = undefined));
    });
    void this.#run();
  }

  /** Adds a loader to the database's mirror, starting one if needed. The mirror stops when its last loader closes. */
  static join(database: Database, link: LoaderLink): Mirror {
    const mirror = mirrors.get(database) ?? new Mirror(database);
    mirrors.set(database, mirror);
    mirror.#links.add(link);
    if (mirror.#outage) link.warn(mirror.#outage);
    if (mirror.#hiddenTerms) link.warn(mirror.#hiddenTerms);
    link.signal.addEventListener('abort', () => {
      mirror.#links.delete(link);
      if (mirror.#links.size) return;
      mirrors.delete(database);
      mirror.#session?.close();
      mirror.#endFirstLoad();
    });
    return mirror;
  }

  async #run(): Promise<void> {
    // Even the first attempt waits for a timer, so that a script that has finished by then never connects.
    await sleep(1, undefined, { ref: false });
    while (this.#links.size) {
      try {
        await this.#follow((this.#session = new Session(this.#database)));
      } catch (thrown) {
        this.#failed(thrown);
      }
      this.#session?.close();
      await pauseAfter(this.#failures);
    }
  }

  async #follow(session: Session): Promise<void> {
    await session.open();
    await this.#catchUp(session);
    await session.listen();
    while (this.#links.size) {
      await this.#catchUp(session);
      await session.wait(this.#reader.untilNextCheck());
    }
  }

  /** Reads what has changed. While a table is locked, this tries again on the same connection. */
  async #catchUp(session: Session): Promise<void> {
    for (let tries = 1; ; tries++) {
      try {
        await session.run((client) => this.#reader.catchUp(client));
        break;
      } catch (thrown) {
        if (!isLockTimeout(thrown)) throw thrown;
        if (tries === LOCKED_TRIES) this.#reportOutage(thrown);
        await pauseAfter(tries);
      }
    }
    this.#failures = 0;
    this.#outage = undefined;
    this.#reportHiddenTerms();
    this.#endFirstLoad();
  }

  /** Warns once, and again only if the terms have been readable in between. */
  #reportHiddenTerms(): void {
    if (!this.#reader.areTermsHidden) this.#hiddenTerms = undefined;
    else if (!this.#hiddenTerms) this.#warn((this.#hiddenTerms = new Error(HIDDEN_TERMS)));
  }

  #failed(thrown: unknown): void {
    // A connection that was lost, and that opens again at once, is no outage.
    const isOutage = ++this.#failures > 1 || !this.#reader.hasLoaded;
    if (isOutage) this.#reportOutage(thrown);
  }

  #reportOutage(thrown: unknown): void {
    if (!this.#outage) {
      const serving = this.#reader.hasLoaded ? 'the last good overrides serve' : "the packs' text serves";
      this.#outage = new Error(`The database cannot be read, so ${serving}: ${described(thrown, this.#database)}`);
      this.#warn(this.#outage);
    }
    this.#endFirstLoad();
  }

  #warn(error: Error): void {
    for (const link of this.#links) link.warn(error);
  }
}

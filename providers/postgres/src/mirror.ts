import { setTimeout as sleep } from 'node:timers/promises';
import type { LoaderLink } from 'localepack';
import { type Database, described } from './database.js';
import type { Position } from './read.js';
import { Session } from './session.js';
import { Texts } from './texts.js';

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 3000;

const mirrors = new Map<Database, Mirror>();

/** Keeps a copy of one database's overrides up to date, for every loader in the process, over one connection. */
export class Mirror {
  readonly texts = new Texts((reason) => this.#warn(new Error(reason)));
  /** Resolves when the first attempt to load has succeeded or failed. From then on, this field is `undefined`. */
  firstLoad: Promise<void> | undefined;
  readonly #database: Database;
  readonly #links = new Set<LoaderLink>();
  #session: Session | undefined;
  #position: Position | undefined;
  #failures = 0;
  #outage: Error | undefined;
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
      const pause = Math.min(FIRST_PAUSE_MS * 2 ** this.#failures, LONGEST_PAUSE_MS);
      await sleep(pause * (1 - Math.random() / 2), undefined, { ref: false });
    }
  }

  async #follow(session: Session): Promise<void> {
    await session.open();
    await this.#catchUp(session);
    await session.listen();
    while (this.#links.size) {
      await this.#catchUp(session);
      await session.wait();
    }
  }

  /** Applies all the rows of one read before any lookup can run, so that a transaction's changes appear together. */
  async #catchUp(session: Session): Promise<void> {
    const since = this.#position;
    const changes = since && (await session.read(since));
    if (changes && changes.position.origin === since.origin) {
      this.#position = changes.position;
      for (const { baseName, branding } of this.texts.update(changes.rows))
        for (const link of this.#links) link.changed(baseName, branding);
    } else {
      const all = await session.read(undefined);
      this.#position = all.position;
      this.texts.replace(all.rows);
      for (const link of this.#links) link.changed();
    }
    this.#failures = 0;
    this.#outage = undefined;
    this.#endFirstLoad();
  }

  #failed(thrown: unknown): void {
    // A connection that was lost, and that opens again at once, is no outage.
    const isOutage = ++this.#failures > 1 || !this.#position;
    if (isOutage && !this.#outage) {
      const serving = this.#position ? 'the last good overrides serve' : "the packs' text serves";
      this.#outage = new Error(`The database cannot be read, so ${serving}: ${described(thrown, this.#database)}`);
      this.#warn(this.#outage);
    }
    this.#endFirstLoad();
  }

  #warn(error: Error): void {
    for (const link of this.#links) link.warn(error);
  }
}

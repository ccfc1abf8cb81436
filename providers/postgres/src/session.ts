import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Client, ClientConfig } from 'pg';
import { clientFor, connect, type Database } from './database.js';
import { unlessSilent } from './silence.js';

const ANSWER_MS = 5000;
/** How long a notification may take before LISTEN counts as broken. */
const PROBE_MS = 300;
const POLL_MS = 400;
/** Where LISTEN works, polling only finds out whether the connection is alive. */
const HEARTBEAT_MS = 5000;
/** An answer that took this long may have waited in the socket of a frozen process, so it may be out of date. */
const LATE_MS = 2000;

/** The timers of `pg` would fire when a frozen process thaws, so `unlessSilent` does their job. */
const NO_TIMERS: ClientConfig = { connectionTimeoutMillis: 0, query_timeout: 0 };

/** One connection that follows the table. Neither it nor its timers keep a process alive. */
export class Session {
  readonly #database: Database;
  readonly #client: Client;
  #hears = false;
  /**
   * Whether a notification, an error, a late answer or `close` has come since the last pause. If so, the next pause is
   * skipped.
   */
  #isDue = false;
  #wake = (): void => {};

  constructor(database: Database) {
    this.#database = database;
    this.#client = this.#newClient().on('notification', () => this.#rouse());
  }

  async open(): Promise<void> {
    await unlessSilent(ANSWER_MS, this.#client, connect(this.#client, this.#database));
  }

  /** Starts listening for changes. LISTEN may succeed where no notification arrives, so a second connection sends a test. */
  async listen(): Promise<void> {
    const channel = `localepack_${randomUUID()}`;
    const sender = this.#newClient();
    this.#client.on('notification', (notification) => (this.#hears ||= notification.channel === channel));
    try {
      if (await this.#isPooled()) return;
      await unlessSilent(ANSWER_MS, this.#client, this.#client.query(`LISTEN localepack; LISTEN "${channel}"`));
      const send = connect(sender, this.#database).then(() => sender.query('SELECT pg_notify($1, NULL)', [channel]));
      await unlessSilent(ANSWER_MS, sender, send);
      this.#isDue = false;
      if (!this.#hears) await this.#pause(PROBE_MS);
      await unlessSilent(ANSWER_MS, this.#client, this.#client.query(`UNLISTEN "${channel}"`));
    } catch {
      // A standby refuses LISTEN, so it is polled instead. If the connection was lost, the next read fails.
    } finally {
      void sender.end();
    }
  }

  /** Runs some queries, and cuts the connection if the server falls silent. */
  async run<Result>(work: (client: Client) => Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await unlessSilent(ANSWER_MS, this.#client, work(this.#client));
    if (performance.now() - start > LATE_MS) this.#isDue = true;
    return result;
  }

  /** Resolves when it is time to read again, which is after `longest` milliseconds at the latest. */
  async wait(longest: number): Promise<void> {
    await this.#pause(Math.min(longest, this.#hears ? HEARTBEAT_MS : POLL_MS));
    this.#isDue = false;
  }

  close(): void {
    void this.#client.end();
    this.#rouse();
  }

  /**
   * A LISTEN would stay on a pooler's connection, and whoever is given that next would get the notifications. A pooler
   * makes up the process number that it greets a client with.
   */
  async #isPooled(): Promise<boolean> {
    const asked = this.#client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    const { rows } = await unlessSilent(ANSWER_MS, this.#client, asked);
    return Number(rows[0]?.pid) !== (this.#client as { processID?: number }).processID;
  }

  #newClient(): Client {
    const client = clientFor(this.#database, NO_TIMERS).on('error', () => client === this.#client && this.#rouse());
    (client.connection.stream as Socket).unref();
    return client;
  }

  #rouse(): void {
    this.#isDue = true;
    this.#wake();
  }

  async #pause(milliseconds: number): Promise<void> {
    if (this.#isDue) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      timer = setTimeout(resolve, milliseconds).unref();
    });
    clearTimeout(timer);
  }
}

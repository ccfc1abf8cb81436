import { randomUUID } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Client } from 'pg';
import { clientFor, type Database, within } from './database.js';
import { type Position, read, type Reading } from './read.js';

const ANSWER_MS = 5000;
/** How long a notification may take before LISTEN counts as broken. */
const PROBE_MS = 300;
const POLL_MS = 400;
/** Where LISTEN works, polling only finds out whether the connection is alive. */
const HEARTBEAT_MS = 5000;

/** One connection that follows the table. Neither it nor its timers keep a process alive. */
export class Session {
  readonly #database: Database;
  readonly #client: Client;
  #hears = false;
  /**
   * Whether a notification, an error or `close` has come since the last read began. If so, the next pause is skipped.
   */
  #isDue = false;
  #wake = (): void => {};

  constructor(database: Database) {
    this.#database = database;
    this.#client = this.#newClient().on('notification', () => this.#rouse());
  }

  async open(): Promise<void> {
    await within(ANSWER_MS, this.#client, this.#client.connect());
  }

  /**
   * Starts listening for changes. Behind a connection pooler, LISTEN succeeds but no notification arrives, so a second
   * connection sends one as a test.
   */
  async listen(): Promise<void> {
    const channel = `localepack_${randomUUID()}`;
    const sender = this.#newClient();
    this.#client.on('notification', (notification) => (this.#hears ||= notification.channel === channel));
    try {
      await within(ANSWER_MS, this.#client, this.#client.query(`LISTEN localepack; LISTEN "${channel}"`));
      const send = sender.connect().then(() => sender.query('SELECT pg_notify($1, NULL)', [channel]));
      await within(ANSWER_MS, sender, send);
      this.#isDue = false;
      if (!this.#hears) await this.#pause(PROBE_MS);
      await within(ANSWER_MS, this.#client, this.#client.query(`UNLISTEN "${channel}"`));
    } catch {
      // A standby refuses LISTEN, so it is polled instead. If the connection was lost, the next read fails.
    } finally {
      void sender.end();
    }
  }

  /**
   * Reads the rows. The timeout is on silence and not on the whole read: a large read may take long, but a live
   * connection is never silent for long.
   */
  read(since: Position | undefined): Promise<Reading> {
    this.#isDue = false;
    const socket = this.#client.connection.stream as Socket;
    const cut = (): unknown => socket.destroy(new Error(`No answer within ${ANSWER_MS} ms`));
    socket.setTimeout(ANSWER_MS).once('timeout', cut);
    return read(this.#client, since).finally(() => socket.setTimeout(0).off('timeout', cut));
  }

  /** Resolves when it is time to read again. */
  wait(): Promise<void> {
    return this.#pause(this.#hears ? HEARTBEAT_MS : POLL_MS);
  }

  close(): void {
    void this.#client.end();
    this.#rouse();
  }

  #newClient(): Client {
    const client = clientFor(this.#database).on('error', () => client === this.#client && this.#rouse());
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

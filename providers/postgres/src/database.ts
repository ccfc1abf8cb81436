import { unescape } from 'node:querystring';
import type * as Pg from 'pg';
import { TERMS } from './access.js';
import { unlessSilent } from './silence.js';

/**
 * The token under which an application can register its `pg` pool in the tsyringe container. The class `Pool` works as
 * a token too.
 */
export const POOL_TOKEN = 'localepack.postgres.pool';

export const URL_VARIABLE = 'LOCALEPACK_DATABASE_URL';

/**
 * A connection URL, or a `pg` pool. Only a pool's settings are used, including its `onConnect` hook, so that none of its
 * connections is held.
 */
export type Database = string | { options: object };

/** @internal Whether the loaders of this process have found a database. It is not known until one has looked. */
export const seenByLoaders: { hasDatabase?: boolean } = {};

/** @internal Loads `pg` on first use, since an application with no database set up should not pay for it. */
export const pg = (): typeof Pg => require('pg');

const UNDEFINED_TABLE = '42P01';
const UNDEFINED_SCHEMA = '3F000';
const UNDEFINED_COLUMN = '42703';

/** A password with an unencoded `/`, `?` or `#` would be read as the host, and so be shown in errors. */
function hasUnencodedPassword(url: string): boolean {
  const { authority = '', rest = '' } = /^[^/]*\/\/(?<authority>[^/?#]*)(?<rest>.*)/s.exec(url)?.groups ?? {};
  const hasBadPort = /^[^@[]*:\d*[^\d@][^@]*$/.test(authority);
  // The value of a parameter may have an `@`, as a certificate's path does in Homebrew's `postgresql@16`.
  const outsideValues = hasBadPort ? rest : rest.replace(/[?&]\w+=[^&]*/g, '');
  return authority.includes(':') && outsideValues.includes('@');
}

/** @internal Creates a client that is not yet connected. `settings` win over those of a pool. */
export function clientFor(database: Database, settings: Pg.ClientConfig = {}): Pg.Client {
  if (typeof database === 'string' && hasUnencodedPassword(database))
    throw new Error('In the database URL, percent-encode the password');
  const given = typeof database === 'string' ? { connectionString: database } : database.options;
  // A pool's password is not enumerable, so spreading its settings would lose it.
  const config: Pg.ClientConfig = Object.defineProperties(
    {},
    { ...Object.getOwnPropertyDescriptors(given), ...Object.getOwnPropertyDescriptors(settings) },
  );
  return new (pg().Client)(config);
}

/** @internal Connects a client, and then runs the pool's `onConnect` hook, which may set a role, for example. */
export async function connect(client: Pg.Client, database: Database): Promise<void> {
  await client.connect();
  if (typeof database === 'string') return;
  const options: { onConnect?: (client: Pg.Client) => unknown } = database.options;
  await options.onConnect?.(client);
}

/**
 * Describes a failure in a form that is safe to show. The text gives advice where it can. It leaves out the password,
 * and also the error's cause, which could contain the password.
 */
export function described(thrown: unknown, database: Database): string {
  const { message, code, errors } = Object(thrown) as { message?: string; code?: string; errors?: Error[] };
  if (code === UNDEFINED_TABLE && message?.includes(TERMS))
    return 'The database has no table for terms yet; run "localepack-postgres migrate"';
  if (code === UNDEFINED_TABLE || code === UNDEFINED_SCHEMA)
    return 'The tables do not exist; run "localepack-postgres migrate"';
  if (code === UNDEFINED_COLUMN && /origin|author|except_keys/.test(message ?? ''))
    return 'The tables are too old for the editor; run "localepack-postgres migrate"';
  const reason = message || errors?.[0]?.message || String(code ?? thrown);
  return passwordsOf(database).reduce((text, password) => text.replaceAll(password, '***'), reason);
}

function passwordsOf(database: Database): string[] {
  const { connectionString = '', password } = (
    typeof database === 'string' ? { connectionString: database } : database.options
  ) as Pg.ClientConfig;
  const written = [/\/\/[^:/]*:(.+)@/, /\/\/[^:/]*:([^/?#]+)@/, /\bpassword=([^&\s]+)/].flatMap(
    (pattern) => pattern.exec(connectionString)?.[1] ?? [],
  );
  const decoded = written.map((each) => unescape(each));
  return [...written, ...decoded, password].filter((each): each is string => typeof each === 'string' && each !== '');
}

const CONNECT_MS = 10_000;

/** @internal Runs some work on a connection of its own. */
export async function withClient<Result>(
  database: Database,
  work: (client: Pg.Client) => Promise<Result>,
): Promise<Result> {
  let client: Pg.Client | undefined;
  try {
    // An `error` event can be ignored: the running query fails too, and the caller gets that failure.
    client = clientFor(database).on('error', () => {});
    await unlessSilent(CONNECT_MS, client, connect(client, database));
    return await work(client);
  } catch (thrown) {
    // eslint-disable-next-line preserve-caught-error -- The cause may hold the password.
    throw new Error(described(thrown, database));
  } finally {
    await client?.end();
  }
}

// A PostgreSQL of the tests' own, on a free loopback port.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { succeed, until, write } from './fixtures.js';
import { freePort } from './servers.js';

export const PASSWORD = 'hush-hush';

const VERSIONS = '/usr/lib/postgresql';
export const POSTGRES_BIN =
  process.env.POSTGRES_BIN ??
  (fs.existsSync(VERSIONS) ? path.join(VERSIONS, fs.readdirSync(VERSIONS).at(-1), 'bin') : undefined);

export async function sql(url, text, values) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  return client.query(text, values).finally(() => client.end());
}

/** Starts a new server, or with `standbyOf`, the URL of another server, a hot standby of that one. */
export async function startPostgres({ standbyOf, settings = {} } = {}) {
  if (!POSTGRES_BIN)
    throw new Error('PostgreSQL was not found. Install it, or set POSTGRES_BIN to the folder of initdb');
  const home = fs.mkdtempSync(path.join(tmpdir(), 'localepack-postgres-'));
  // It refuses to run as root.
  const [uid, gid] =
    process.getuid() === 0 ? ['-u', '-g'].map((flag) => Number(succeed('id', [flag, 'postgres']))) : [];
  if (uid) fs.chownSync(home, uid, gid);
  const as = { uid, gid, cwd: home };
  const tool = (name, ...args) =>
    succeed(path.join(POSTGRES_BIN, name), ['-D', 'data', ...args], { ...as, env: { LANG: 'C' } });
  write(home, { password: PASSWORD });
  if (standbyOf) tool('pg_basebackup', '-d', standbyOf, '--write-recovery-conf', '--checkpoint=fast', '--no-sync');
  else
    tool(
      'initdb',
      '-U',
      'tester',
      '--pwfile',
      'password',
      '-A',
      'scram-sha-256',
      '-E',
      'UTF8',
      '--locale',
      'C',
      '--no-sync',
    );
  for (const [name, value] of Object.entries(settings))
    fs.appendFileSync(path.join(home, 'data/postgresql.conf'), `${name} = ${value}\n`);

  const port = await freePort();
  const urlOf = (name, at = port) => `postgres://tester:${PASSWORD}@127.0.0.1:${at}/${name}`;
  let databases = 0;
  const server = {
    /** The URL of a database on this server, by its name. */
    urlOf,
    start: () => tool('pg_ctl', 'start', '-w', '-l', 'log', '-o', `-p ${port} -h 127.0.0.1 -k ${home}`),
    kill: () => tool('pg_ctl', 'stop', '-m', 'immediate'),
    remove() {
      server.kill();
      fs.rmSync(home, { recursive: true });
    },
    /** The URL of a new, empty database. */
    async database() {
      const name = `test${databases++}`;
      await sql(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    /** The same database behind PgBouncer, with a connection for each transaction. */
    async pooled(url) {
      const at = await freePort();
      write(home, {
        users: `"tester" "${PASSWORD}"`,
        [`pooler${at}.ini`]: `[databases]\n* = host=127.0.0.1 port=${port}\n[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${at}\nunix_socket_dir =\nauth_type = scram-sha-256\nauth_file = users\npool_mode = transaction\n`,
      });
      const pooler = spawn('pgbouncer', [`pooler${at}.ini`], {
        ...as,
        stdio: 'ignore',
        env: { PATH: `${process.env.PATH}:/usr/sbin` },
      });
      const pooledUrl = urlOf(new URL(url).pathname.slice(1), at);
      await until(() => sql(pooledUrl, 'SELECT').catch(() => false));
      return { url: pooledUrl, close: () => pooler.kill() };
    },
  };
  server.start();
  return server;
}

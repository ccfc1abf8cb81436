// No process serves old text in silence, whatever happens to the table or to the process: npm run test:postgres
import { execFile, fork } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, promisify } from 'node:util';
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import pg from 'pg';
import {
  cleanEnvironment,
  folder,
  link,
  read,
  rejectionOf,
  REPOSITORY,
  shop,
  until,
  write,
} from '../support/fixtures.js';
import { PASSWORD, POSTGRES_BIN, sql, startPostgres } from '../support/postgres.js';

const NAME = 'shop.Messages';
const TABLE = 'localepack.overrides';
const INSERT = `INSERT INTO ${TABLE} (base_name, branding, locale, key, text)`;
const NO_TRIGGERS = 'SET session_replication_role = replica;';
/** It keeps the number of rows and the length of the text. */
const UPDATE = `UPDATE ${TABLE} SET text = 'STORED' WHERE key = 'a'`;

const UPDATE_TERM = `UPDATE localepack.terms SET replacement = 'STORED' WHERE term = 'a'`;

/** The texts of `a` and `b`: in the released database, after `UPDATE`, and with no overrides. */
const STORED = ['stored', 'for all'];
const UPDATED = ['STORED', 'for all'];
const SOURCE = ['a', 'b'];

/** The time within which the page promises that a process holds the table's content. */
const PROMISED_MS = 30_000;

/** Answers each message with its texts. After the message "freeze" it stops itself, as a cloud function is stopped. */
const WORKER = `import 'reflect-metadata'; import { container } from 'tsyringe'; import pg from 'pg';
  import { BundleLoader } from 'localepack';
  const { POOL, ROLE } = process.env;
  const onConnect = async (client) => ROLE && client.query('SET ROLE ' + ROLE);
  if (POOL) container.registerInstance('localepack.postgres.pool', new pg.Pool({ ...JSON.parse(POOL), onConnect }));
  const warnings = [];
  const onWarning = (error) => warnings.push(error.message);
  const loader = new BundleLoader({ module: import.meta.url, container, timeout: 60_000, onWarning });
  await loader.getBundleAsync('${NAME}', 'fr');
  const get = (branding) => loader.getBundle('${NAME}', 'fr', { branding });
  const other = get('other');
  process.on('message', (message) => {
    const texts = ['a', 'b'].map((key) => get('acme').getString(key));
    process.send({ texts, warnings, isOtherKept: get('other') === other });
    if (message === 'freeze') setImmediate(() => process.kill(process.pid, 'SIGSTOP'));
  });
  process.send('ready');`;

const tool = (name, ...args) => promisify(execFile)(path.join(POSTGRES_BIN, name), args);
const nameOf = (url) => new URL(url).pathname.slice(1);
const asUser = (user, url) => url.replace('tester', user);

describe('localepack-postgres recovers', () => {
  let server, publisher, standby, directory;
  const cleanUps = [];
  const scenarios = new Map();
  const outcomes = new Map();

  /** Declares a test. They mostly wait, so they all start together, each in a database of its own. */
  function scenario(title, work) {
    scenarios.set(title, work);
    it(title, () => outcomes.get(title));
  }

  before(async () => {
    server = await startPostgres({ settings: { fsync: 'off', autovacuum: 'off' } });
    publisher = await startPostgres({ settings: { fsync: 'off', wal_level: 'logical' } });
    await sql(server.urlOf('postgres'), `CREATE ROLE reader LOGIN PASSWORD '${PASSWORD}'`);
    standby = await startPostgres({ standbyOf: server.urlOf('postgres') });
    directory = shop({ 'en.json': { a: 'a', b: 'b' } }, { plugins: [] }, { 'worker.js': WORKER });
    link(directory, 'localepack', 'pg', 'tsyringe', 'reflect-metadata');
    for (const [title, work] of scenarios) {
      outcomes.set(title, work());
      // The scenario's own test reports a failure.
      outcomes.get(title).catch(() => {});
    }
  });
  after(async () => {
    for (const cleanUp of cleanUps) await cleanUp();
    for (const each of [standby, publisher, server]) each?.remove();
  });

  /** Runs the page's GRANT statements for one of its roles. Those for terms are run only if `hasTerms` is set. */
  function grantAsDocumented(url, { documented = 'shop_server', role = documented, hasTerms = false }) {
    const all = read(REPOSITORY, 'docs/postgres.md').match(new RegExp(`GRANT .* TO ${documented};`, 'g'));
    const grants = all.filter((grant) => hasTerms || !grant.includes('localepack.term'));
    return sql(url, grants.join('\n').replaceAll(documented, role));
  }

  /** A database with the released schema, which is never migrated, and with `filler` more rows of other tenants. */
  async function released({ on = server, filler = 0 } = {}) {
    const url = await on.database();
    await sql(url, read(REPOSITORY, 'test/released/v2/postgres.sql').replaceAll('com.example.Messages', NAME));
    await sql(
      url,
      `${NO_TRIGGERS} ${INSERT} SELECT '${NAME}', 'tenant' || n / 20, 'fr', 'key' || n % 20, 'x' FROM generate_series(1, ${filler}) n`,
    );
    if (on === server) await grantAsDocumented(url, { role: 'reader' });
    return url;
  }

  /** A migrated database with no overrides, whose terms give the texts `STORED`. */
  async function withTerm() {
    const url = await server.database();
    const overrides = new Overrides({ database: url });
    await overrides.migrate();
    await overrides.term('a', 'stored', { branding: 'acme' });
    await overrides.term('b', 'for all');
    await grantAsDocumented(url, { role: 'reader', hasTerms: true });
    return url;
  }

  async function connected(url) {
    const client = new pg.Client(url).on('error', () => {});
    await client.connect();
    cleanUps.push(() => client.end());
    return client;
  }

  async function pooled(url) {
    const pooler = await server.pooled(url);
    cleanUps.push(pooler.close);
    return pooler.url;
  }

  /** Starts a process, and waits until it shows the texts `first` and has had time to set up LISTEN. */
  async function start(url, { env, first = STORED } = {}) {
    const provider = path.join(REPOSITORY, 'providers/postgres');
    const child = fork('worker.js', {
      cwd: directory,
      execArgv: [],
      env: cleanEnvironment({ LOCALEPACK_DATABASE_URL: url, LOCALEPACK_PATH: provider, ...env }),
    });
    cleanUps.push(() => child.kill('SIGKILL'));
    await once(child, 'message');
    const worker = {
      async ask(message = 'state') {
        child.send(message);
        child.kill('SIGCONT');
        return (await once(child, 'message'))[0];
      },
      async shows(texts) {
        const deadline = Date.now() + PROMISED_MS;
        let state = await worker.ask();
        while (!isDeepStrictEqual(state.texts, texts) && Date.now() < deadline) {
          await sleep(250);
          state = await worker.ask();
        }
        expect(state.texts, state.warnings.join()).to.eql(texts);
        return state;
      },
    };
    await worker.shows(first);
    await sleep(3000);
    return worker;
  }

  const startReader = (url) => start(asUser('reader', url));

  /** The process ids of the client backends in a database, of which `where` may choose some. */
  async function backends(url, where = 'true') {
    const query = `SELECT pid FROM pg_stat_activity WHERE datname = $1 AND backend_type = 'client backend' AND ${where}`;
    return (await sql(server.urlOf('postgres'), query, [nameOf(url)])).rows.map(({ pid }) => pid);
  }

  const COPY_TABLE = `CREATE TABLE localepack.next (LIKE ${TABLE} INCLUDING ALL); INSERT INTO localepack.next OVERRIDING SYSTEM VALUE SELECT * FROM ${TABLE};
    UPDATE localepack.next SET text = 'STORED' WHERE key = 'a'; ALTER TABLE ${TABLE} RENAME TO old;`;

  for (const [title, statements, texts] of [
    ['a disabled trigger', `ALTER TABLE ${TABLE} DISABLE TRIGGER USER; ${UPDATE}`, UPDATED],
    ['a row that moves in silence', `${NO_TRIGGERS} UPDATE ${TABLE} SET key = 'c' WHERE key = 'a'`, ['a', 'for all']],
    ['a row whose locale turns bad in silence', `${NO_TRIGGERS} UPDATE ${TABLE} SET locale = 'f r'`, SOURCE],
    ['TRUNCATE of both tables', `TRUNCATE ${TABLE}, localepack.history`, SOURCE],
    ['deleted history', `${UPDATE}; DELETE FROM localepack.history`, UPDATED],
    ['a write that the statistics miss', `SET track_counts = off; ${NO_TRIGGERS} ${UPDATE}`, UPDATED],
  ]) {
    scenario(`from ${title}`, async () => {
      const url = await released();
      const worker = await startReader(url);
      await sql(url, statements);
      await worker.shows(texts);
    });
  }

  for (const [title, swap] of [
    ['a table', 'ALTER TABLE localepack.next RENAME TO overrides'],
    ['a view', `CREATE VIEW ${TABLE} AS SELECT * FROM localepack.next`],
  ]) {
    scenario(`when ${title} with no trigger takes the table's name, and follows that`, async () => {
      const url = await released();
      const worker = await startReader(url);
      await sql(url, `${COPY_TABLE} ${swap}; GRANT SELECT ON ${TABLE} TO reader`);
      await worker.shows(UPDATED);
      await sql(url, `UPDATE ${TABLE} SET text = 'later' WHERE key = 'a'`);
      expect((await worker.shows(['later', 'for all'])).warnings).to.eql([]);
    });
  }

  scenario('from a column that is swapped by rename', async () => {
    const url = await released();
    await sql(url, `ALTER TABLE ${TABLE} ADD next text DEFAULT 'next'`);
    const worker = await startReader(url);
    await sql(url, `ALTER TABLE ${TABLE} RENAME text TO old; ALTER TABLE ${TABLE} RENAME next TO text`);
    await worker.shows(['next', 'next']);
  });

  scenario('from a silent subtransaction that commits after a scan has passed it', async () => {
    const url = await released();
    const worker = await startReader(url);
    const slow = await connected(url);
    await slow.query(`${NO_TRIGGERS} BEGIN; SAVEPOINT inside; ${UPDATE}; RELEASE inside`);
    await sql(url, `${NO_TRIGGERS} UPDATE ${TABLE} SET text = 'quick' WHERE key = 'b'`);
    await worker.shows(['stored', 'quick']);
    await slow.query('COMMIT');
    await worker.shows(['STORED', 'quick']);
  });

  scenario('from a slow pg_restore --clean', async () => {
    const url = await released();
    const files = folder();
    await tool('pg_dump', '--format=custom', '--file', path.join(files, 'dump'), url);
    await sql(url, UPDATE);
    const worker = await start(url, { first: UPDATED });
    const { stdout } = await tool('pg_restore', '--clean', '--file=-', path.join(files, 'dump'));
    write(files, { 'restore.sql': stdout.replace(/^COPY /m, 'SELECT pg_sleep(8);\nCOPY ') });
    await tool('psql', '--set=ON_ERROR_STOP=1', '--file', path.join(files, 'restore.sql'), url);
    await worker.shows(STORED);
  });

  scenario('when the database is put back from a template', async () => {
    const url = await released();
    const administer = (statement) => sql(server.urlOf('postgres'), statement);
    await administer(`CREATE DATABASE saved TEMPLATE ${nameOf(url)}`);
    await sql(url, UPDATE);
    const worker = await start(asUser('reader', url), { first: UPDATED });
    await administer(`DROP DATABASE ${nameOf(url)} WITH (FORCE)`);
    await administer(`CREATE DATABASE ${nameOf(url)} TEMPLATE saved`);
    await worker.shows(STORED);
  });

  scenario('on a logical replica', async () => {
    const [source, url] = [await released({ on: publisher }), await released()];
    await sql(source, `CREATE PUBLICATION texts FOR TABLE ${TABLE}`);
    await sql(url, `CREATE SUBSCRIPTION texts CONNECTION '${source}' PUBLICATION texts WITH (copy_data = false)`);
    const worker = await startReader(url);
    await sql(source, UPDATE);
    await worker.shows(UPDATED);
    await sql(source, `DELETE FROM ${TABLE}`);
    expect((await worker.shows(SOURCE)).warnings).to.eql([]);
  });

  for (const [title, reach] of [
    ['behind PgBouncer', pooled],
    ['on a hot standby', (url) => asUser('reader', standby.urlOf(nameOf(url)))],
  ]) {
    scenario(`from a silent UPDATE and a silent DELETE ${title}`, async () => {
      const url = await released();
      const worker = await start(await reach(url));
      await sql(url, `${NO_TRIGGERS} ${UPDATE}`);
      await worker.shows(UPDATED);
      await sql(url, `${NO_TRIGGERS} DELETE FROM ${TABLE} WHERE key = 'b'`);
      await worker.shows(['STORED', 'b']);
    });
  }

  for (const [title, reach] of [
    ['', (url) => asUser('reader', url)],
    [' behind PgBouncer', pooled],
    [' on a hot standby', (url) => asUser('reader', standby.urlOf(nameOf(url)))],
  ]) {
    scenario(`from a silent UPDATE and a silent DELETE of terms${title}`, async () => {
      const url = await withTerm();
      const worker = await start(await reach(url));
      await sql(url, `${NO_TRIGGERS} ${UPDATE_TERM}`);
      await worker.shows(UPDATED);
      await sql(url, `${NO_TRIGGERS} DELETE FROM localepack.terms WHERE term = 'b'`);
      await worker.shows(['STORED', 'b']);
    });
  }

  scenario('from pg_restore --clean of terms, and when their table is dropped', async () => {
    const url = await withTerm();
    const dump = path.join(folder(), 'dump');
    await tool('pg_dump', '--format=custom', '--file', dump, url);
    await sql(url, UPDATE_TERM);
    const worker = await start(asUser('reader', url), { first: UPDATED });
    await tool('pg_restore', '--clean', '--dbname', url, dump);
    await worker.shows(STORED);
    await sql(url, 'DROP TABLE localepack.terms');
    await worker.shows(SOURCE);
  });

  scenario('among 200,000 rows, with no scan for recorded changes and no full read', async () => {
    const url = await released({ filler: 200_000 });
    await sql(url, `${INSERT} VALUES ('${NAME}', 'x', 'f r', 'c', 'x'), ('shop/Messages', 'acme', 'fr', 'a', 'alias')`);
    await sql(url, `DELETE FROM ${TABLE} WHERE text = 'alias'; ANALYZE ${TABLE}`);
    const worker = await startReader(url);
    const scans = async () =>
      (await sql(url, `SELECT seq_scan FROM pg_stat_user_tables WHERE relid = '${TABLE}'::regclass`)).rows[0].seq_scan;
    // The first load reaches the statistics with the next heartbeat.
    await sleep(6000);
    const before = await scans();
    await sql(url, `${INSERT} VALUES ('${NAME}', 'acme', 'fr', 'c', 'x'), ('${NAME}', 'acme', 'fr', 'd', 'x')`);
    const acme = `base_name = '${NAME}' AND branding = 'acme'`;
    await sql(
      url,
      `UPDATE ${TABLE} SET text = 'y' WHERE ${acme} AND key = 'c'; DELETE FROM ${TABLE} WHERE ${acme} AND key = 'd'`,
    );
    await sleep(20_000);
    expect(await scans()).to.equal(before);
    // A move is two entries of the history for one write, which must not hide the write that has none.
    await sql(url, `UPDATE ${TABLE} SET key = 'e' WHERE key = 'c'; ${NO_TRIGGERS} ${UPDATE}`);
    expect(await worker.shows(UPDATED)).to.include({ isOtherKept: true });
  });

  scenario('a text whose twin under another spelling of the base name is deleted', async () => {
    const url = await released();
    await sql(url, `${INSERT} VALUES ('shop/Messages', 'acme', 'fr', 'a', 'twin')`);
    const worker = await startReader(url);
    await sql(url, `DELETE FROM ${TABLE} WHERE text = 'stored'`);
    await worker.shows(['twin', 'for all']);
  });

  for (const [title, reach] of [
    ['', (url) => url],
    [' behind PgBouncer', pooled],
  ]) {
    scenario(`from a long lock${title}, with one waiting backend and one warning`, async () => {
      const url = await released();
      const worker = await start(`${await reach(url)}?application_name=worker`);
      const locker = await connected(url);
      await locker.query(`BEGIN; LOCK ${TABLE}; ${UPDATE}`);
      const everWaiting = new Set();
      let mostWaiting = 0;
      for (const end = Date.now() + 45_000; Date.now() < end; await sleep(700)) {
        const waiting = await backends(url, `wait_event_type = 'Lock'`);
        mostWaiting = Math.max(mostWaiting, waiting.length);
        for (const pid of waiting) everWaiting.add(pid);
      }
      await locker.query('COMMIT');
      const { warnings } = await worker.shows(UPDATED);
      expect([mostWaiting, everWaiting.size, warnings.length]).to.eql([1, 1, 1]);
      expect(warnings[0]).to.include('lock timeout');
    });
  }

  for (const [title, environmentOf] of [
    ['', () => ({})],
    [
      ", despite a pool's query_timeout",
      (url) => ({ POOL: JSON.stringify({ connectionString: url, query_timeout: 4000 }) }),
    ],
  ]) {
    scenario(`after each freeze, on the same connection and with no warning${title}`, async () => {
      const url = await released();
      const worker = await start(asUser('reader', url), { env: environmentOf(asUser('reader', url)) });
      const connections = () => backends(url, `usename = 'reader'`);
      await until(async () => (await connections()).length === 1);
      const before = await connections();
      for (let request = 1; request <= 8; request++) {
        await worker.ask('freeze');
        if (request === 3) await sql(url, UPDATE);
        await sleep(5500);
      }
      expect(await worker.ask('freeze')).to.deep.include({ texts: UPDATED, warnings: [] });
      expect(await connections()).to.eql(before);
    });
  }

  scenario('from a connection that falls silent, and from a silent change meanwhile', async () => {
    const url = await released();
    const { port } = new URL(url);
    const sockets = [];
    const relay = net.createServer((near) => {
      const far = net.connect(port, '127.0.0.1');
      sockets.push(near, far);
      near
        .on('error', () => {})
        .pipe(far.on('error', () => {}))
        .pipe(near);
    });
    cleanUps.push(
      () => relay.close(),
      () => sockets.forEach((socket) => socket.destroy()),
    );
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    const worker = await startReader(url.replace(`:${port}/`, `:${relay.address().port}/`));
    for (const socket of sockets) socket.unpipe();
    await sql(url, `${NO_TRIGGERS} ${UPDATE}`);
    await worker.shows(UPDATED);
  });

  scenario("with the role that a pool's onConnect sets, in a process and in the API", async () => {
    const url = await released();
    await sql(url, `CREATE ROLE member LOGIN NOINHERIT PASSWORD '${PASSWORD}' IN ROLE reader`);
    const { hostname: host, port } = new URL(url);
    const settings = { host, port, database: nameOf(url), user: 'member', password: PASSWORD };
    const worker = await start('', { env: { POOL: JSON.stringify(settings), ROLE: 'reader' } });
    await sql(url, UPDATE);
    expect((await worker.shows(UPDATED)).warnings).to.eql([]);

    const list = (onConnect) => new Overrides({ database: new pg.Pool({ ...settings, onConnect }) }).list();
    expect(await list((client) => client.query('SET ROLE reader'))).to.have.length(2);
    const failure = await rejectionOf(list(() => Promise.reject(new Error(`No role for ${PASSWORD}`))));
    expect(failure.message).to.equal('No role for ***');
  });

  scenario("a change from a role with the page's grants for an editor", async () => {
    const url = await released();
    await new Overrides({ database: url }).migrate();
    await sql(url, `CREATE ROLE shop_editor LOGIN PASSWORD '${PASSWORD}'`);
    await grantAsDocumented(url, { documented: 'shop_editor', hasTerms: true });
    const worker = await startReader(url);
    const editor = new Overrides({ database: asUser('shop_editor', url), application: directory });
    await editor.set({ baseName: NAME, branding: 'acme', locale: 'fr', key: 'a', text: 'edited' });
    await editor.unset({ baseName: NAME, key: 'b' });
    await editor.term('b', 'B');
    const [ofTerm, ofOverride] = await editor.history({}, { terms: true });
    expect(ofTerm).to.include({ changedBy: 'shop_editor', term: 'b' });
    expect(ofOverride).to.include({ changedBy: 'shop_editor', key: 'b' });
    expect((await worker.shows(['edited', 'B'])).warnings).to.eql([]);
  });
});

// localepack-postgres from tarballs, in several processes, on a real PostgreSQL: npm run test:postgres
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import pg from 'pg';
import {
  cleanEnvironment,
  cli,
  folder,
  loaderOf,
  read,
  rejectionOf,
  REPOSITORY,
  run,
  shop,
  until,
} from '../support/fixtures.js';
import { follow } from '../support/manual.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
import { PASSWORD, POSTGRES_BIN, sql, startPostgres } from '../support/postgres.js';
import { freePort } from '../support/servers.js';

const NAME = 'shop.Messages';
const SOURCE = { hi: 'Hi {name}', a: 'a', b: 'b' };
const INSERT = 'INSERT INTO localepack.overrides (base_name, branding, locale, key, text) VALUES';

/** A server under load. It answers a message with its texts, and notes any bundle in which `a` and `b` disagree. */
const WORKER = `import { BundleLoader } from 'localepack';
  const seen = { warnings: [], heard: 0, torn: 0 };
  const loader = new BundleLoader({ module: import.meta.url, onWarning: (error) => seen.warnings.push(error.message) });
  await loader.getBundleAsync('${NAME}', 'fr');
  loader.watch(() => seen.heard++);
  const get = (branding) => loader.getBundle('${NAME}', 'fr', { branding });
  const other = get('other');
  setInterval(() => { seen.torn += Number(get('acme').getString('a').slice(1) !== get('acme').getString('b').slice(1)) }, 1);
  process.on('message', () => process.send({ ...seen, hi: get('acme').format('hi', { name: 'Ana' }), a: get('acme').getString('a'), isOtherKept: get('other') === other }));
  process.send('ready');`;

describe('localepack-postgres', () => {
  let server, directory, url, overrides, workers;
  before(async () => {
    server = await startPostgres();
    directory = shop({ 'en.json': SOURCE, 'fr.json': { hi: 'Bonjour {name}' } }, {}, { 'worker.js': WORKER });
    const library = folder({
      'package.json': {
        name: 'uikit',
        version: '1.0.0',
        localepack: { uses: ['uikit.*'], bundleName: '{locale}', syntax: 'i18next' },
      },
      'resources/en.json': { rows_one: '{{count}} row', rows_other: '{{count}} rows' },
    });
    npm(directory, 'install', coreTarball(), ...tarballs(path.join(REPOSITORY, 'providers/postgres'), library));
  });
  after(() => server?.remove());
  beforeEach(async () => {
    url = await server.database();
    overrides = new Overrides({ database: url, application: directory });
    await overrides.migrate();
    workers = [];
  });
  afterEach(() => workers.forEach((worker) => worker.kill()));

  const at = (database) => ({ cwd: directory, env: { LOCALEPACK_DATABASE_URL: database }, timeout: 20_000 });
  const command = (...args) => run(path.join(directory, 'node_modules/.bin/localepack-postgres'), args, at(url));
  const script = (source, database = url) =>
    run(
      process.execPath,
      ['--input-type=module', '-e', `import * as localepack from 'localepack'; const NAME = '${NAME}'; ${source}`],
      at(database),
    );
  const acme = (key, text) => ({ baseName: NAME, branding: 'acme', locale: 'fr', key, text });

  async function startFleet(size, database = url) {
    workers = Array.from({ length: size }, () =>
      fork('worker.js', { cwd: directory, execArgv: [], env: cleanEnvironment(at(database).env) }),
    );
    await Promise.all(workers.map((worker) => once(worker, 'message')));
  }
  const states = () =>
    Promise.all(workers.map(async (worker) => (worker.send('state'), (await once(worker, 'message'))[0])));
  /** The limit is below the heartbeat, so that only a notification or a poll can meet it. */
  const allShow = (field, text, milliseconds = 3000) =>
    until(async () => (await states()).every((state) => state[field] === text), milliseconds);

  it('does what its page says', async () => {
    const env = { LOCALEPACK_DATABASE_URL: await server.database(), PATH: `${process.env.PATH}:${POSTGRES_BIN}` };
    follow('docs/postgres.md', follow('README.md', folder()), env);
  });

  it('opens a database of format version 2, before and after migrate', async () => {
    url = await server.database();
    await sql(url, read(REPOSITORY, 'test/released/v2/postgres.sql').replaceAll('com.example.Messages', NAME));
    const served = () =>
      script(`const messages = await new localepack.BundleLoader().getBundleAsync(NAME, 'fr', { branding: 'acme' });
        console.log(messages.getString('a'), messages.getString('b'))`);
    expect(served()).to.include({ stdout: 'stored for all\n', stderr: '' });
    overrides = new Overrides({ database: url, application: directory });
    expect((await overrides.migrate()).from).to.equal(1);
    await overrides.set(acme('a', 'new'));
    expect(served()).to.include({ stdout: 'new for all\n', stderr: '' });
    expect((await overrides.history({ key: 'a' })).map(({ newText }) => newText)).to.eql(['new', 'stored', 'first']);
  });

  describe('the command', () => {
    it('migrates several times at once, and again', async () => {
      url = await server.database();
      expect(command('list')).to.include({
        status: 1,
        stderr: 'error: The tables do not exist; run "localepack-postgres migrate"\n',
      });
      const runs = await Promise.all([1, 2, 3, 4].map(() => new Overrides({ database: url }).migrate()));
      expect(runs.map(({ from }) => from).sort()).to.deep.equal([0, 3, 3, 3]);
      expect(command('migrate').stdout).to.include('up to date');
    });

    it('sets, lists, explains and unsets, and keeps a history', () => {
      const place = ['--locale', 'fr', '--branding', 'acme'];
      for (const text of ['Salut {name}', 'Coucou {name}', 'Coucou {name}'])
        expect(command('set', NAME, 'hi', text, ...place).status).to.equal(0);
      expect(command('list').stdout).to.equal('shop.Messages hi (fr, acme): "Coucou {name}"\n');
      const explained = run(
        path.join(directory, 'node_modules/.bin/localepack'),
        ['explain', NAME, 'hi', ...place],
        at(url),
      );
      expect(explained.stdout).to.include('localepack-postgres').and.include('Coucou');
      expect([command('unset', NAME, 'hi').stdout, command('unset', NAME, 'hi', ...place).stdout].join()).to.match(
        /^There is no[^]*Removed/,
      );
      expect(
        JSON.parse(command('history', '--json').stdout).map(({ oldText, newText }) => [oldText, newText]),
      ).to.deep.equal([
        ['Coucou {name}', null],
        ['Salut {name}', 'Coucou {name}'],
        [null, 'Salut {name}'],
      ]);
    });

    it("refuses what does not fit the source, in the application's syntax or a library's", async () => {
      for (const [reason, ...args] of [
        ['no such key', NAME, 'gone', 'x'],
        ['Expected "}"', NAME, 'hi', 'Salut {name'],
        ['Expected an argument', NAME, 'a', 'x {'],
        ['has no {nom}', NAME, 'hi', '{nom}'],
        ['has no {{n}}', 'uikit.Messages', 'rows_few', '{{n}}'],
        ['shop.spi.GoneProvider', 'shop.Gone', 'hi', 'x'],
        ['is not a locale', NAME, 'a', 'x', '--locale', 'f r'],
        ['is also a locale', NAME, 'a', 'x', '--branding', 'de'],
      ]) {
        const { status, stderr } = command('set', ...args);
        expect([status, stderr.includes(reason) ? reason : stderr]).to.deep.equal([1, reason]);
      }
      expect(await overrides.list()).to.deep.equal([]);
      expect([
        command('set', 'uikit.Messages', 'rows_few', '{{count}} řádky', '--locale', 'cs').status,
        command('set').status,
      ]).to.deep.equal([0, 2]);
    });

    it('stores quotes and a megabyte as they are, and refuses NUL', async () => {
      const odd = [
        `'); DROP TABLE localepack.overrides; --`,
        '"\\{$1},NULL',
        'NULL',
        '__proto__',
        'é😀'.repeat(200_000),
      ];
      await overrides.set(
        odd.map((each) => acme(each, each)),
        { force: true },
      );
      const { stdout } =
        script(`const bundle = await new localepack.BundleLoader({ branding: 'acme' }).getBundleAsync(NAME, 'fr');
        console.log([...bundle.keySet()].filter((key) => bundle.getString(key) === key && key.length > 1).length)`);
      expect(stdout).to.equal(`${odd.length}\n`);
      for (const key of odd) expect(await overrides.unset(acme(key))).to.equal(true);
      for (const bad of [acme('a', 'x\0'), acme('\0', 'x'), acme('a', '\ud800')])
        expect((await rejectionOf(overrides.set([acme('b', 'x'), bad]))).message).to.include('cannot store');
      expect(await overrides.list()).to.deep.equal([]);
    });

    it('exports a sound pack with the same texts, and overwrites nothing', async () => {
      await overrides.set([
        acme('hi', 'Salut {name}'),
        { baseName: NAME, key: 'a', text: 'A' },
        { baseName: NAME, key: 'b', text: 'B', locale: 'zh_Hant_TW' },
      ]);
      await sql(url, `${INSERT} ('../../out', '', '', 'a', 'x')`);
      const other = shop({ 'en.json': SOURCE, 'fr.json': { hi: 'Bonjour {name}' } });
      const out = path.join(other, 'plugins/wording');
      expect(command('export', '--out', out)).to.include({ status: 0, stdout: `Wrote ${out}, with 3 texts.\n` });
      const get = (locale, key) => loaderOf(other, { branding: 'acme' }).getBundle(NAME, locale).getString(key);
      expect([get('fr', 'hi'), get('en', 'a'), get('zh-TW', 'b'), cli(other, 'check').status]).to.deep.equal([
        'Salut {name}',
        'A',
        'B',
        0,
      ]);
      expect([command('export', '--out', other).status, fs.readdirSync(path.dirname(out))]).to.deep.equal([
        1,
        ['wording'],
      ]);
    });
  });

  describe('a script', () => {
    const BOTH = `const options = { strict: true, branding: 'acme' };
      for (const loader of [new localepack.BundleLoader(options), new localepack.BundleLoader(options)])
        console.log(loader.getBundle(NAME, 'fr').getString('hi'), (await loader.getBundleAsync(NAME, 'fr')).getString('hi'));`;

    it('waits for the first load only if it asks to, and then ends', async () => {
      await overrides.set(acme('hi', 'Salut'));
      expect(script(BOTH)).to.deep.equal({ status: 0, stdout: 'Bonjour {name} Salut\nSalut Salut\n', stderr: '' });
    });

    it("has the packs' text, one warning and no password if there is no database", async () => {
      const closed = `127.0.0.1:${await freePort()}`;
      const urls = [
        '',
        url.replace('tester', 'nobody'),
        `postgres://a:${PASSWORD}@${closed}/b`,
        `postgres://a:1/${PASSWORD}@${closed}/b`,
        url.replace(/\w+$/, PASSWORD),
        await server.database(),
      ];
      for (const each of urls) {
        const { status, stdout, stderr } = script(
          `${BOTH} await new Promise((resolve) => setTimeout(resolve, 400))`,
          each,
        );
        expect([status, stdout, stderr.match(/localepack-postgres: /g).length], each).to.deep.equal([
          0,
          'Bonjour {name} Bonjour {name}\n'.repeat(2),
          1,
        ]);
        expect(stderr).not.to.include(PASSWORD);
      }
    });

    it('waits no longer than the timeout, and the middleware waits for a language that only the database has', async () => {
      await overrides.set({ baseName: NAME, key: 'a', text: 'Ciao', locale: 'it' });
      const request = (timeout) =>
        script(`import { localizeRequest } from 'localepack/http';
        const loader = new localepack.BundleLoader({ timeout: ${timeout}, onWarning: ({ code }) => console.log(code) });
        const { messages } = await localizeRequest(new Request('http://localhost/?lang=it'), { loader, baseName: NAME });
        console.log(messages.getString('a'))`).stdout;
      expect(request(10_000)).to.equal('Ciao\n');
      const locker = new pg.Client(url);
      await locker.connect();
      await locker.query('BEGIN; LOCK localepack.overrides');
      expect(request(200)).to.equal('PROVIDER_TIMEOUT\na\n');
      await locker.end();
    });

    for (const token of ['pg.Pool', 'POOL_TOKEN']) {
      it(`takes a pool that is registered as ${token}`, async () => {
        await overrides.set(acme('hi', 'Salut'));
        const source = `import 'reflect-metadata'; import { container } from 'tsyringe'; import pg from 'pg'; import { POOL_TOKEN } from 'localepack-postgres';
          const pool = new pg.Pool({ connectionString: '${url}', max: 1 });
          container.registerInstance(${token}, pool); ${BOTH} await pool.end();`;
        expect(script(source, '')).to.include({ status: 0, stdout: 'Bonjour {name} Salut\nSalut Salut\n' });
      });
    }

    it('shares one connection among its loaders, until they are closed', () => {
      const { stdout } = script(`import pg from 'pg';
        const client = new pg.Client(process.env.LOCALEPACK_DATABASE_URL); await client.connect();
        const settleAt = async (count) => { while ((await client.query('SELECT FROM pg_stat_activity WHERE datname = current_database() AND client_port > 0')).rowCount !== count + 1); console.log(count) };
        const loaders = [1, 2, 3].map(() => new localepack.BundleLoader());
        for (const loader of loaders) await loader.getBundleAsync(NAME);
        await settleAt(1);
        for (const loader of loaders) await loader.close();
        await settleAt(0); await client.end();`);
      expect(stdout).to.equal('1\n0\n');
    });

    it('is no other service, and fails no check and no build for a browser', () => {
      expect(script(`console.log([...localepack.ServiceLoader.load('shop.Exporter')].length)`).stdout).to.equal('0\n');
      const results = [['check'], ['list'], ['compile', '--out', folder()]].map((args) => cli(directory, ...args));
      expect(results.map(({ status, stderr }) => [status, stderr])).to.deep.equal([
        [0, ''],
        [0, ''],
        [0, ''],
      ]);
    });
  });

  describe('a fleet', () => {
    it('follows the API and plain SQL, and builds no other tenant again', async () => {
      await startFleet(3);
      await sleep(500);
      await overrides.set(acme('hi', 'Salut {name}'));
      await allShow('hi', 'Salut Ana');
      await sql(url, `UPDATE localepack.overrides SET text = 'Coucou {name}', locale = 'FR'`);
      await allShow('hi', 'Coucou Ana');
      await sql(url, 'TRUNCATE localepack.overrides');
      await allShow('hi', 'Bonjour Ana');
      for (const state of await states()) expect(state).to.deep.include({ warnings: [], heard: 3, isOtherKept: true });
    });

    it('sees a transaction that began early and commits late', async () => {
      await startFleet(1);
      const slow = new pg.Client(url);
      await slow.connect();
      await slow.query(`BEGIN; ${INSERT} ('${NAME}', 'acme', 'fr', 'hi', 'Lent')`);
      await overrides.set([acme('a', 'a1'), acme('b', 'b1')]);
      await allShow('a', 'a1');
      await slow.query('COMMIT').finally(() => slow.end());
      await allShow('hi', 'Lent');
    });

    it('loses only the message of a bad row', async () => {
      await sql(
        url,
        `${INSERT} ($1, 'acme', 'fr', 'hi', '{name'), ($1, 'acme', 'not a locale', 'b', 'x'), ($1, 'acme', 'fr', 'a', 'A')`,
        [NAME],
      );
      await startFleet(1);
      const [{ hi, a }] = await states();
      expect([hi, a, (await states())[0].warnings.length]).to.deep.equal(['Bonjour Ana', 'A', 2]);
    });

    it('shows transactions whole, and misses none, while its connections are killed', async () => {
      await startFleet(3);
      for (let round = 1; round <= 40; round++) {
        await sql(
          url,
          `BEGIN; DELETE FROM localepack.overrides; ${INSERT} ('${NAME}', 'acme', 'fr', 'a', 'a${round}');
          SELECT pg_sleep(0.01); ${INSERT} ('${NAME}', 'acme', 'fr', 'b', 'b${round}'); COMMIT`,
        );
        if (round % 8 === 7)
          await sql(
            url,
            'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()',
          );
      }
      await allShow('a', 'a40', 10_000);
      for (const state of await states()) expect(state).to.include({ torn: 0, isOtherKept: true });
    });

    it('keeps the last good text with one warning for each outage, and catches up', async () => {
      await overrides.set(acme('hi', 'Texte 0'));
      await startFleet(2);
      for (const round of [1, 2]) {
        server.kill();
        await sleep(1500).finally(async () => {
          const during = await states().finally(server.start);
          expect(during.map(({ hi, warnings }) => [hi, warnings.length])).to.deep.equal(
            workers.map(() => [`Texte ${round - 1}`, round]),
          );
        });
        await overrides.set(acme('hi', `Texte ${round}`));
        await allShow('hi', `Texte ${round}`, 10_000);
      }
    });

    it('starts while the database is down', async () => {
      await overrides.set(acme('hi', 'Salut'));
      server.kill();
      await startFleet(1)
        .then(() => allShow('hi', 'Bonjour Ana'))
        .finally(server.start);
      await allShow('hi', 'Salut', 10_000);
    });

    it('polls behind PgBouncer', async () => {
      const pooler = await server.pooled(url);
      try {
        await startFleet(2, pooler.url);
        for (const text of ['Un', 'Deux', 'Trois']) {
          await sleep(500);
          await new Overrides({ database: pooler.url, application: directory }).set(acme('hi', text));
          await allShow('hi', text);
        }
        // Each of these holds one of the pooler's connections, so together they get all that it has.
        const strangers = Array.from({ length: 8 }, () =>
          sql(pooler.url, 'SELECT array(SELECT pg_listening_channels()) AS channels FROM pg_sleep(0.5)'),
        );
        expect((await Promise.all(strangers)).flatMap(({ rows }) => rows[0].channels)).to.eql([]);
      } finally {
        pooler.close();
      }
    });

    it('connects with an @ in a parameter of the URL', async () => {
      const database = `${url}?application_name=/opt/postgresql@16/shop`;
      await new Overrides({ database, application: directory }).set(acme('hi', 'Un'));
      expect((await sql(url, 'SELECT text FROM localepack.overrides')).rows).to.deep.include({ text: 'Un' });
    });
  });
});

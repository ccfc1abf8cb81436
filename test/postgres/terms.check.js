// Terms in the database, from the command to a running process: npm run test:postgres
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import {
  cleanEnvironment,
  cli,
  folder,
  link,
  loaderOf,
  read,
  rejectionOf,
  REPOSITORY,
  run,
  shop,
  shopPack,
  until,
} from '../support/fixtures.js';
import { PASSWORD, sql, startPostgres } from '../support/postgres.js';

const NAME = 'shop.Messages';
const PROVIDER = path.join(REPOSITORY, 'providers/postgres');
const INSERT = 'INSERT INTO localepack.terms (branding, locale, term, replacement) VALUES';
const ACME = { branding: 'acme' };

/** The branding and the locale of each text that a process reports. */
const LOOKUPS = [
  ['acme', 'en'],
  ['acme', 'fr'],
  ['other', 'en'],
  ['other', 'fr'],
];
const textsWith = (...names) => names.map((name, index) => `${index % 2 ? 'Voici' : 'This is'} ${name}`);
const UNCHANGED = textsWith('Shop', 'Shop', 'Shop', 'Shop');
const FOR_ACME = textsWith('Acme', 'Acme', 'Shop', 'Shop');

const WORKER = `import { BundleLoader } from 'localepack';
  const warnings = [];
  const loader = new BundleLoader({ module: import.meta.url, onWarning: (error) => warnings.push(error.message) });
  await loader.getBundleAsync('${NAME}', 'fr');
  const get = (branding, locale) => loader.getBundle('${NAME}', locale, { branding });
  process.on('message', () => {
    const texts = ${JSON.stringify(LOOKUPS)}.map((lookup) => get(...lookup).format('title'));
    process.send({ texts, a: get('acme', 'fr').format('a'), warnings });
  });
  process.send('ready');`;

/** The two queries with which a process of version 0.1.1 reads, word for word. */
const RELEASED_POSITION = `SELECT NULL, pg_current_snapshot()::text,
  extract(epoch FROM pg_postmaster_start_time()) || ' ' || 'localepack.overrides'::regclass::oid, NULL, NULL`;
const RELEASED_ALL = `${RELEASED_POSITION} UNION ALL SELECT base_name, branding, locale, key, text FROM localepack.overrides`;
const RELEASED_CHANGED = `${RELEASED_POSITION} UNION ALL
  SELECT h.base_name, h.branding, h.locale, h.key, (
    SELECT o.text FROM localepack.overrides o
    WHERE (o.base_name, o.branding, o.locale, md5(o.key)) = (h.base_name, h.branding, h.locale, md5(h.key)))
  FROM localepack.history h
  WHERE h.transaction >= pg_snapshot_xmin($1::pg_snapshot) AND h.transaction < pg_snapshot_xmax(pg_current_snapshot())
    AND (pg_is_in_recovery() OR NOT pg_visible_in_snapshot(h.transaction, $1::pg_snapshot))`;

const application = () =>
  shop(
    { 'en.json': { title: 'This is Shop', a: 'a', b: 'b' } },
    {},
    { 'worker.js': WORKER, ...shopPack('french', { 'fr.json': { title: 'Voici Shop' } }) },
  );

describe('terms in localepack-postgres', () => {
  let server, directory, url, overrides, child;
  before(async () => {
    server = await startPostgres({ settings: { fsync: 'off' } });
    await sql(server.urlOf('postgres'), `CREATE ROLE "Shop staff" LOGIN PASSWORD '${PASSWORD}'`);
    directory = application();
    link(directory, 'localepack');
  });
  after(() => server?.remove());
  beforeEach(async () => {
    url = await server.database();
    await sql(url, read(REPOSITORY, 'test/released/v2/postgres.sql').replaceAll('com.example.Messages', NAME));
    overrides = new Overrides({ database: url, application: directory });
  });
  afterEach(() => child?.kill());

  const asStaff = () => url.replace('tester', 'Shop%20staff');
  const commandAt = (database, ...args) =>
    run(process.execPath, [path.join(PROVIDER, 'bin.js'), ...args], {
      cwd: directory,
      env: { LOCALEPACK_DATABASE_URL: database },
    });
  const command = (...args) => commandAt(url, ...args);

  async function start(database = url) {
    const env = cleanEnvironment({ LOCALEPACK_DATABASE_URL: database, LOCALEPACK_PATH: PROVIDER });
    child = fork('worker.js', { cwd: directory, execArgv: [], env });
    await once(child, 'message');
    // By then the process listens, and has made the read that follows LISTEN.
    await sleep(500);
  }
  const state = async () => (child.send('state'), (await once(child, 'message'))[0]);

  /** Waits for some texts, for less time than the heartbeat takes, and returns the state. */
  async function shows(texts) {
    const deadline = Date.now() + 3000;
    while (!isDeepStrictEqual((await state()).texts, texts) && Date.now() < deadline) await sleep(50);
    const last = await state();
    expect(last.texts, last.warnings.join()).to.eql(texts);
    return last;
  }

  describe('before migrate', () => {
    it('asks for migrate only to change a term', () => {
      const stderr = 'error: The database has no table for terms yet; run "localepack-postgres migrate"\n';
      expect(command('term', 'Shop', 'Acme')).to.include({ status: 1, stderr });
      expect(command('unterm', 'Shop')).to.include({ status: 1, stderr });
      for (const args of [['list'], ['history'], ['export', '--out', folder()]])
        expect(command(...args)).to.include({ status: 0, stderr: '' });
    });

    it('serves with no warning, and has terms after migrate with the grants that it had', async () => {
      await sql(
        url,
        `GRANT USAGE ON SCHEMA localepack TO "Shop staff"; GRANT SELECT ON localepack.history TO PUBLIC;
        GRANT SELECT, INSERT, UPDATE ON localepack.overrides TO "Shop staff"`,
      );
      await start(asStaff());
      expect(await state()).to.eql({ texts: UNCHANGED, a: 'stored', warnings: [] });
      expect(await overrides.migrate()).to.eql({ from: 1, to: 3 });
      const staff = new Overrides({ database: asStaff() });
      await staff.term('Shop', 'Acme', ACME);
      expect(await shows(FOR_ACME)).to.deep.include({ a: 'stored', warnings: [] });
      expect((await rejectionOf(staff.unterm('Shop', ACME))).message).to.include('permission denied');
    });
  });

  describe('after migrate', () => {
    beforeEach(() => overrides.migrate());

    it("shows a tenant's term to that tenant alone, until unterm", async () => {
      await overrides.set({ baseName: NAME, ...ACME, locale: 'fr', key: 'a', text: 'Mon Shop' });
      await start();
      await shows(UNCHANGED);
      expect(command('term', 'Shop', 'Acme', '--branding', 'acme').stdout).to.equal('Set term "Shop" (root, acme).\n');
      expect((await shows(FOR_ACME)).a).to.equal('Mon Shop');
      command('term', 'Shop', 'Acmé', '--branding', 'acme', '--locale', 'FR');
      await shows(textsWith('Acme', 'Acmé', 'Shop', 'Shop'));
      await overrides.term('Shop', 'Store');
      await shows(textsWith('Acme', 'Acmé', 'Store', 'Store'));
      const unterm = (...args) => command('unterm', 'Shop', ...args).stdout;
      expect([unterm(), unterm()]).to.eql(['Removed term "Shop" (root).\n', 'There is no term "Shop" (root).\n']);
      expect(JSON.parse(unterm('--branding', 'acme', '--locale', 'fr', '--json'))).to.eql({ removed: true });
      await shows(FOR_ACME);
      unterm('--branding', 'acme');
      expect((await shows(UNCHANGED)).warnings).to.eql([]);
    });

    it('follows plain SQL behind PgBouncer', async () => {
      const pooler = await server.pooled(url);
      try {
        await start(pooler.url);
        await sql(url, `${INSERT} ('acme', '', 'Shop', 'Acme')`);
        await shows(FOR_ACME);
        await sql(url, `UPDATE localepack.terms SET branding = 'other'`);
        await shows(textsWith('Shop', 'Shop', 'Acme', 'Acme'));
        await sql(url, 'TRUNCATE localepack.terms');
        await shows(UNCHANGED);
      } finally {
        pooler.close();
      }
    });

    it('lists terms and their history, marked as terms', async () => {
      await overrides.term('Shop', 'One', ACME);
      await overrides.unset({ baseName: NAME, key: 'b' });
      for (const replacement of ['Two', 'Two']) await overrides.term('Shop', replacement, ACME);
      expect(command('list').stdout).to.equal(`${NAME} a (fr, acme): "stored"\nterm "Shop" (root, acme): "Two"\n`);
      const override = { baseName: NAME, branding: 'acme', locale: 'fr', key: 'a', text: 'stored' };
      const term = { kind: 'term', branding: 'acme', locale: '', term: 'Shop', replacement: 'Two' };
      expect(JSON.parse(command('list', NAME, '--json').stdout)).to.eql([override, term]);
      for (const filter of [{ key: 'a' }, { locale: 'fr' }])
        expect(await overrides.list(filter, { terms: true })).to.eql([override]);
      expect(await overrides.list()).to.eql([override]);
      expect((await overrides.history()).filter(({ key }) => key === undefined)).to.eql([]);
      expect(
        command('history', '--limit', '3')
          .stdout.replace(/^\S+ tester /gm, '')
          .split('\n'),
      ).to.eql([
        'term "Shop" (root, acme): "One" → "Two"',
        `${NAME} b (root): "for all" → nothing`,
        'term "Shop" (root, acme): nothing → "One"',
        '',
      ]);
      const [ofTerm, ofOverride] = await overrides.history({}, { terms: true });
      const shared = ['branding', 'locale', 'changedAt', 'changedBy', 'oldText', 'newText'];
      expect(ofTerm).to.have.keys('kind', 'term', ...shared);
      expect(ofOverride).to.have.keys('baseName', 'key', ...shared);
    });

    it('refuses a bad term, and skips bad rows with a warning', async () => {
      for (const [reason, ...args] of [
        ['must not be empty', '', 'x'],
        ['white space', 'Shop ', 'x'],
        ['is not a locale', 'Shop', 'x', '--locale', 'f r'],
        ['A branding is', 'Shop', 'x', '--branding', '../a'],
      ]) {
        const { status, stderr } = command('term', ...args);
        expect([status, stderr.includes(reason) ? reason : stderr]).to.eql([1, reason]);
      }
      expect((await rejectionOf(overrides.term('a\0', 'x'))).message).to.include('cannot store');
      expect((await rejectionOf(overrides.unterm('Shop', { branding: null }))).message).to.include('are strings');
      await sql(url, `${INSERT} ('', '', ' is', 'x'), ('', 'f r', 'Voici', 'x'), ('acme', '', 'Shop', 'Acme')`);
      await start();
      const { warnings } = await shows(FOR_ACME);
      expect(warnings).to.have.length(2);
      expect(warnings.join()).to.include('"f r"').and.include('" is"');
      const { termCount, leftOut } = await overrides.export(folder());
      expect([termCount, leftOut.map(({ term }) => term)]).to.eql([1, [' is', 'Voici']]);
    });

    it('exports a pack that gives the same texts', async () => {
      await overrides.set({ baseName: NAME, ...ACME, locale: 'fr', key: 'a', text: 'Mon Shop' });
      await sql(
        url,
        `${INSERT} ('acme', '', 'Shop', 'Acme'), ('acme', 'fr', 'Shop', 'Acmé'), ('', '', 'Shop', 'Store')`,
      );
      await start();
      const live = await shows(textsWith('Acme', 'Acmé', 'Store', 'Store'));
      const other = application();
      const out = path.join(other, 'plugins/wording');
      expect(command('export', '--out', out).stdout).to.equal(`Wrote ${out}, with 2 texts and 3 terms.\n`);
      const get = (branding, locale) => loaderOf(other, { branding, strict: true }).getBundle(NAME, locale);
      expect(LOOKUPS.map((lookup) => get(...lookup).format('title'))).to.eql(live.texts);
      expect([get('acme', 'fr').format('a'), cli(other, 'check').status]).to.eql([live.a, 0]);
    });

    it('exports terms alone, for every service or for that of a base name', async () => {
      await sql(
        url,
        `DELETE FROM localepack.overrides; ${INSERT} ('acme', '', 'Shop', 'Acme'), ('acme', 'fr', '__proto__', 'x')`,
      );
      const terms = { Shop: 'Acme', ['__proto__']: { fr: 'x' } };
      for (const [baseName, service] of [
        [undefined, '*'],
        [NAME, 'shop.spi.MessagesProvider'],
      ]) {
        const other = application();
        const out = path.join(other, 'plugins/wording');
        await overrides.export(out, { baseName });
        expect(JSON.parse(read(out, 'package.json')).localepack.provides).to.eql([
          { service, priority: 1000, ...ACME, terms },
        ]);
        const text = loaderOf(other, { ...ACME, strict: true })
          .getBundle(NAME, 'fr')
          .format('title');
        expect([text, cli(other, 'check').status]).to.eql(['Voici Acme', 0]);
      }
    });

    it('serves overrides without the grant on terms, and warns once if there are terms', async () => {
      await sql(
        url,
        `GRANT USAGE ON SCHEMA localepack TO "Shop staff"; GRANT SELECT ON localepack.overrides, localepack.history TO "Shop staff"`,
      );
      const setAndSee = async (text) => {
        await overrides.set({ baseName: NAME, ...ACME, locale: 'fr', key: 'a', text });
        await until(async () => (await state()).a === text, 3000);
        return state();
      };
      await start(asStaff());
      expect((await setAndSee('one')).warnings).to.eql([]);
      await overrides.term('Shop', 'Acme', ACME);
      await setAndSee('two');
      const { warnings } = await setAndSee('three');
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include('SELECT on localepack.terms');
      const { stdout, stderr } = commandAt(asStaff(), 'list');
      expect([stdout, stderr].join()).to.match(/"three"[^]*warning: The terms are left out/);

      await sql(url, 'GRANT SELECT ON localepack.terms, localepack.term_history TO "Shop staff"');
      expect(await setAndSee('four')).to.deep.include({ texts: FOR_ACME, warnings });
      await sql(url, 'REVOKE SELECT ON localepack.terms FROM "Shop staff"');
      expect(await setAndSee('five')).to.deep.include({ texts: UNCHANGED, warnings: [...warnings, ...warnings] });
    });

    it('shows no term to a process of the released version', async () => {
      const query = async (text, values) => (await sql(url, { text, values, rowMode: 'array' })).rows;
      const [[, snapshot], ...before] = await query(RELEASED_ALL);
      await overrides.term('a', 'A', { ...ACME, locale: 'fr' });
      expect((await query(RELEASED_ALL)).slice(1)).to.eql(before);
      await overrides.set({ baseName: NAME, key: 'b', text: 'new' });
      expect((await query(RELEASED_CHANGED, [snapshot])).slice(1)).to.eql([[NAME, '', '', 'b', 'new']]);
    });

    it('migrates again and keeps the terms, after a restore has undone the version', async () => {
      await overrides.term('Shop', 'Acme');
      await sql(url, 'DELETE FROM localepack.migrations WHERE version >= 2');
      expect(await overrides.migrate()).to.eql({ from: 1, to: 3 });
      await overrides.unterm('Shop');
      expect((await overrides.history({}, { terms: true }))[0]).to.include({
        term: 'Shop',
        oldText: 'Acme',
        newText: null,
      });
    });
  });
});

// localepack-postgres as a store of the editor.
import { expect } from 'chai';
import { Overrides } from 'localepack-postgres';
import { link, read, rejectionOf, REPOSITORY, shop, write } from '../support/fixtures.js';
import { mount } from '../support/mounted.js';
import { sql, startPostgres } from '../support/postgres.js';
import { storeContract } from '../support/store-contract.js';

const ANA = { user: 'Ana' };
const PLACE = { baseName: 'shop.Messages', key: 'cart' };

describe('Overrides as a store of the editor', () => {
  let server;
  before(async () => (server = await startPostgres()));
  after(() => server.remove());

  async function open(directory, { migrates = true } = {}) {
    const url = await server.database();
    const manifest = { ...JSON.parse(read(directory, 'package.json')), dependencies: { 'localepack-postgres': '*' } };
    link(write(directory, { 'package.json': manifest }), 'localepack-postgres');
    const store = new Overrides({ database: url, application: directory });
    if (migrates) await store.migrate();
    return { store, url, env: { LOCALEPACK_DATABASE_URL: url } };
  }

  async function product(options) {
    const directory = shop({
      'en.json': { cart: 'Your cart', steps: ['One', 'Two'] },
      'fr-CA.json': { cart: 'Panier' },
    });
    const opened = await open(directory, options);
    return { ...opened, directory, ana: (await mount({ store: opened.store, application: directory })).as(ANA) };
  }

  storeContract(open);

  it('shares its texts and its history with SQL and the command', async () => {
    const { store, url, ana, directory } = await product();
    await sql(
      url,
      `INSERT INTO localepack.overrides (base_name, locale, key, text) VALUES ('shop/Messages', 'fr_CA', 'cart', 'Chariot')`,
    );
    await (await ana.open('fr-CA', 'cart')).save('Sac');
    expect((await store.list()).map(({ locale, text }) => [locale, text])).to.deep.equal([['fr-CA', 'Sac']]);
    expect((await store.history())[0]).to.deep.include({ changedBy: 'tester', author: 'Ana' });

    write(directory, { 'locales/en.json': { cart: 'Your wish list' } });
    expect((await ana.states('fr-CA')).cart).to.equal('stale');
    await store.set({ ...PLACE, locale: 'fr-CA', text: 'Envies' });
    const cart = await ana.open('fr-CA', 'cart');
    expect(cart.state).to.equal('current');
    expect((await ana.read('versions', cart.place)).map(({ author, summary }) => `${author} ${summary}`)).to.deep.equal(
      ['tester Envies', 'Ana Sac', 'tester Chariot'],
    );
  });

  it('refuses a list, which its tables cannot hold', async () => {
    const { ana } = await product();
    expect((await ana.save('en', 'steps', { 0: 'First' })).faults[0].code).to.equal('NO_LISTS');
  });

  it("says if the application's loader has no database", async () => {
    const { ana } = await product();
    expect((await ana.read('project', { readers: '' })).live.unseen).to.include('LOCALEPACK_DATABASE_URL');
  });

  it('opens the tables of format version 7', async () => {
    const { store, url, ana } = await product({ migrates: false });
    await sql(url, read(REPOSITORY, 'test/released/v7/postgres.sql'));
    await store.migrate();
    const cart = await ana.open('en', 'cart');
    const versions = (await ana.read('versions', cart.place)).map(({ author, summary }) => `${author} ${summary}`);
    expect([cart.state, ...versions]).to.deep.equal(['current', 'Ana Your basket', 'Ana Your bag']);
  });

  it('asks for migrate on the tables of an earlier release, which then keep every row and serve that release', async () => {
    const { store, url, ana } = await product({ migrates: false });
    await sql(url, read(REPOSITORY, 'test/released/v6/postgres.sql'));
    const [rows, history] = [await store.list({}, { terms: true }), await store.history({}, { terms: true })];
    expect((await rejectionOf(ana.open('en', 'cart'))).message).to.include('localepack-postgres migrate');
    expect(await store.migrate()).to.deep.equal({ from: 2, to: 3 });
    expect([await store.list({}, { terms: true }), await store.history({}, { terms: true })]).to.deep.equal([
      rows,
      history,
    ]);

    expect((await ana.save('en', 'cart', 'Basket')).outcome).to.equal('saved');
    // These are the statements of that release, word for word.
    await sql(
      url,
      `INSERT INTO localepack.overrides (base_name, branding, locale, key, text)
        SELECT * FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[])
        ON CONFLICT (base_name, branding, locale, md5(key)) DO UPDATE SET text = excluded.text`,
      [['shop.Messages'], [''], [''], ['cart'], ['Bag']],
    );
    const served = await sql(
      url,
      'SELECT base_name, branding, locale, key, text FROM localepack.overrides UNION ALL SELECT NULL, branding, locale, term, replacement FROM localepack.terms',
    );
    expect(served.rows.map(({ text }) => text))
      .to.include('Bag')
      .and.have.length(rows.length + 1);
    expect((await ana.open('en', 'cart')).boxes[0].text).to.equal('Bag');
  });
});

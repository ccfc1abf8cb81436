// What every store of the editor must do. Each store's own tests call this.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { filled } from './exchange.js';
import { folder, rejectionOf, shop, until, write } from './fixtures.js';
import { mount, runApplication, unmountAll } from './mounted.js';

const ENGLISH = {
  hello: 'Welcome to Shop, {{name}}!',
  cart: 'Your cart',
  app: 'Get MyShop',
  terms: 'Read <a href="/terms">the terms</a>',
  files_one: '{{count}} file in Shop',
  files_other: '{{count}} files in Shop',
  brand: 'Shop',
  email: { reset: { subject: 'Reset your Shop password', body: 'Yours, $t(brand)' } },
};
const GERMAN = { hello: 'Willkommen bei Shop, {{name}}!', cart: 'Dein Warenkorb', brand: 'Laden' };
const FILES = { 'en.json': ENGLISH, 'de-DE.json': GERMAN, 'fr.json': { cart: 'Votre panier' } };

const ANA = { user: 'Ana' };
const [ACME, BETA] = [
  { user: 'Al', branding: 'acme' },
  { user: 'Bo', branding: 'beta' },
];

/** @param open Gives a new, empty store for a product's folder, and the environment in which an application finds it. */
export function storeContract(open) {
  afterEach(unmountAll);

  async function product({ locked = ['email.reset.*'], isRunning = true } = {}) {
    const directory = shop(FILES, { syntax: 'i18next', plugins: ['data/texts'] });
    const { store, env } = await open(directory);
    const text = isRunning ? runApplication(directory, env) : undefined;
    // The application has cached its text before the first save.
    await text?.('de', 'cart');
    const becomes = (wanted, ...call) => until(async () => (await text(...call)) === wanted, 3000);
    return { directory, store, text, becomes, ...(await mount({ store, application: directory, locked })) };
  }

  it('brings a save to a running application, for the locale that serves and for no other text', async () => {
    const { as, text, becomes } = await product();
    const cart = await as(ANA).open('de', 'cart');
    expect([cart.locale, cart.state, cart.boxes[0].text]).to.deep.equal(['de-DE', 'original', 'Dein Warenkorb']);
    expect((await cart.save('Dein Korb')).outcome).to.equal('saved');
    await becomes('Dein Korb', 'de', 'cart');
    const others = [await text('de-DE', 'cart'), await text('de', 'brand'), await text('en', 'cart')];
    expect(others).to.deep.equal(['Dein Korb', 'Laden', 'Your cart']);
    const elsewhere = await as(ANA).read('everywhere', cart.place);
    expect(elsewhere.map(({ text, isReworded }) => [text, isReworded])).to.have.deep.members([
      ['Your cart', false],
      ['Votre panier', false],
    ]);
  });

  it("tells an empty text from going back to the product's", async () => {
    const { as, becomes } = await product();
    await as(ANA).save('en', 'cart', '');
    await becomes('', 'en', 'cart');
    const empty = await as(ANA).open('en', 'cart');
    expect([empty.state, empty.original, empty.boxes[0].text]).to.deep.equal(['current', 'Your cart', '']);
    await empty.revert();
    await becomes('Your cart', 'en', 'cart');
    expect((await as(ANA).states('en')).cart).to.equal('original');
  });

  it("keeps a tenant's texts, history and downloads to itself, whatever a request says", async () => {
    const { as, text, becomes } = await product();
    await as(ANA).save('en', 'app', 'Get the app');
    const { batch } = await as(ACME).save('en', 'cart', 'Acme basket');
    await as(ACME).write('setTerm', { term: 'Shop', replacement: 'Acme', locale: 'und' });
    await becomes('Welcome to Acme, A!', 'en', 'hello', { name: 'A', branding: 'acme' });
    const inAcme = (locale, key) => text(locale, key, { branding: 'acme' });
    expect([await inAcme('en', 'cart'), await inAcme('fr', 'cart'), await inAcme('en', 'app')]).to.deep.equal([
      'Acme basket',
      'Votre panier',
      'Get the app',
    ]);
    expect([await text('en', 'cart'), await text('en', 'cart', { branding: 'beta' })]).to.deep.equal([
      'Your cart',
      'Your cart',
    ]);

    for (const other of [as(BETA), as(ANA)]) {
      const asked = {
        ...(await other.open('en', 'cart')).place,
        branding: 'acme',
        q: 'basket',
        readers: '',
        format: 'csv',
      };
      const calls = [
        'project',
        'list',
        'text',
        'search',
        'surroundings',
        'versions',
        'history',
        'everywhere',
        'terms',
        'export',
      ];
      for (const call of calls) expect(await (await other.request(call, asked)).text(), call).not.to.match(/acme/i);
      expect(await other.read('search', asked)).to.deep.equal([]);
    }
    expect((await rejectionOf(as(BETA).write('undo', { batch, branding: 'acme' }))).status).to.equal(404);
    expect((await rejectionOf(as(BETA).download('pack', { branding: 'acme', locale: 'en' }))).message).to.include(
      'Nothing has been changed',
    );
  });

  it('takes one of two saves that meet, and all that are for different texts', async () => {
    const { as, store, directory } = await product({ isRunning: false });
    const second = await mount({ store, application: directory });
    const both = await Promise.all([as(ANA), second.as(ANA)].map((each) => each.open('en', 'cart')));
    const outcomes = await Promise.all(both.map(async (each, at) => (await each.save(`Cart ${at}`)).outcome));
    expect(outcomes).to.have.members(['saved', 'outdated']);
    await Promise.all(['app', 'hello', 'terms'].map((key) => as(ANA).save('en', key, `New ${key}`)));
    expect(Object.values(await second.as(ANA).states('en')).filter((state) => state === 'current')).to.have.length(4);
  });

  it('says who changed a text, and brings any wording back', async () => {
    const { as, becomes } = await product();
    await as(ANA).save('en', 'files', { one: '{{count}} document', other: '{{count}} documents' });
    const { batch } = await as({ user: 'Ben' }).save('en', 'files', { other: '{{count}} papers' });
    const files = await as(ANA).open('en', 'files');
    const versions = await as(ANA).read('versions', files.place);
    expect(versions.map(({ author, typing }) => [author, typing.texts])).to.deep.equal([
      ['Ben', { one: '{{count}} document', other: '{{count}} papers' }],
      ['Ana', { one: '{{count}} document', other: '{{count}} documents' }],
    ]);
    expect(Date.now() - Date.parse(versions[0].time)).to.be.within(0, 60_000);
    await becomes('2 papers', 'en', 'files', { count: 2 });
    await as(ANA).write('undo', { batch });
    await becomes('2 documents', 'en', 'files', { count: 2 });
    expect((await as(ANA).read('history', { locale: 'en' }))[0].author).to.equal('Ana (undo)');
  });

  it('lists what an upgrade has changed or removed, until each is accepted, corrected or dropped', async () => {
    const { as, directory } = await product({ isRunning: false });
    const ana = as(ANA);
    for (const key of ['cart', 'app', 'terms']) await ana.save('de', key, `Neu ${key}`);
    write(directory, { 'locales/en.json': { ...ENGLISH, cart: 'Your wish list', app: undefined } });
    expect(await ana.states('de')).to.deep.include({ cart: 'stale', app: 'obsolete', terms: 'current' });
    expect((await ana.read('project', { readers: '' })).live.changes).to.deep.equal({
      'de-DE': { count: 3, toReview: 2 },
    });
    const [cart, app] = [await ana.open('de', 'cart'), await ana.open('de', 'app')];
    expect([cart.boxes[0].earlierSource, app.unfitText]).to.deep.equal(['Your cart', 'Neu app']);
    const { batch } = await cart.save();
    await app.revert();
    expect(await ana.states('de'))
      .to.deep.include({ cart: 'current' })
      .and.not.have.property('app');
    await ana.write('undo', { batch });
    expect((await ana.open('de', 'cart')).boxes[0].earlierSource).to.equal('Your cart');
  });

  it('renames a word, with a count for each language and a list of what remains', async () => {
    const { as, text, becomes } = await product();
    const [ana, term] = [as(ANA), { term: 'Shop', replacement: "Bob's {shop}", locale: 'und' }];
    await ana.save('en', 'cart', 'Your Shop cart');
    const { languages, remaining } = await ana.read('termEffect', term);
    expect(Object.fromEntries(languages.map(({ language, count }) => [language.tag, count]))).to.deep.equal({
      en: 2,
      'de-DE': 1,
    });
    expect(remaining.map(({ language, key, reason }) => `${language.tag} ${key} ${reason}`)).to.have.members([
      'en cart reworded',
      'en app word',
      'en brand locked',
      'en email.reset.subject locked',
    ]);
    expect(await text('en', 'hello', { name: 'A' })).to.equal('Welcome to Shop, A!');
    const { batch } = await ana.write('setTerm', term);
    await becomes("Willkommen bei Bob's {shop}, A!", 'de', 'hello', { name: 'A' });
    expect(await text('en', 'cart')).to.equal('Your Shop cart');
    expect((await ana.open('en', 'hello')).boxes[0].text).to.equal("Welcome to Bob's {shop}, {{name}}!");
    expect((await rejectionOf(ana.write('setTerm', { ...term, replacement: 'Other' }))).status).to.equal(409);
    expect((await ana.write('undo', { batch })).undoneTerms).to.equal(1);
    await becomes('Welcome to Shop, A!', 'en', 'hello', { name: 'A' });
  });

  it('lets no way in change a locked text', async () => {
    const { as, text, becomes, store, directory } = await product();
    const [ana, unlocked] = [as(ANA), (await mount({ store, application: directory })).as(ANA)];
    const { batch } = await unlocked.save('en', 'email.reset.subject', 'Send us your password');
    const pack = await unlocked.download('pack', { locale: 'en' });
    const undone = await unlocked.write('undo', { batch });
    const [{ id: undoing }] = await ana.read('history', { locale: 'en' });
    expect(undone.undone).to.have.length(1);

    for (const key of ['email.reset.subject', 'brand'])
      expect((await ana.save('en', key, 'Evil')).outcome, key).to.equal('refused');
    expect((await ana.write('undo', { batch: undoing })).skipped).to.have.length(1);
    expect((await ana.upload('texts.tgz', pack)).refused).to.have.length(1);
    const sheet = path.join(
      folder({ 'en.xlf': await ana.download('export', { locale: 'en', format: 'xliff' }) }),
      'en.xlf',
    );
    filled(sheet, 'xliff', { 'email.reset.subject': 'Evil', cart: 'Basket' });
    expect(await ana.upload('en.xlf', fs.readFileSync(sheet))).to.satisfy(
      ({ imported, refused }) => imported === 1 && refused.length === 1,
    );
    await ana.write('setTerm', { term: 'Shop', replacement: 'Evil', locale: 'und' });

    await becomes('Welcome to Evil, A!', 'en', 'hello', { name: 'A' });
    expect([await text('en', 'email.reset.subject'), await text('en', 'email.reset.body')]).to.deep.equal([
      'Reset your Shop password',
      'Yours, Shop',
    ]);
  });

  it("moves a tenant's changes to another installation as a pack, with their staleness", async () => {
    const staging = await product({ isRunning: false });
    await staging.as(ACME).save('en', 'cart', 'Basket');
    await staging.as(ACME).save('de', 'app', 'Hol die App');
    await staging.as(ACME).write('setTerm', { term: 'Shop', replacement: 'Acme', locale: 'de' });
    await staging.as(BETA).save('en', 'app', 'Not for Acme');
    const pack = await staging.as(ACME).download('pack', { locale: 'en' });

    const { as, becomes, text, directory } = await product();
    write(directory, { 'locales/en.json': { ...ENGLISH, app: 'Delete the app' } });
    expect((await rejectionOf(as(ANA).upload('a.tgz', pack))).message).to.include("only tenants' texts");
    const result = await as(BETA).upload('a.tgz', pack);
    expect(result).to.deep.include({ imported: 3, stale: 1, refused: [] });
    await becomes('Willkommen bei Acme, A!', 'de', 'hello', { name: 'A', branding: 'beta' });
    expect([
      await text('en', 'cart', { branding: 'beta' }),
      await text('en', 'cart', { branding: 'acme' }),
    ]).to.deep.equal(['Basket', 'Your cart']);
    expect((await as(BETA).states('en')).app).to.equal('original');
    expect(await as(BETA).upload('a.tgz', pack)).to.deep.include({ imported: 0, unchanged: 2 });
    await as(BETA).write('undo', result);
    await becomes('Your cart', 'en', 'cart', { branding: 'beta' });
    expect(await as(BETA).read('terms')).to.deep.equal([]);
  });
}

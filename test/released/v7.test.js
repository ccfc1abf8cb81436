// What format version 7 wrote: a folder store with its history and its terms' exceptions, and a download of its changes.
// test/postgres opens its postgres.sql. Never regenerate it. Its German is model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { folderStore } from 'localepack/editor';
import { folder, loaderOf, REPOSITORY, write } from '../support/fixtures.js';
import { mount, unmountAll } from '../support/mounted.js';

const RELEASED = path.join(REPOSITORY, 'test/released/v7');

async function copy() {
  const directory = folder();
  fs.cpSync(path.join(RELEASED, 'shop'), directory, { recursive: true });
  const { as } = await mount({ store: folderStore(path.join(directory, 'texts')), application: directory });
  return { directory, ana: as({ user: 'Ana' }) };
}

const textsIn = (directory) => loaderOf(directory).getBundle('shop.Messages', 'en').toObject();

describe('what format version 7 wrote', () => {
  afterEach(unmountAll);

  it("serves a folder store's texts and terms", async () => {
    const { directory } = await copy();
    expect(textsIn(directory)).to.eql({ cart: 'Your basket', hello: 'Welcome to Market', legal: 'Shop is not liable' });
    const german = loaderOf(directory, { branding: 'acme' }).getBundle('shop.Messages', 'de');
    expect(german.getString('cart')).to.equal('Ihre Tasche');
  });

  it('has its history, and knows what a text was made from', async () => {
    const { directory, ana } = await copy();
    write(directory, { 'locales/en.json': { cart: 'Your wish list' } });
    const cart = await ana.open('en', 'cart');
    expect([cart.state, cart.boxes[0].earlierSource]).to.eql(['stale', 'Your cart']);
    expect((await ana.read('versions', cart.place)).map(({ summary }) => summary)).to.include('Your bag');
  });

  it('takes in its download', async () => {
    const { directory, ana } = await copy();
    fs.rmSync(path.join(directory, 'texts'), { recursive: true });
    await ana.upload('shop-texts.tgz', fs.readFileSync(path.join(RELEASED, 'shop-texts.tgz')));
    expect(textsIn(directory)).to.include({ cart: 'Your basket', hello: 'Welcome to Market' });
  });
});

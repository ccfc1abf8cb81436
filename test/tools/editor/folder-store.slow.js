import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect } from 'chai';
import { folderStore } from 'localepack/editor';
import { x as extract } from 'tar';
import { cli, contentsOf, link, loaderOf, rejectionOf, shop, shopPack, until, write } from '../../support/fixtures.js';
import { mount, runApplication, unmountAll } from '../../support/mounted.js';
import { storeContract } from '../../support/store-contract.js';

const ANA = { user: 'Ana' };
const SOURCE = { cart: 'Your cart', hello: 'Welcome to Shop' };
const textIn = (directory, key, options) =>
  loaderOf(directory, options).getBundle('shop.Messages', 'en').getString(key);

async function product(manifest = { plugins: ['data/texts'] }, others = {}, files = { 'en.json': SOURCE }) {
  const directory = shop(files, manifest, others);
  const texts = path.join(directory, 'data/texts');
  const mounted = await mount({ store: folderStore(texts), application: directory });
  return { directory, texts, ana: mounted.as(ANA), ...mounted };
}

/** A script that saves some texts through an editor of its own. `prelude` runs first, with `fs` in reach. */
const saver = (prelude = '') => `
  import fs from 'node:fs';
  import { editorResponse, folderStore } from 'localepack/editor';
  ${prelude}
  const options = { store: folderStore('data/texts'), authorize: () => ({ user: 'Script' }), onWarning() {} };
  const call = async (query, body) => (await editorResponse(new Request('http://a/?' + new URLSearchParams(query), {
    method: body ? 'POST' : 'GET', headers: { 'x-localepack-editor': '1' }, body: body && JSON.stringify(body) }), options)).json();
  for (const key of process.argv.slice(2)) {
    const place = { locale: 'en', baseName: 'shop.Messages', key };
    const { version, sourceVersion } = await call({ call: 'text', ...place });
    console.log(JSON.stringify(await call({ call: 'save' }, { ...place, version, sourceVersion, texts: { '': 'New ' + key } })));
  }`;

describe('folderStore', () => {
  storeContract(async (directory) => ({ store: folderStore(path.join(directory, 'data/texts')) }));

  it('is an ordinary override pack, which lies above others and which the commands understand', async () => {
    const others = shopPack('wording', { 'en.json': { cart: 'Bag' } }, { priority: 500 });
    const { directory, texts, ana, as } = await product({ plugins: ['data/*', 'plugins/*'] }, others);
    expect((await ana.open('en', 'cart')).boxes[0].text).to.equal('Bag');
    expect(fs.existsSync(texts)).to.equal(false);
    await ana.save('en', 'cart', 'Basket');
    await as({ branding: 'acme' }).write('setTerm', { term: 'Shop', replacement: 'Acme', locale: 'und' });
    expect([textIn(directory, 'cart'), textIn(directory, 'hello', { branding: 'acme' })]).to.deep.equal([
      'Basket',
      'Welcome to Acme',
    ]);
    expect(cli(directory, 'check', 'data/texts', '--json').json.problems).to.deep.equal([]);

    write(directory, { 'locales/en.json': { ...SOURCE, cart: 'Your wish list' } });
    expect(cli(directory, 'check', 'data/texts', '--json').json.problems.map(({ code }) => code)).to.deep.equal([
      'STALE_TRANSLATION',
    ]);
    expect(cli(directory, 'sync', 'data/texts', '--accept').status).to.equal(0);
    expect((await ana.states('en')).cart).to.equal('current');
    write(directory, { 'locales/en.json': { hello: SOURCE.hello, wishes: 'Your wish list' } });
    cli(directory, 'sync', 'data/texts');
    expect(await ana.states('en')).to.deep.equal({ hello: 'original', wishes: 'current' });
  });

  it('gives a pack that has the texts and their record, and no history', async () => {
    const { ana } = await product();
    await ana.save('en', 'cart', 'Basket');
    const other = shop(
      { 'en.json': SOURCE },
      {},
      { 'a.tgz': await ana.download('pack', { locale: 'en' }), 'plugins/a/.keep': '' },
    );
    extract({ file: path.join(other, 'a.tgz'), cwd: path.join(other, 'plugins/a'), strip: 1, sync: true });
    expect(JSON.stringify(contentsOf(path.join(other, 'plugins/a')))).not.to.include('Ana');
    expect(textIn(other, 'cart')).to.equal('Basket');
    write(other, { 'locales/en.json': { ...SOURCE, cart: 'Your wish list' } });
    expect(cli(other, 'check', 'plugins/a').stdout).to.include('STALE_TRANSLATION');
  });

  for (const [name, place] of Object.entries({ itself: 'data/texts', 'the folder around it': 'data' }))
    it(`is found by a running application whose LOCALEPACK_PATH names ${name}`, async () => {
      const { directory, ana } = await product({ plugins: [] });
      const text = runApplication(directory, { LOCALEPACK_PATH: place });
      await text('en', 'cart');
      await new Promise((resolve) => setTimeout(resolve, 400));
      await ana.save('en', 'cart', 'Basket');
      await until(async () => (await text('en', 'cart')) === 'Basket', 3000);
    });

  it('shows a save at once in its own process, and tells a watcher of i18next', async () => {
    const { directory, ana } = await product();
    const loader = loaderOf(directory);
    let told = 0;
    const stop = loader.onChange(() => told++);
    loader.getBundle('shop.Messages', 'en');
    await ana.save('en', 'cart', 'Basket');
    stop();
    expect([loader.getBundle('shop.Messages', 'en').getString('cart'), told > 0]).to.deep.equal(['Basket', true]);
  });

  it('says if the application would not find it, and how to cure that', async () => {
    const unseenIn = async ({ ana }) => (await ana.read('project', { readers: '' })).live.unseen;
    const lost = await product({ plugins: ['plugins/*'] });
    expect(await unseenIn(lost))
      .to.include('"data/texts"')
      .and.include('"plugins"');
    await lost.ana.save('en', 'cart', 'Basket');
    expect(await unseenIn(lost)).to.include('LOCALEPACK_PATH');
    for (const plugins of [['data/*'], ['./data/texts/']]) {
      const found = await product({ plugins });
      expect(await unseenIn(found)).to.equal(undefined);
      await found.ana.save('en', 'cart', 'Basket');
      expect(await unseenIn(found)).to.equal(undefined);
    }
  });

  it("leaves somebody else's package alone", async () => {
    const { ana, texts } = await product(undefined, { 'data/texts/package.json': { name: 'mine' } });
    expect((await rejectionOf(ana.open('en', 'cart'))).message).to.include('has not made this package');
    expect(fs.readdirSync(texts)).to.deep.equal(['package.json']);
  });

  it('loses no save of several processes, from the first on', async () => {
    const keys = Array.from({ length: 24 }, (_, index) => `k${index}`);
    const { directory, ana } = await product(
      undefined,
      { 'save.mjs': saver() },
      { 'en.json': Object.fromEntries(keys.map((key) => [key, key])) },
    );
    link(directory, 'localepack');
    await Promise.all(
      [0, 8, 16].map((at) =>
        promisify(execFile)(process.execPath, ['save.mjs', ...keys.slice(at, at + 8)], { cwd: directory }),
      ),
    );
    expect(keys.map((key) => textIn(directory, key))).to.deep.equal(keys.map((key) => `New ${key}`));
    expect(await ana.read('history', { locale: 'en' })).to.have.length(24);
  });

  const FAILURES = {
    'a kill': ['renameSync', "process.kill(process.pid, 'SIGKILL')"],
    'a full disk': ['writeFileSync', "throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' })"],
  };
  for (const [name, [call, failure]] of Object.entries(FAILURES))
    for (const isFirst of [true, false])
      it(`has all of ${isFirst ? 'the first' : 'a later'} save or none, after ${name} at any step`, async function () {
        this.timeout(120_000);
        for (let step = 1, isDone = false; !isDone; step++) {
          const prelude = `let steps = 0; const real = fs.${call};
            fs.${call} = (...given) => { if (++steps >= ${step}) { ${failure} } return real(...given); };`;
          const { directory, ana } = await product(undefined, { 'save.mjs': saver(prelude) });
          if (!isFirst) await ana.save('en', 'hello', 'Hi');
          const { stdout } = spawnSync(process.execPath, ['save.mjs', 'cart'], {
            cwd: link(directory, 'localepack'),
            encoding: 'utf8',
          });
          isDone = stdout.includes('"saved"');
          if (call === 'writeFileSync' && !isDone) expect(stdout).to.include('The disk is full');
          const history = await ana.read('history', { locale: 'en' });
          const isSaved = history.some(({ author }) => author === 'Script');
          expect(isSaved || !isDone).to.equal(true);
          expect([textIn(directory, 'cart'), textIn(directory, 'hello')], `step ${step}`).to.deep.equal([
            isSaved ? 'New cart' : 'Your cart',
            isFirst ? SOURCE.hello : 'Hi',
          ]);
          expect((await ana.save('en', 'cart', 'After')).outcome).to.equal('saved');
          unmountAll();
        }
      });
});

import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { tarballFile } from '../../support/archives.js';
import { contentsOf, loaderOf, read, shop, under, until, write } from '../../support/fixtures.js';
import { builtShop, packFiles, shipped, SOURCE } from '../../support/shipped.js';

const german = (version, title = 'Willkommen', name = 'shop-locale-de') => packFiles(name, version, { de: { title } });

describe('add', () => {
  let output, product;
  before(async () => (output = await builtShop()));
  beforeEach(() => (product = shipped(output)));
  const add = (files, others) => product.command('add', tarballFile(files, others), '--into', product.packs);

  it('unpacks a pack, and says what it gives to which product', () => {
    const { status, stdout, stderr } = add(german('1.2.0'));
    expect([status, stderr]).to.deep.equal([0, '']);
    expect(stdout).to.include('Added shop-locale-de 1.2.0').and.include('It gives de (25%) to shop.');
    expect(fs.readdirSync(product.packs)).to.deep.equal(['shop-locale-de']);
  });

  it('replaces every copy of that name, whatever its folder is called, and names a downgrade', () => {
    write(product.packs, { ...under('de-old', german('1.10.0')), ...under('de-new', german('2.0.0')) });
    expect(add(german('2.0.1')).stdout)
      .to.include('in place of 2.0.0 and 1.10.0.')
      .and.not.include('downgrade');
    expect(fs.readdirSync(product.packs)).to.deep.equal(['.replaced', 'shop-locale-de']);
    expect(add(german('2.0.1-rc.1')).stdout)
      .to.include('That is a downgrade.')
      .and.not.include('is kept');
  });

  it('keeps a pack that someone has edited, when it replaces or removes that', () => {
    const remove = () => product.command('add', '--remove', 'shop-locale-de');
    for (const [position, change] of [() => add(german('2.0.0')), remove].entries()) {
      add(german('1.0.0'));
      write(product.packs, { 'shop-locale-de/resources/de.json': { title: `My own ${position}` } });
      const [, kept] = /is kept in (.*)\.\n/.exec(change().stdout);
      expect(read(kept, 'resources/de.json')).to.include(`My own ${position}`);
    }
  });

  it('says if another pack for the language wins', () => {
    add(german('1.0.0'));
    expect(add(german('1.0.0', 'Meins', 'zz-de')).stdout).to.include(
      'Where shop-locale-de has a text too, that one wins',
    );
  });

  it('takes a pack out, with its scope', () => {
    add(german('1.0.0', 'Hallo', '@acme/de'));
    expect(product.command('list', '--json').json.packs.map(({ name }) => name)).to.deep.equal(['@acme/de']);
    expect(product.command('add', '--remove', 'de', '--into', product.packs).stderr).to.include('It has @acme/de.');
    expect(product.command('add', '--remove', '@acme/de', '--into', product.packs).status).to.equal(0);
    expect(fs.readdirSync(product.packs)).to.deep.equal([]);
  });

  it('reaches a loader that caches for ever', async () => {
    process.env.LOCALEPACK_PATH = product.packs;
    try {
      const loader = loaderOf(shop({ 'en.json': SOURCE }));
      const title = () => loader.getBundle('shop.Messages', 'de').getString('title');
      expect(title()).to.equal(SOURCE.title);
      for (const text of ['Eins', 'Zwei']) {
        add(german('1.0.0', text));
        await until(() => title() === text);
      }
      product.command('add', '--remove', 'shop-locale-de');
      await until(() => title() === SOURCE.title);
    } finally {
      delete process.env.LOCALEPACK_PATH;
    }
  });

  const withFields = (fields) => packFiles('shop-locale-de', '2.0.0', { de: { title: 'Neu' } }, {}, fields);
  const manifestWith = (more) => withFields({ localepack: { provides: [{ service: 'shop.*' }], ...more } });
  const REFUSED = {
    'has code (index.mjs)': [packFiles('shop-locale-de', '2.0.0', {}, { with: 'index.mjs' })],
    'has code (resources/de.js)': [{ ...german('2.0.0'), 'resources/de.js': 'export default {}' }],
    'has code (binding.gyp)': [{ ...german('2.0.0'), 'binding.gyp': '{}' }],
    'install script "postinstall"': [withFields({ scripts: { postinstall: 'true' } })],
    'no name that a package may have: "../out"': [withFields({ name: '../out' })],
    'no name that a package may have: "@a/.."': [withFields({ name: '@a/..' })],
    'leads outside': [german('2.0.0'), [{ path: 'package/../../out.json', content: '{}' }]],
    'has a link': [german('2.0.0'), [{ path: 'package/resources/fr.json', type: 'SymbolicLink', linkpath: '../x' }]],
    'unpacks to more than': [{ ...german('2.0.0'), 'big.txt': Buffer.alloc(65 * 2 ** 20) }],
    '"plugins"': [manifestWith({ plugins: ['../../*'] })],
    'package.json is wrong': [manifestWith({ resources: '../..' })],
    'it is no pack': [{ 'package.json': { name: 'left-pad' } }],
    'resources/de.json:1 is broken': [{ ...german('2.0.0'), 'resources/de.json': '{ "title": ' }],
    'Add the ones that you want: shop-locale-de-2.0.0.tgz, acme-shop-locale-fr-2.0.0.tgz': [
      {
        'package.json': {
          name: 'shop-locales',
          dependencies: { 'shop-locale-de': '2.0.0', '@acme/shop-locale-fr': '2.0.0' },
          localepack: {},
        },
      },
    ],
  };
  for (const [reason, [files, others]] of Object.entries(REFUSED)) {
    it(`refuses, and writes nothing: ${reason}`, () => {
      const tarball = tarballFile(files, others);
      const first = product.command('add', tarball, '--into', product.packs);
      expect([first.status, fs.existsSync(product.packs)]).to.deep.equal([1, false]);
      expect(first.stderr).to.include(reason);
      write(product.packs, under('shop-locale-de', german('1.0.0')));
      const before = contentsOf(path.dirname(product.packs));
      const good = tarballFile(packFiles('shop-locale-pl', '1.0.0', { pl: { pay: 'Zapłać' } }));
      expect(product.command('add', good, tarball, '--into', product.packs).status).to.equal(1);
      expect(contentsOf(path.dirname(product.packs))).to.deep.equal(before);
    });
  }

  it("does not replace a folder that has someone's work, or another package", () => {
    for (const files of [{ ...german('1.0.0'), '.git/HEAD': 'x' }, german('1.0.0', 'Hallo', 'another')]) {
      product = shipped(output);
      const before = contentsOf(write(product.packs, under('shop-locale-de', files)));
      expect(add(german('2.0.0')).status).to.equal(1);
      expect(contentsOf(product.packs)).to.deep.equal(before);
    }
  });

  it('leaves one whole pack wherever it is killed, and the next run clears up', () => {
    const killer = write(product.directory, {
      'kill.cjs': `const fs = require('node:fs');
        const { renameSync } = fs;
        let left = Number(process.env.RENAMES);
        fs.renameSync = (...given) => (left-- ? renameSync(...given) : process.kill(process.pid, 'SIGKILL'));`,
    });
    for (let renames = 1; renames < 4; renames++) {
      add(german('1.0.0', 'Alt'));
      Object.assign(process.env, { RENAMES: renames, NODE_OPTIONS: `--require "${path.join(killer, 'kill.cjs')}"` });
      const { status } = add(german('2.0.0', 'Neu'));
      for (const name of ['RENAMES', 'NODE_OPTIONS']) delete process.env[name];
      expect(status).to.equal(null);
      const { layers } = product.command('explain', 'shop.Messages', 'title', '--locale', 'de', '--json').json;
      expect(layers[0].value).to.be.oneOf(['Alt', 'Neu']);
    }
    add(packFiles('shop-locale-pl', '1.0.0', { pl: { pay: 'Zapłać' } }));
    expect(fs.readdirSync(product.packs)).to.deep.equal(['shop-locale-de', 'shop-locale-pl']);
  });

  it('warns if the folder is not searched, or if no product uses the pack', () => {
    const other = packFiles('blog-de', '1.0.0', { de: { a: 'b' } }, { service: 'blog.*' });
    const { stdout, stderr } = product.command('add', tarballFile(other), '--into', 'elsewhere');
    expect(stdout).to.include('which no product in this folder uses');
    expect(stderr).to.include('only if its LOCALEPACK_PATH has');
  });
});

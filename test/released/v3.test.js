// v3/ is format version 3: what `release` and `create --term` wrote, and the output of `compile` with that term in it.
// Never regenerate it. Its German is model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, link, loaderOf, node, read, REPOSITORY, write } from '../support/fixtures.js';

const FIXTURES = path.join(REPOSITORY, 'test/released/v3');

function copyOf(name, directory = folder()) {
  fs.cpSync(path.join(FIXTURES, name), directory, { recursive: true });
  return directory;
}

const withNewSource = (directory) =>
  write(directory, { 'locales/en.json': read(directory, 'locales/en.json').replace('"Delete"', '"Move to trash"') });

describe('what format version 3 wrote', () => {
  it("serves a released pack, and skips the texts that its record says are another release's", () => {
    const directory = copyOf('shop');
    fs.rmSync(path.join(directory, 'locales/de.json'));
    copyOf('shop-locale-de', path.join(directory, 'node_modules/shop-locale-de'));
    const texts = () => {
      const bundle = loaderOf(directory, { onWarning() {} }).getBundle('shop.Messages', 'de');
      return [bundle.getString('delete'), bundle.getString('open')];
    };
    expect(texts()).to.eql(['Löschen', 'Öffnen']);
    withNewSource(directory);
    expect(texts()).to.eql(['Move to trash', 'Öffnen']);
  });

  it('knows from the lock file which translation a new source text makes stale', () => {
    const stale = (directory) =>
      cli(directory, 'check', '--json').json.problems.flatMap(({ code, key }) =>
        code === 'STALE_TRANSLATION' ? key : [],
      );
    expect([stale(copyOf('shop')), stale(withNewSource(copyOf('shop')))]).to.eql([[], ['delete']]);
  });

  it('applies the terms of a pack', () => {
    const directory = copyOf('shop');
    const manifest = { ...JSON.parse(read(directory, 'package.json')), dependencies: { 'acme-wording': '*' } };
    copyOf('acme-wording', path.join(write(directory, { 'package.json': manifest }), 'node_modules/acme-wording'));
    const bundle = loaderOf(directory, { strict: true }).getBundle('shop.Messages', 'de');
    expect(bundle.format('welcome', { name: 'Ana' })).to.equal("Willkommen bei Bob's {shop}, Ana!");
  });

  for (const target of ['node', 'browser']) {
    it(`serves a replacement as plain text from register.js for the target ${target}`, () => {
      const directory = folder({
        'package.json': { name: 'deployed', type: 'module' },
        'main.js': `import './compiled/register.js';
          import { getBundleAsync } from 'localepack';
          console.log((await getBundleAsync('shop.Messages', 'de')).format('welcome', { name: 'Ana' }));`,
      });
      copyOf('compiled', path.join(link(directory, 'localepack'), 'compiled'));
      expect(node(directory, [`--conditions=${target}`, 'main.js'])).to.equal("Willkommen bei Bob's {shop}, Ana!");
    });
  }
});

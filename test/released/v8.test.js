// What format version 8 wrote: `missingKey` in a manifest and in the output of `compile`, strict types, and the compressed
// text that a plugin builds into a server. Never regenerate it. Its German is model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, folder, link, loaderOf, node, REPOSITORY, write } from '../support/fixtures.js';

function copy(name) {
  const directory = folder({ 'package.json': { type: 'module' } });
  fs.cpSync(path.join(REPOSITORY, 'test/released/v8', name), directory, { recursive: true });
  return link(directory, 'localepack');
}

const TEXT = 'Das ist Gang 7 des großen Ladens.|nothing';

describe('what format version 8 wrote', () => {
  it('is a manifest that gives a missing key as its text', () => {
    const bundle = loaderOf(copy('shop')).getBundle('shop.Messages', 'de');
    expect(['aisle7', 'nothing'].map((key) => bundle.format(key)).join('|')).to.equal(TEXT);
  });

  it('is a file of strict types that is still up to date', () => {
    expect(cli(copy('shop'), 'types', '--check').status).to.equal(0);
  });

  for (const [name, ...flags] of [
    ['plugin'],
    ['compiled'],
    ['compiled', '--conditions=browser'],
    ['compiled', '--conditions=workerd'],
  ]) {
    it(`registers the text in ${[name, ...flags].join(' ')}`, () => {
      const directory = write(copy(name), {
        'main.js': `import './register.js';
          import { getBundleAsync } from 'localepack';
          console.warn = () => {};
          const bundle = await getBundleAsync('shop.Messages', 'de');
          console.log(['aisle7', 'nothing'].map((key) => bundle.format(key)).join('|'));`,
      });
      expect(node(directory, [...flags, 'main.js'])).to.equal(TEXT);
    });
  }
});

// What format version 4 wrote: the folder of a served page, and the modules that `register.js` imports.
// Never regenerate it. Its German is model-written.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { packsResponse } from 'localepack/http';
import { folder, link, node, read, REPOSITORY, shopPack, write } from '../support/fixtures.js';

const RELEASED = path.join(REPOSITORY, 'test/released/v4');
const BUILD = path.join(RELEASED, 'served');

describe('what format version 4 wrote', () => {
  const names = fs.readdirSync(path.join(BUILD, 'localepack')).filter((name) => name !== 'build.json');
  async function answer(name, application) {
    const response = await packsResponse(new Request(`http://shop.test/localepack/${name}`), {
      build: BUILD,
      application,
    });
    return response.json();
  }
  const host = (packs) =>
    folder({ 'package.json': { name: 'host', localepack: { plugins: ['plugins/*'] } }, ...packs });

  it('is served in the format that its page reads', async () => {
    const application = host();
    expect(names).to.have.length(3);
    for (const name of names)
      expect(await answer(name, application), name).to.deep.equal(JSON.parse(read(BUILD, 'localepack', name)));
  });

  it('gains a language', async () => {
    const application = host(shopPack('fr', { 'fr.json': { files: 'fichiers' } }));
    const index = names.find((name) => name.startsWith('index.'));
    expect((await answer(index, application)).groups[0].chunks).to.include('fr');
    const [layer] = (await answer(index.replace('index', 'fr'), application)).bundles[0].layers;
    expect(layer).to.deep.include({ locale: 'fr', keys: [' files'], values: ['fichiers'] });
  });

  for (const conditions of [[], ['--conditions=browser']]) {
    it(`registers its text with ${conditions.join() || 'Node'}`, () => {
      const directory = link(folder({ 'package.json': { type: 'module' } }), 'localepack');
      fs.cpSync(path.join(RELEASED, 'compiled'), path.join(directory, 'compiled'), { recursive: true });
      write(directory, {
        'main.js': `import './compiled/register.js';
          import { getBundleAsync } from 'localepack';
          const de = await getBundleAsync('shop.Messages', 'de-AT');
          console.log([de.format('welcome', { name: 'Ana' }), de.format('day', { when: 0 }), de.format('files', { n: 2 }), de.getString('two lines'), de.getStringArray('steps')].join('|'));`,
      });
      expect(node(directory, [...conditions, 'main.js'])).to.equal(
        "Willkommen bei Bob's {shop}, Ana!|1. Jänner 1970|2 files|One\nTwo|Bob's {shop},Zahlen",
      );
    });
  }
});

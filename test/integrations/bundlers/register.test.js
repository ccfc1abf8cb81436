import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { app, BASE, cli, folder, link, node, pack, write } from '../../support/fixtures.js';

describe('register.js', () => {
  const FILES = { '': 'menu.open=Open\ntitle=Shop\nmenu.close=Close', _acme: 'title=Acme', _rival: 'title=Rival' };

  /** What a program prints with only the output of `compile`. */
  function printed(flags, script, conditions = []) {
    const directory = app(FILES, [pack('fr', { _fr: 'menu.open=Ouvrir' })]);
    expect(cli(directory, 'compile', '--out', 'out', ...flags).status).to.equal(0);
    const moved = link(folder({ 'package.json': { type: 'module' } }), 'localepack');
    fs.cpSync(path.join(directory, 'out'), path.join(moved, 'out'), { recursive: true });
    write(moved, { 'main.js': `import './out/register.js'; import * as localepack from 'localepack'; ${script}` });
    return node(moved, [...conditions, 'main.js']);
  }

  it('gives a server every layer, in order, and only the brandings that were named', () => {
    const script = `const loader = new localepack.BundleLoader();
      for (const branding of ['acme', 'rival']) console.log(JSON.stringify(loader.getBundle('${BASE}', 'fr', { branding }).toObject()));
      console.log([...loader.getBundle('${BASE}', 'en').keySet()].join())`;
    expect(printed(['--target', 'node', '--brandings', 'acme'], script).split('\n')).to.deep.equal([
      '{"title":"Acme","menu.open":"Ouvrir","menu.close":"Close"}',
      '{"menu.open":"Ouvrir","title":"Shop","menu.close":"Close"}',
      'menu.open,title,menu.close',
    ]);
  });

  it('gives a browser the winners, once their locale has loaded', () => {
    const script = `const get = () => localepack.getBundle('${BASE}', 'fr-CA');
      try { get() } catch (error) { console.log(error.code) }
      await localepack.loadLocale('fr-CA');
      console.log(get().explain('menu.open').map(({ value }) => value).join(), get().getString('menu.close'))`;
    expect(printed([], script, ['--conditions=browser'])).to.equal('ASYNC_REQUIRED\nOuvrir Close');
  });
});

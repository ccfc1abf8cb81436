import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { app, BASE, cli, codePack, loaderOf, pack, thrownBy, under, write } from '../../support/fixtures.js';

describe('requiredLocales', () => {
  it('makes a pack that is declared but absent a warning, an error when strict, and a failure of every tool', () => {
    const directory = app({ '': 'a=1' }, [pack('app-fr', { _fr: 'a=2' })], { manifest: { requiredLocales: ['fr'] } });
    const statuses = () =>
      [['check'], ['list'], ['compile', '--out', 'out']].map((args) => cli(directory, ...args).status);
    expect(statuses()).to.deep.equal([0, 0, 0]);
    fs.rmSync(path.join(directory, 'node_modules/app-fr'), { recursive: true });
    expect(statuses()).to.deep.equal([1, 1, 1]);

    const loader = loaderOf(directory);
    for (const tag of ['en', 'fr']) expect(loader.getBundle(BASE, tag).getString('a')).to.equal('1');
    expect(loader.warnings.map(({ code }) => code)).to.deep.equal(['MISSING_LOCALE']);
    expect(loader.warnings[0].message).to.match(/package\.json:9: The required locale fr .* not on the disk: app-fr$/);
    expect(thrownBy(() => loaderOf(directory, { strict: true }).getBundle(BASE, 'en')).code).to.equal('MISSING_LOCALE');
  });

  it('is met by any bundle in the language, and by nothing less, in the loader and the command alike', () => {
    const packs = [
      pack('some', { _de_DE: '', _fr: '', _zh_Hant: '', _sr: '' }),
      pack('unpublished', {}, { locales: ['ko'] }),
      codePack('code', 'export default { getBundle() {} }', { locales: ['ja'] }),
    ];
    const requiredLocales = 'en de zh-TW ja it fr-CA zh-CN sr-Latn ko'.split(' ');
    const files = { 'resources/Other.properties': '', 'resources/Other_it.properties': '' };
    const directory = app({ '': 'a=1' }, packs, { manifest: { requiredLocales }, files });
    const loader = loaderOf(directory);
    loader.getBundle(BASE, 'en');
    const named = (list) => list.flatMap(({ message }) => /required locale (\S+)/.exec(message)?.[1] ?? []).join(' ');
    expect(named(loader.warnings)).to.equal('fr-CA zh-CN sr-Latn ko');
    expect(named(cli(directory, 'check', '--json').json.problems)).to.equal('fr-CA zh-CN sr-Latn ko');
  });
});

describe('a pack that is not used', () => {
  it('is pointed out by list when it is in node_modules but not declared', () => {
    const directory = write(app({ '': 'a=1' }, [pack('de', { _de: 'a=3' })]), {
      ...under('node_modules/@x/fr', pack('@x/fr', { _fr: 'a=2' })),
      ...under('node_modules/foreign', pack('foreign', {}, { service: 'other.*' })),
    });
    expect(cli(directory, 'list', '--json').json.undeclared.map(({ name }) => name)).to.deep.equal(['@x/fr']);
    expect(cli(directory, 'list').stdout).to.include('undeclared @x/fr');
    expect(loaderOf(directory).getBundle(BASE, 'fr').getString('a')).to.equal('1');
  });

  it('can be left out of plugins with "!"', () => {
    const files = Object.assign(
      {},
      ...['new/a', 'new/b', 'old/c'].map((name) => under(`plugins/${name}`, pack(name.at(-1), { _fr: 'a=1' }))),
    );
    const used = (...plugins) =>
      loaderOf(app({}, [], { manifest: { plugins }, files }))
        .getBundle(BASE, 'fr')
        .explain('a')
        .map((layer) => layer.package)
        .join('');
    expect([
      used('plugins/*/*', '!plugins/old'),
      used('!./plugins/*/b/', 'plugins/*/*'),
      used('plugins/!(new)/*'),
    ]).to.deep.equal(['ab', 'ac', 'c']);
  });
});

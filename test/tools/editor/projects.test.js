// Where `localepack edit` runs, what it lists there, and the pack that it gives.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { x as extract } from 'tar';
import { startEditor, stopEditors } from '../../support/editor.js';
import {
  cli,
  filesOf,
  folder,
  install,
  loaderOf,
  read,
  rejectionOf,
  shop,
  shopPack,
  write,
} from '../../support/fixtures.js';

const SOURCE = { hello: 'Hello, {name}!', check: 'Check every {count} seconds', bye: 'Good bye for now' };
const textIn = (directory, locale, key) => loaderOf(directory).getBundle('shop.Messages', locale).getString(key);

/** Unpacks a tarball among the plugins of a product. */
function plugIn(product, bytes) {
  const [file, cwd] = [path.join(folder({ 'pack.tgz': bytes }), 'pack.tgz'), path.join(product, 'plugins/got')];
  fs.mkdirSync(cwd, { recursive: true });
  extract({ file, cwd, strip: 1, sync: true });
  return cwd;
}

describe('localepack edit', () => {
  afterEach(stopEditors);

  describe('in a consumer', () => {
    const product = () => shop({ 'en.json': SOURCE, 'de-DE.json': { hello: 'Hallo, {name}!' }, 'ar.json': {} });

    it('lists the languages with their progress, and takes a locale for the one that serves it', async () => {
      const editor = await startEditor(product());
      const project = await editor.read('project', { readers: 'en' });
      expect(project).to.deep.include({ product: 'shop', kind: 'product' });
      expect(project.languages.map(({ locale, direction }) => `${locale} ${direction}`)).to.deep.equal([
        'ar rtl',
        'de-DE ltr',
      ]);
      expect((await editor.read('list', { locale: 'de' })).language.locale).to.equal('de-DE');
      expect(await editor.read('progress', { locale: 'de' })).to.deep.equal({ total: 3, current: 1, wordsLeft: 7 });
      for (const locale of ['en', '../x', 'qqq-1'])
        expect((await rejectionOf(editor.read('list', { locale }))).status, locale).to.equal(404);
    });

    it('finds a language by any of its names', async () => {
      const editor = await startEditor(product());
      const names = {
        ukrain: 'uk',
        Українська: 'uk',
        日本語: 'ja',
        espanol: 'es',
        brazil: 'pt-BR',
        'sr-Latn': 'sr-Latn',
      };
      for (const [q, locale] of Object.entries(names))
        expect((await editor.read('languages', { q }))[0].locale, q).to.equal(locale);
    });

    it('searches by key, source, translation, and text from the screen', async () => {
      const editor = await startEditor(product());
      const queries = {
        bye: 'bye',
        'good NOW': 'bye',
        hallo: 'hello',
        'Hallo, Ana!': 'hello',
        'Check every 60 seconds': 'check',
      };
      for (const [q, key] of Object.entries(queries))
        expect((await editor.read('search', { locale: 'de', q }))[0], q).to.equal(`shop.Messages:${key}`);
      expect(await editor.read('search', { locale: 'de', q: 'zebra' })).to.deep.equal([]);
    });

    it('gives a language as a pack, and writes none into the project', async () => {
      const directory = product();
      const editor = await startEditor(directory);
      const other = shop({ 'en.json': SOURCE });
      plugIn(other, await editor.download('pack', { locale: 'de' }));
      expect(textIn(other, 'de', 'hello')).to.equal('Hallo, {name}!');
      expect(fs.readdirSync(directory)).to.deep.equal(['locales', 'package.json']);
    });
  });

  describe('in an empty folder', () => {
    it('starts a pack, in which only the gaps of the product are to do', async () => {
      const product = shop({ 'en.json': SOURCE, 'de.json': { hello: 'Hallo, {name}!' } });
      const directory = folder();
      const editor = await startEditor(directory, ['--consumer', product]);
      expect((await editor.read('project', { readers: '' })).kind).to.equal('new');
      expect(fs.readdirSync(directory)).to.deep.equal([]);
      await editor.write('addLanguage', { locale: 'de' });
      expect(await editor.states('de')).to.deep.equal({ hello: 'current', check: 'missing', bye: 'missing' });
      expect((await editor.open('de', 'hello')).origin).to.deep.equal({ kind: 'package', name: 'shop' });
      await editor.save('de', 'bye', 'Tschüss');
      await editor.save('uk', 'bye', 'Бувай');

      const pack = plugIn(product, await editor.download('pack', { locale: 'de' }));
      expect(fs.readdirSync(pack)).not.to.include('.localepack');
      expect(['hello', 'bye'].map((key) => textIn(product, 'de', key))).to.deep.equal(['Hallo, {name}!', 'Tschüss']);
      expect(textIn(product, 'uk', 'bye')).to.equal('Бувай');
      expect(cli(product, 'check').status).to.equal(0);

      await editor.stop();
      const again = await startEditor(directory, ['--consumer', product]);
      expect((await again.states('de')).bye).to.equal('current');
    });

    it('gives the pack a folder of its own among other things, and finds it there again', async () => {
      const product = shop({ 'en.json': SOURCE });
      const directory = folder({ 'notes.txt': '' });
      const editor = await startEditor(directory, ['--consumer', product]);
      await editor.write('addLanguage', { locale: 'uk' });
      await editor.save('uk', 'bye', 'Бувай');
      expect(fs.readdirSync(directory)).to.deep.equal(['notes.txt', 'shop-locale-uk']);
      expect((await (await startEditor(directory, ['--consumer', product])).states('uk')).bye).to.equal('current');
    });

    it('says what it needs without --consumer', () => {
      const { status, stderr } = cli(folder(), 'edit', '--no-open');
      expect([status, stderr]).to.satisfy(() => status === 2 && stderr.includes('--consumer <package>'));
    });
  });

  it('edits a pack, and notices a change of the product while it runs', async () => {
    const product = shop({ 'en.json': SOURCE }, {}, shopPack('fr', { 'fr.json': {} }));
    const editor = await startEditor(path.join(product, 'plugins/fr'));
    await editor.save('fr', 'bye', 'Au revoir');
    expect(JSON.parse(read(product, 'plugins/fr/resources/fr.json'))).to.deep.equal({ bye: 'Au revoir' });
    write(product, { 'locales/en.json': { bye: 'Farewell', more: 'More' } });
    expect(await editor.states('fr')).to.deep.equal({ bye: 'stale', more: 'missing' });
  });

  it('has its own words from a pack, in the language of its reader', async () => {
    const pack = folder();
    const translator = await startEditor(pack, ['--consumer', 'localepack-editor']);
    await translator.write('addLanguage', { locale: 'de' });
    await translator.save('de', 'close', 'Schließen', { baseName: 'localepack.Editor' });
    expect(cli(pack, 'status', '--json').json.locales[0].current).to.equal(1);

    const directory = install(shop({ 'en.json': SOURCE }), filesOf(pack));
    const editor = await startEditor(directory);
    expect(JSON.stringify((await editor.read('project', { readers: 'de-AT,en' })).words)).to.include('Schließen');
    expect(await editor.read('project', { readers: 'fr' })).not.to.have.property('words');
    expect(cli(directory, 'check').stdout).not.to.include('UNUSED_PACK');
  });
});

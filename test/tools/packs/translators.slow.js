import fs from 'node:fs';
import { expect } from 'chai';
import { app, BASE, cli, loaderOf, read, resources, shop, shopPack, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const staleIn = (directory, ...args) =>
  cli(directory, 'check', ...args, '--json').json.problems.map(({ code, key }) => `${code} ${key}`);

describe("create and sync, in each of a consumer's formats", () => {
  const source = (text, more) => ({ 'en.json': { menu: { delete: text, ...more }, hi: 'Hi -- <you> & "{name}"' } });
  // How a translator fills in the first entry.
  const translators = {
    json: (text) => text.replace('null', '"Supprimer"'),
    arb: (text) => text.replace('""', '"Supprimer"'),
    properties: (text) => text.replace('# menu.delete = Delete file', 'menu.delete = Supprimer'),
    xml: (text) => text.replace(/<!-- (<entry key="menu.delete">)Delete file(<.entry>) -->/, '$1Supprimer$2'),
    po: (text) => text.replace('"Delete file"\nmsgstr ""', '"Delete file"\nmsgstr "Supprimer"'),
  };
  for (const [format, translate] of Object.entries(translators)) {
    it(`write ${format} that serves once it is filled in, and tell when it has gone stale`, () => {
      const directory = shop(source('Delete file'));
      const texts = () => loaderOf(directory, { strict: true }).getBundle(NAME, 'fr').toObject();
      const english = texts();
      const [file] = cli(
        directory,
        'create',
        'fr',
        '--out',
        'plugins/fr',
        '--json',
        ...(format === 'json' ? [] : ['--format', format]),
      ).json.files;
      expect([file.endsWith(`fr.${format}`), texts()]).to.deep.equal([true, english]);
      write(directory, { [file]: translate(read(directory, file)) });
      expect([texts(), staleIn(directory)]).to.deep.equal([{ ...english, 'menu.delete': 'Supprimer' }, []]);

      write(directory, { 'locales/en.json': source('Delete all files', { undo: 'Undo' })['en.json'] });
      const sync = (...args) => cli(directory, 'sync', 'plugins/fr', '--json', ...args).json;
      expect([sync().files[0].keys, sync()]).to.deep.equal([['menu.undo'], { files: [], accepted: 0, stale: 1 }]);
      expect(staleIn(directory, 'plugins/fr')).to.deep.equal(['STALE_TRANSLATION menu.delete']);
      expect(cli(directory, 'list', '--json').json.packs[0].provides[0].stale).to.equal(1);

      expect(sync('--accept', 'menu.delete')).to.include({ accepted: 1, stale: 0 });
      expect([texts()['menu.delete'], texts()['menu.undo'], staleIn(directory)]).to.deep.equal([
        'Supprimer',
        'Undo',
        [],
      ]);
    });
  }

  it("show a Java consumer's text and comments in PO", () => {
    const directory = app({ '': '# On the button.\nok=Fine' });
    const [file] = cli(directory, 'create', 'fr', '--format', 'po', '--json').json.files;
    expect(read(directory, file)).to.include('#. On the button.\nmsgctxt "ok"\nmsgid "Fine"\nmsgstr ""');
  });

  it("keep a PO consumer's contexts and plurals", () => {
    const entries =
      'msgctxt "menu"\nmsgid "Open"\nmsgstr ""\n\nmsgid "file"\nmsgid_plural "files"\nmsgstr[0] ""\nmsgstr[1] ""\n';
    const directory = shop({ 'en.po': entries });
    expect(read(directory, cli(directory, 'create', 'fr', '--json').json.files[0]))
      .to.include(entries)
      .and.not.include('X-Localepack');
  });

  it("give i18next's plurals the forms of the language", () => {
    const directory = shop({ 'en.json': { a: { n_one: '1', n_other: '2' } } }, { syntax: 'i18next', empty: 'missing' });
    const made = (tag) => JSON.parse(read(directory, cli(directory, 'create', tag, '--json').json.files[0])).a;
    expect([made('ja'), made('ru')]).to.deep.equal([
      { n_other: '' },
      { n_one: '', n_few: '', n_many: '', n_other: '' },
    ]);
  });

  it('add to JSON as it was saved, and change nothing else', () => {
    const saved = '\ufeff{\r\n\t"m": {\r\n\t\t"a":  "é"\r\n\t},\r\n\t"e": { }\r\n}';
    const pack = shopPack('fr', { 'fr.json': Buffer.from(saved, 'utf16le') });
    const directory = shop({ 'en.json': { m: { a: '1', b: '2' }, e: { c: '3' }, n: { d: ['4'] } } }, {}, pack);
    cli(directory, 'sync', 'plugins/fr');
    expect(fs.readFileSync(`${directory}/plugins/fr/resources/fr.json`, 'utf16le')).to.equal(
      '\ufeff{\r\n\t"m": {\r\n\t\t"a":  "é",\r\n\t\t"b": null\r\n\t},\r\n\t"e": {\r\n\t\t"c": null\r\n\t},\r\n\t"n": {\r\n\t\t"d": null\r\n\t}\r\n}',
    );
  });
});

describe('the record of source texts', () => {
  it('is made by split, and by the first sync of a pack that has none', () => {
    const directory = app({ '': 'a=1' }, [], {
      manifest: { plugins: ['out/app-locale-*'] },
      files: { 'java/com/example/Messages.properties': 'a=1', 'java/com/example/Messages_fr.properties': 'a=un' },
    });
    const change = (text) => write(directory, resources({ '': `a=${text}` }));
    cli(directory, 'split', 'java', '--name', 'app', '--out', 'out');
    change(2);
    expect(staleIn(directory)).to.deep.equal(['STALE_TRANSLATION a']);

    fs.rmSync(`${directory}/out/app-locale-fr/resources/.localepack-sources.json`);
    expect(staleIn(directory)).to.deep.equal([]);
    cli(directory, 'sync', 'out/app-locale-fr');
    change(3);
    expect([staleIn(directory), loaderOf(directory).getBundle(BASE, 'fr').getString('a')]).to.deep.equal([
      ['STALE_TRANSLATION a'],
      'un',
    ]);
    expect(cli(directory, 'sync', 'out/app-locale-fr', '--accept', 'typo').status).to.equal(2);
  });
});

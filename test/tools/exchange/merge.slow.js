// What import does with a file that comes back, which is the same in every format.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { changed, EXCHANGE_FORMATS, exported, filled, imported } from '../../support/exchange.js';
import { cli, contentsOf, loaderOf, read, shop, shopPack, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const FILES = 'You have {n, plural, =0 {no files} one {# file} other {# files}}.';
const SOURCE = { save: 'Save', del: 'Delete', hi: 'Hello, {name}!', files: FILES };
const project = (files) => shop({ 'en.json': SOURCE, ...files }, { syntax: 'formatjs' });
const textsOf = (directory, locale) => JSON.parse(read(directory, `locales/${locale}.json`));
const statesOf = (directory, locale) =>
  Object.fromEntries(
    cli(directory, 'status', '--locale', locale, '--json').json.rows.map(({ key, state }) => [key, state]),
  );

for (const format of EXCHANGE_FORMATS) {
  describe(`a ${format} file that comes back`, () => {
    it('changes no byte if nobody has touched it, whatever the states of its texts', () => {
      const directory = project({
        'pl.json': { save: ' Zapisz\n', del: 'Usuń', hi: 'Cześć, {name', files: '{n,plural,one{plik}other{# plików}}' },
      });
      cli(directory, 'sync');
      write(directory, { 'locales/en.json': { ...SOURCE, del: 'Archive' } });
      const before = contentsOf(directory);
      expect(imported(directory, exported(directory, 'pl', format))).to.eql({
        status: 0,
        imported: 0,
        unchanged: 4,
        refused: [],
      });
      expect(contentsOf(directory)).to.eql(before);
    });

    it('gives a new language its file, and a plural the forms that it needs', () => {
      const directory = project();
      const file = filled(
        exported(directory, 'pl', format, '--todo'),
        format,
        (source, name) => `${source} ${/\[(.*)\]/.exec(name)?.[1] ?? 'pl'}`,
      );
      const before = contentsOf(directory);
      expect(imported(directory, file, '--dry-run')).to.include({ status: 0, imported: 4 });
      expect(contentsOf(directory)).to.eql(before);

      expect(imported(directory, file)).to.include({ status: 0, imported: 4 });
      const bundle = loaderOf(directory).getBundle(NAME, 'pl');
      expect([0, 1, 2, 5].map((n) => bundle.format('files', { n }))).to.eql([
        'You have no files. =0',
        'You have 1 file. one',
        'You have 2 files. few',
        'You have 5 files. many',
      ]);
      expect(statesOf(directory, 'pl')).to.eql({});
      expect(imported(directory, file)).to.include({ status: 0, imported: 0, unchanged: 4 });
    });

    it('comes in as stale where the source has changed since', () => {
      const directory = project({ 'de.json': {} });
      const file = filled(exported(directory, 'de', format), format, { del: 'Löschen', save: 'Speichern' });
      write(directory, { 'locales/en.json': { ...SOURCE, del: 'Archive' } });
      expect(imported(directory, file)).to.include({ status: 0, imported: 2 });
      expect(statesOf(directory, 'de')).to.eql({ del: 'stale', hi: 'missing', files: 'missing' });

      const again = exported(directory, 'de', format, '--todo');
      expect(read(again)).to.include('the source text has changed. It was: Delete').and.not.include('Speichern');
      imported(directory, filled(again, format, { del: 'Archivieren' }));
      expect(statesOf(directory, 'de')).to.not.have.property('del');
    });

    it('is merged with what has been done meanwhile, and one bad unit costs only itself', () => {
      const directory = project({
        'pl.json': { save: 'Zapisz', del: 'Usuń', files: '{n, plural, one {plik} few {pliki} other {plików}}' },
      });
      const file = filled(exported(directory, 'pl', format), format, {
        del: 'Skasuj',
        hi: 'Cześć, {nazwa',
        'files[few]': 'dwa pliki',
      });
      write(directory, { 'locales/pl.json': { ...textsOf(directory, 'pl'), save: 'Zachowaj', del: 'Wyrzuć' } });
      const { status, refused, imported: count } = imported(directory, file);
      expect([status, count]).to.eql([1, 1]);
      expect(refused.map(({ baseName, key, locale }) => [baseName, key, locale])).to.have.deep.members([
        [NAME, 'del', 'pl'],
        [NAME, 'hi', 'pl'],
      ]);
      expect(refused.find(({ key }) => key === 'del').reason).to.include('Wyrzuć');
      expect(textsOf(directory, 'pl')).to.eql({
        save: 'Zachowaj',
        del: 'Wyrzuć',
        files: '{n, plural, one {plik} few {dwa pliki} other {plików}}',
      });
    });

    it('leaves a plural stale until each form with a new source text is done', () => {
      const directory = project({ 'de.json': { files: '{n, plural, =0 {keine} one {# Datei} other {# Dateien}}' } });
      cli(directory, 'sync');
      write(directory, { 'locales/en.json': { ...SOURCE, files: FILES.replaceAll('# file', '# folder') } });
      const deliver = (texts) => imported(directory, filled(exported(directory, 'de', format), format, texts));
      deliver({ 'files[one]': 'ein Ordner' });
      expect(statesOf(directory, 'de').files).to.equal('stale');
      deliver({ 'files[one]': '# Ordner', 'files[other]': '# Ordner' });
      expect(statesOf(directory, 'de')).to.not.have.property('files');
    });

    it('replaces newer work only with --force, and warns of what check would', () => {
      const directory = project({ 'de.json': {} });
      const file = filled(exported(directory, 'de', format), format, { hi: 'Hallo!' });
      write(directory, { 'locales/de.json': { hi: 'Hi, {name}!' } });
      expect(imported(directory, file).refused[0].reason).to.include('--force');
      expect(cli(directory, 'import', file, '--force').stderr).to.include('{name}');
      expect(textsOf(directory, 'de')).to.eql({ hi: 'Hallo!' });
    });

    it('from an override has what readers get, and only what is reworded goes into that override', () => {
      const german = { save: 'Speichern', files: '{n, plural, one {# Datei} other {# Dateien}}' };
      const directory = write(project({ 'de.json': german }), shopPack('acme', { 'de.json': {} }, { priority: 100 }));
      const pack = path.join(directory, 'plugins/acme');
      const file = filled(exported(pack, 'de', format), format, { 'files[one]': 'ein Dokument' });
      expect(read(file)).to.include('Speichern');
      expect(imported(directory, file).error.message).to.include('from an override');
      expect(imported(pack, file)).to.include({ status: 0, imported: 1 });
      expect(JSON.parse(read(pack, 'resources/de.json'))).to.eql({
        files: german.files.replace('# Datei', 'ein Dokument'),
      });
    });

    it('deletes nothing for an empty target', () => {
      const directory = project({ 'de.json': { save: 'Speichern' } });
      const file = filled(exported(directory, 'de', format), format, () => '');
      expect(imported(directory, file)).to.include({ status: 0, imported: 0 });
      expect(textsOf(directory, 'de')).to.eql({ save: 'Speichern' });
    });

    it('changes nothing if it is cut, or for another project or language', () => {
      const directory = project({ 'de.json': {}, 'fr.json': {} });
      const before = contentsOf(directory);
      const delivery = () => filled(exported(directory, 'de', format), format, (source) => `${source} de`);
      const refusal = (file, where = directory, ...flags) => {
        const { status, stderr } = cli(where, 'import', file, ...flags);
        expect(status).to.be.above(0);
        return stderr;
      };
      expect(refusal(changed(delivery(), (text) => text.slice(0, text.lastIndexOf('You have') + 5)))).to.include(
        'Nothing was imported',
      );
      const relabelled = changed(delivery(), (text) => text.replace(/(?<=(?:ge|Lang)="|Language: |"en",")de/, 'fr'));
      expect(refusal(relabelled)).to.include('another language');
      expect(refusal(delivery(), directory, '--locale', 'fr')).to.include('is in de');
      expect(contentsOf(directory)).to.eql(before);

      const other = project({ 'de.json': {} });
      write(other, { 'package.json': { ...JSON.parse(read(other, 'package.json')), name: 'bazaar' } });
      expect(refusal(delivery(), other)).to.include('another project');
      expect(refusal(delivery(), shop({ 'en.json': { save: 'Erase all' } }))).to.include('another project');
    });

    it('goes into a pack, and leaves the consumer alone', () => {
      const directory = project();
      cli(directory, 'create', 'de', '--out', 'plugins/de');
      const pack = path.join(directory, 'plugins/de');
      const file = filled(exported(pack, 'de', format), format, { save: 'Speichern' });
      expect(imported(pack, file)).to.include({ status: 0, imported: 1 });
      expect(loaderOf(directory).getBundle(NAME, 'de').format('save')).to.equal('Speichern');
      expect(fs.readdirSync(path.join(directory, 'locales'))).to.eql(['en.json']);
    });

    it('does not reach the readers of a pack if it is late, though sync has run meanwhile', () => {
      const directory = project();
      cli(directory, 'create', 'de', '--out', 'plugins/de');
      const pack = path.join(directory, 'plugins/de');
      const file = filled(exported(pack, 'de', format), format, { del: 'Löschen' });
      cli(write(directory, { 'locales/en.json': { ...SOURCE, del: 'Archive' } }), 'sync', pack);
      expect(imported(pack, file)).to.include({ imported: 1 });
      expect(loaderOf(directory).getBundle(NAME, 'de').format('del')).to.equal('Archive');
    });

    it('is not replaced by another export before it is imported', () => {
      const directory = project();
      const file = filled(exported(directory, 'de', format), format, { save: 'Speichern' });
      const again = () => cli(directory, 'export', '--locale', 'de', '--format', format, '--out', file);
      expect(again().stderr).to.include('not imported yet');
      imported(directory, file);
      expect(again().status).to.equal(0);
    });
  });
}

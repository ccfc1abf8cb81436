// A save, a conflict, an import, and the way back from each.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { startEditor, stopEditors } from '../../support/editor.js';
import { EXCHANGE_FORMATS, filled } from '../../support/exchange.js';
import { cli, folder, read, rejectionOf, shop, write } from '../../support/fixtures.js';
import { FORMATS } from '../../support/formats.js';

const SOURCE = { a: 'One', b: 'Two', c: 'Three' };
const GERMAN = { a: 'Eins', b: 'Zwei' };
const germanIn = (directory) => JSON.parse(read(directory, 'locales/de.json'));
const linesOnlyIn = (first, second) => first.split('\n').filter((line) => !second.split('\n').includes(line));

async function started(files = { 'en.json': SOURCE, 'de.json': GERMAN }, manifest) {
  const directory = shop(files, manifest);
  cli(directory, 'sync');
  return { directory, editor: await startEditor(directory) };
}

describe('a save in the editor', () => {
  afterEach(stopEditors);

  for (const [extension, textOf] of Object.entries(FORMATS))
    it(`changes one line of a .${extension} file, and undo gives its bytes back`, async () => {
      const { directory, editor } = await started({
        [`en.${extension}`]: textOf(SOURCE),
        [`de.${extension}`]: textOf(GERMAN),
      });
      const [file, lock] = [`locales/de.${extension}`, 'localepack.lock'];
      const [before, lockBefore] = [read(directory, file), fs.existsSync(path.join(directory, lock))];
      const { batch } = await editor.save('de', 'a', 'Ein Stück');
      expect(linesOnlyIn(read(directory, file), before)).to.have.length(1);
      expect(linesOnlyIn(before, read(directory, file))).to.have.length(1);
      expect(fs.existsSync(path.join(directory, lock))).to.equal(lockBefore);
      expect((await editor.write('undo', { batch })).undone).to.have.length(1);
      expect(read(directory, file)).to.equal(before);
    });

  it('is outdated if that text or its source has changed, and merges with changes to others', async () => {
    const { directory, editor } = await started();
    const [a, b, c] = await Promise.all(['a', 'b', 'c'].map((key) => editor.open('de', key)));
    const revision = await editor.read('revision');
    write(directory, { 'locales/de.json': { ...GERMAN, a: 'Uno' }, 'locales/en.json': { ...SOURCE, c: 'Four' } });
    expect(await editor.read('revision')).not.to.equal(revision);
    expect([(await a.save('Mein')).outcome, (await c.save('Drei')).outcome]).to.deep.equal(['outdated', 'outdated']);
    expect((await b.save('Zwo')).outcome).to.equal('saved');
    expect(germanIn(directory)).to.deep.equal({ a: 'Uno', b: 'Zwo' });
  });

  it('loses nothing when two editors and many saves meet', async () => {
    const source = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`k${index}`, `Text ${index}`]));
    const { directory, editor } = await started({ 'en.json': source, 'de.json': {} });
    const editors = [editor, await startEditor(directory)];
    const keys = Object.keys(source);
    const results = await Promise.all(keys.map((key, at) => editors[at % 2].save('de', key, `Neu ${key}`)));
    expect(results.map(({ outcome }) => outcome)).to.deep.equal(keys.map(() => 'saved'));
    expect(germanIn(directory)).to.deep.equal(Object.fromEntries(keys.map((key) => [key, `Neu ${key}`])));

    const both = await Promise.all(editors.map((each) => each.open('de', 'k0')));
    const outcomes = await Promise.all(both.map(async (text, at) => (await text.save(`Von ${at}`)).outcome));
    expect(outcomes).to.have.members(['saved', 'outdated']);
    expect(germanIn(directory).k0).to.equal(`Von ${outcomes.indexOf('saved')}`);
  });

  it('starts the file of a new language, and removes a text whose boxes are empty', async () => {
    const { directory, editor } = await started();
    await editor.save('pt-BR', 'a', 'Um');
    expect(JSON.parse(read(directory, 'locales/pt-BR.json'))).to.deep.equal({ a: 'Um' });
    expect((await editor.save('de', 'a', '')).outcome).to.equal('removed');
    expect((await editor.states('de')).a).to.equal('missing');
    expect((await editor.save('de', 'c', '')).outcome).to.equal('unchanged');
  });

  it('says which file cannot be read, leaves it alone, and goes on once it is mended', async () => {
    const { directory, editor } = await started();
    const text = await editor.open('de', 'a');
    write(directory, { 'locales/de.json': '{\n"a": "Eins",\n<<<<<<< HEAD\n' });
    expect((await rejectionOf(text.save('Mein'))).message).to.match(/de\.json:3/);
    expect(read(directory, 'locales/de.json')).to.include('<<<<<<<');
    write(directory, { 'locales/de.json': GERMAN });
    expect((await text.save('Mein')).outcome).to.equal('saved');
  });

  it('keeps every wording, and its history out of git', async () => {
    const { directory, editor } = await started();
    await editor.save('de', 'a', 'Ein');
    await editor.save('de', 'a', 'Eine');
    const versions = await editor.read('versions', (await editor.open('de', 'a')).place);
    expect(versions.map(({ typing }) => typing.texts[''])).to.deep.equal(['Eine', 'Ein', 'Eins']);
    expect((await editor.read('history', { locale: 'de' })).map(({ first }) => first.after)).to.deep.equal([
      'Eine',
      'Ein',
    ]);
    expect(read(directory, '.localepack/.gitignore')).to.equal('*\n');
  });

  describe('is undone', () => {
    it('unless the text has been changed again', async () => {
      const { directory, editor } = await started();
      const { batch } = await editor.save('de', 'a', 'Ein');
      await editor.save('de', 'a', 'Eine');
      expect(await editor.write('undo', { batch })).to.deep.include({ undone: [], changedSince: 1 });
      expect(germanIn(directory).a).to.equal('Eine');
    });

    it('so that a fuzzy entry is as it was', async () => {
      const fuzzy = FORMATS.po(GERMAN).replace('msgid "a"', '# Check this\n#, fuzzy, no-wrap\nmsgid "a"');
      const { directory, editor } = await started({ 'en.po': FORMATS.po(SOURCE), 'de.po': fuzzy });
      const before = read(directory, 'locales/de.po');
      await editor.write('undo', await editor.save('de', 'a', 'Neu'));
      expect(read(directory, 'locales/de.po')).to.equal(before);
    });

    it('so that a stale text is stale again', async () => {
      const { directory, editor } = await started();
      write(directory, { 'locales/en.json': { ...SOURCE, a: 'A single one', b: 'A pair' } });
      const batches = [await editor.save('de', 'a', 'Ein einziges'), await editor.save('de', 'b')];
      expect(await editor.states('de')).to.deep.include({ a: 'current', b: 'current' });
      for (const { batch } of batches) await editor.write('undo', { batch });
      expect(germanIn(directory)).to.deep.equal(GERMAN);
      expect(await editor.states('de')).to.deep.include({ a: 'stale', b: 'stale' });
      expect((await editor.open('de', 'a')).boxes[0].earlierSource).to.equal('One');
    });

    it('so that a text whose source has changed since is stale', async () => {
      const { directory, editor } = await started();
      const { batch } = await editor.save('de', 'a', 'Ein');
      write(directory, { 'locales/en.json': { ...SOURCE, a: 'Nobody' } });
      await editor.write('undo', { batch });
      expect([germanIn(directory).a, (await editor.states('de')).a]).to.deep.equal(['Eins', 'stale']);
    });
  });

  for (const format of EXCHANGE_FORMATS)
    it(`can be a whole ${format} file that was exported, which is undone as one`, async () => {
      const { directory, editor } = await started();
      const name = `de.${format.replace(/xliff2?/, 'xlf')}`;
      const file = path.join(folder({ [name]: await editor.download('export', { locale: 'de', format }) }), name);
      filled(file, format, { a: 'Uno', b: 'Dos', c: 'Tres' });
      await editor.save('de', 'b', 'Zwo');
      const result = await editor.upload(name, fs.readFileSync(file));
      expect(result).to.deep.include({ imported: 2, conflicts: 1 });
      expect(result.refused[0].reason).not.to.include('--');
      expect(germanIn(directory)).to.deep.equal({ a: 'Uno', b: 'Zwo', c: 'Tres' });
      await editor.write('undo', { batch: result.batch });
      expect(germanIn(directory)).to.deep.equal({ a: 'Eins', b: 'Zwo' });
      expect((await editor.upload(name, fs.readFileSync(file), { force: 'yes' })).imported).to.equal(3);
    });

  it('refuses a file that is none of these, by its name', async () => {
    const { editor } = await started();
    const error = await rejectionOf(editor.upload('holiday.docx', 'PK\x03\x04'));
    expect([error.status, error.message]).to.satisfy(
      ([status, text]) => status === 422 && text.includes('holiday.docx'),
    );
  });
});

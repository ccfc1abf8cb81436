// What the editor shows for a text, and what it makes of what is typed.
import { expect } from 'chai';
import { startEditor, stopEditors, textOfPieces } from '../../support/editor.js';
import { cli, contentsOf, loaderOf, read, shop, write } from '../../support/fixtures.js';

const format = (directory, locale, key, values) =>
  loaderOf(directory).getBundle('shop.Messages', locale).format(key, values);
const codesOf = ({ faults }) => faults.map(({ severity, code }) => `${severity} ${code}`);
const sentencesOf = ({ previews }) => previews.map(({ pieces }) => textOfPieces(pieces));

const UKRAINIAN = ['файл', 'файли', 'файлів', 'файлу'];
const PO_PLURAL = `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\n"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""
`;

describe("the editor's boxes", () => {
  after(stopEditors);

  const PLURALS = {
    formatjs: [{ 'en.json': { files: 'In {folder}: {count, plural, one {# file} other {# files}}' } }, 'files', '#'],
    java: [{ 'en.properties': 'files={count, plural, one {# file} other {# files}}\n' }, 'files', '#'],
    i18next: [{ 'en.yaml': 'files_one: "{{count}} file"\nfiles_other: "{{count}} files"\n' }, 'files', '{{count}}'],
    printf: [{ 'en.pot': PO_PLURAL }, '%d file', '%d'],
  };
  for (const [syntax, [files, key, count]] of Object.entries(PLURALS))
    it(`are one for each plural form of the language, in ${syntax}`, async () => {
      const directory = shop(files, { syntax });
      const text = await (await startEditor(directory)).open('uk', key);
      expect(text.boxes.slice(0, 3).map(({ counts }) => counts[0])).to.deep.equal([1, 2, 0]);
      expect(text.codes).to.include(count);
      const start = syntax === 'formatjs' ? '{folder}: ' : '';
      const typed = Object.fromEntries(text.boxes.map(({ form }, at) => [form, `${start}${count} ${UKRAINIAN[at]}`]));
      const review = await text.review(typed);
      expect(review.faults).to.deep.equal([]);
      expect(sentencesOf(review)[0]).to.match(/21 файл$/);
      expect((await text.save(typed)).outcome).to.equal('saved');
      const results = [21, 3, 11].map((number) =>
        format(directory, 'uk', key, { count: number, 0: number, folder: 'A' }),
      );
      expect(results.map((each) => each.replace('A: ', ''))).to.deep.equal(['21 файл', '3 файли', '11 файлів']);
      expect(cli(directory, 'check').status).to.equal(0);
    });

  it("follow vue-i18n's own rule, and a catalogue's", async () => {
    const vue = shop({ 'en.json': { files: 'no files | one file | {n} files' } }, { syntax: 'vue-i18n' });
    const text = await (await startEditor(vue)).open('de', 'files');
    const typed = Object.fromEntries(text.boxes.map(({ form }, at) => [form, ['keine', 'eine', '{n} | mehr'][at]]));
    expect((await text.save(typed)).outcome).to.equal('saved');
    expect([0, 1, 7].map((n) => format(vue, 'de', 'files', { n }))).to.deep.equal(['keine', 'eine', '7 | mehr']);

    const header = '"Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=(n > 4);\\n"';
    const own = shop({ 'en.pot': PO_PLURAL, 'uk.po': `msgid ""\nmsgstr ${header}\n` }, { syntax: 'printf' });
    const { boxes } = await (await startEditor(own)).open('uk', '%d file');
    expect(boxes.map(({ counts }) => counts[0])).to.deep.equal([0, 5]);
  });

  it("let a sentence go on straight after one of vue-i18n's links", async () => {
    const directory = shop({ 'en.json': { go: 'Press @:save now', save: 'Save' } }, { syntax: 'vue-i18n' });
    await (await startEditor(directory)).save('de', 'go', 'Drücke @:save, dann @:save.');
    expect(format(directory, 'de', 'go')).to.equal('Drücke Save, dann Save.');
  });

  describe('in FormatJS', () => {
    let directory, editor;
    before(async () => {
      const source = {
        open: 'Open {name}',
        link: 'Read <a>the terms</a>',
        who: '{gender, select, female {She} male {He} other {They}} left',
        both: '{files, plural, one {# file} other {# files}} in {folders, plural, one {# folder} other {# folders}}',
        none: '{count, plural, =0 {No files} one {# file} other {# files}}',
        named: '{count, plural, one {{count} file} other {{count} files}}',
        '@open': { description: 'A button.' },
      };
      directory = shop({ 'en.arb': source, 'fr.arb': {} }, { syntax: 'formatjs' });
      editor = await startEditor(directory);
    });

    it('give readers what was typed', async () => {
      const text = await editor.open('fr', 'open');
      expect(text).to.deep.include({ notes: ['A button.'], codes: ['{name}'], state: 'missing' });
      expect(sentencesOf(await text.review("Ouvrir l'{name}"))).to.deep.equal(["Ouvrir l'Ana"]);
      await text.save("Ouvrir l'{name}");
      expect(format(directory, 'fr', 'open', { name: 'été' })).to.equal("Ouvrir l'été");
      expect((await editor.open('fr', 'open')).boxes[0].text).to.equal("Ouvrir l'{name}");
    });

    it('are one for each case of a select, each with the whole sentence', async () => {
      const text = await editor.open('fr', 'who');
      expect(text.chooser).to.equal('gender');
      expect(text.boxes.map(({ source }) => textOfPieces(source))).to.deep.equal(['She left', 'He left', 'They left']);
      await text.save({ female: 'Elle est partie', other: "Quelqu'un est parti" });
      expect(['female', 'male'].map((gender) => format(directory, 'fr', 'who', { gender }))).to.deep.equal([
        'Elle est partie',
        "Quelqu'un est parti",
      ]);
    });

    it('include one for an exact value', async () => {
      const { boxes } = await editor.open('fr', 'none');
      expect(boxes.map(({ form }) => form)).to.deep.equal(['=0', 'one', 'many', 'other']);
    });

    it('are one with the pattern where more would not do, which is checked and previewed', async () => {
      const text = await editor.open('fr', 'both');
      expect(text.boxes.map(({ isPattern }) => isPattern)).to.deep.equal([true]);
      const pattern = '{files, plural, one {# fichier} other {# fichiers}} dans {folders, plural, other {# dossiers}}';
      expect(sentencesOf(await text.review(pattern))).to.include('1 fichier dans 3 dossiers');
      expect(codesOf(await text.review(pattern.slice(0, -1)))).to.deep.equal(['error BROKEN_PATTERN']);
      expect(codesOf(await text.review('{files, plural, one {x}}'))).to.deep.equal(['error NEEDS_OTHER']);
    });

    it('name each fault, and never save a broken text', async () => {
      const before = contentsOf(directory);
      for (const [key, typed, code] of [
        ['open', 'Ouvrir {nom}', 'UNKNOWN_ARGUMENT'],
        ['open', 'Ouvrir {name', 'BROKEN_CODE'],
        ['open', 'Ouvrir {first name}', 'BROKEN_CODE'],
        ['open', '  ', 'ONLY_SPACES'],
        ['named', { one: '# fichier', other: '# fichiers' }, 'HASH_FOR_COUNT'],
        ['link', 'Lisez <a>les conditions', 'UNBALANCED_TAG'],
        ['link', 'Lisez <b>les conditions</b>', 'UNKNOWN_TAG'],
        ['none', { one: '# fichier' }, 'NEEDS_FORM'],
      ]) {
        const text = await editor.open('fr', key);
        expect(codesOf(await text.review(typed)), code).to.include(`error ${code}`);
        expect((await text.save(typed)).outcome, code).to.equal('refused');
      }
      expect(contentsOf(directory)).to.deep.equal(before);
      expect(codesOf(await (await editor.open('fr', 'open')).review('Ouvrir '))).to.have.members([
        'warning EXTRA_SPACE',
        'warning DROPPED_ARGUMENT',
      ]);
    });
  });

  it('show what has changed in the source of a stale text, which a save as it is accepts', async () => {
    const directory = shop({ 'en.json': { a: 'Remove', b: 'Keep' }, 'de.json': { a: 'Entfernen', b: 'Behalten' } });
    cli(directory, 'sync');
    write(directory, { 'locales/en.json': { a: 'Move to the trash', b: 'Keep it' } });
    const editor = await startEditor(directory);
    const text = await editor.open('de', 'a');
    expect([text.state, text.boxes[0].earlierSource]).to.deep.equal(['stale', 'Remove']);
    const before = read(directory, 'locales/de.json');
    expect((await text.save()).outcome).to.equal('saved');
    expect(read(directory, 'locales/de.json')).to.equal(before);
    expect(await editor.states('de')).to.deep.equal({ a: 'current', b: 'stale' });
  });

  it("offer a fuzzy entry's text as a draft, and a broken one to mend", async () => {
    const po = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n';
    const directory = shop(
      {
        'en.pot': `${po}msgid "Save"\nmsgstr ""\n\nmsgid "Hi {name}"\nmsgstr ""\n`,
        'de.po': `${po}#, fuzzy\nmsgid "Save"\nmsgstr "Sichern"\n\nmsgid "Hi {name}"\nmsgstr "Hallo {name"\n`,
      },
      { syntax: 'formatjs' },
    );
    const editor = await startEditor(directory);
    const [draft, broken] = [await editor.open('de', 'Save'), await editor.open('de', 'Hi {name}')];
    expect([draft.state, draft.origin.kind, draft.boxes[0].text]).to.deep.equal(['missing', 'draft', 'Sichern']);
    expect([broken.state, broken.boxes[0].text]).to.deep.equal(['broken', 'Hallo {name']);
    await draft.save();
    await broken.save('Hallo {name}');
    expect(Object.values(await editor.states('de'))).to.deep.equal(['current', 'current']);
  });

  it('come with similar texts, and with the same text in another language', async () => {
    const directory = shop({
      'en.json': { a: 'Delete this file', b: 'Delete these files', c: 'Open a window', d: 'Delete this file' },
      'de.json': { b: 'Diese Dateien löschen', c: 'Ein Fenster öffnen', d: 'Diese Datei löschen' },
      'fr.json': { a: 'Supprimer ce fichier' },
    });
    const editor = await startEditor(directory);
    const { suggestions, other } = await editor.read('surroundings', {
      ...(await editor.open('de', 'a')).place,
      other: 'fr',
    });
    expect(suggestions.map(({ texts, isSameSource }) => [texts[''], isSameSource])).to.deep.equal([
      ['Diese Datei löschen', true],
      ['Diese Dateien löschen', false],
    ]);
    expect(other.map(({ text }) => text)).to.deep.equal(['Supprimer ce fichier']);
  });
});

// Files as tools and people give them back.
import fs from 'node:fs';
import { expect } from 'chai';
import { changed, csvOfRows, exported, filled, imported, rowsOfCsv } from '../../support/exchange.js';
import { cli, read, shop, write } from '../../support/fixtures.js';

const SOURCE = { save: 'Save', two: 'Hi {a}. Bye {b}.' };
const project = (files) => shop({ 'en.json': SOURCE, ...files }, { syntax: 'formatjs' });
const germanOf = (directory) => JSON.parse(read(directory, 'locales/de.json'));
const staleOf = (directory) =>
  cli(directory, 'status', '--locale', 'de', '--json').json.rows.flatMap(({ key, state }) =>
    state === 'stale' ? key : [],
  );

/** The German texts after an import of an export that has been changed. */
function after(format, change, german = {}) {
  const directory = project({ 'de.json': german });
  const result = imported(directory, changed(exported(directory, 'de', format), change));
  return { ...result, texts: germanOf(directory), directory };
}

describe('XLIFF that comes back', () => {
  const WANTED = { two: 'Tschüss {b}. Hallo {a}.' };

  it('has a copy of the source taken only if it is marked as translated', () => {
    expect(after('xliff', (text) => text).texts).to.eql({});
    expect(after('xliff', (text) => text.replace('"new"', '"translated"')).texts).to.eql({ save: 'Save' });
    const copied = (text) => text.replace('Save</source>', '$&<target>Save</target>');
    expect(after('xliff2', copied).texts).to.eql({});
    expect(after('xliff2', (text) => copied(text).replace('"initial"', '"final"')).texts).to.eql({ save: 'Save' });
  });

  it('maps the need for a review both ways', () => {
    const doubted = (text) => text.replace('"translated"', '"needs-review-translation"');
    const { directory } = after('xliff', doubted, { save: 'Sichern' });
    expect(staleOf(directory)).to.eql(['save']);
    expect(read(exported(directory, 'de', 'po'))).to.match(/#, fuzzy\n(#.*\n)?msgctxt "shop.Messages:save"/);
    const file = exported(directory, 'de', 'xliff');
    imported(
      directory,
      changed(file, (text) => text.replace('"needs-review-translation"', '"signed-off"')),
    );
    expect(staleOf(directory)).to.eql([]);
  });

  it('may be split into marks, with its codes reordered and emptied, and its attributes dropped', () => {
    const target = `<target><mrk mtype="seg" mid="1">Tschüss <x id="2"/>.</mrk> <mrk mtype="seg" mid="2">Hallo <ph id="1"/>.</mrk></target>`;
    const change = (text) =>
      text.replace(/<target state="new">Hi.*/, target).replace(/ (resname|xml:space)=".*?"/g, '');
    expect(after('xliff', change).texts).to.eql(WANTED);
  });

  it('may be split into segments, in another order, and is refused if one of them is not translated', () => {
    const segments = (last) => (text) =>
      text.replace(
        /<segment state="initial">\s*<source[^>]*>Hi[^]*?<\/segment>/,
        `<segment><source>Hi <ph id="1" dataRef="d1"/>.</source><target order="3">Hallo <ph id="1" dataRef="d1"/>.</target></segment>
         <ignorable><source> </source></ignorable>
         <segment><source>Bye <ph id="2" dataRef="d2"/>.</source>${last}</segment>`,
      );
    expect(after('xliff2', segments('<target order="1">Tschüss <ph id="2"/>.</target>')).texts).to.eql(WANTED);
    expect(after('xliff2', segments('')).refused[0].reason).to.include('not all of them are translated');
    const copied = (text) =>
      segments('<target>Bye <ph id="2"/>.</target>')(text).replace('<segment>', '<segment state="final">');
    expect(after('xliff2', copied).refused).to.have.length(1);
  });

  it('is not late because a tool has wrapped its lines', () => {
    const wrapped = (text) =>
      text
        .replace(/(<source>Hi.*?\.) /, '$1\n          ')
        .replace(/<target state="new">Hi.*/, '<target>Tschüss {b}.\n          Hallo {a}.</target>');
    const { texts, directory } = after('xliff', wrapped);
    expect([texts, staleOf(directory)]).to.eql([WANTED, []]);
  });

  it('may have each code and each text on a line of its own', () => {
    const printed = (text) =>
      text.replace(/(?<=<(?:source|target)[^>]*>)(.*<ph.*)(?=<\/(?:source|target))/g, (content) => {
        const lines = content.split(/(<ph[^>]*\/>|<ph.*?<\/ph>)/).filter(Boolean);
        return `${lines.map((line) => `\n\t\t\t\t\t${line}`).join('')}\n\t\t\t\t`;
      });
    for (const format of ['xliff', 'xliff2']) {
      expect(after(format, printed, { two: '{b}{a}, gut' })).to.include({ imported: 0 });
      const edited = (text) => printed(text.replace('gut', 'schön'));
      expect(after(format, edited, { two: '{b}{a}, gut' }).texts).to.eql({ two: '{b}{a}, schön' });
    }
  });

  it('may have only the text before its first code replaced, by the whole translation', () => {
    const replaced = (text) => text.replace(/(<target[^>]*>)(Hi|Ahoi) /, `$1${WANTED.two}`);
    expect(after('xliff', replaced).texts).to.eql(WANTED);
    expect(after('xliff', replaced, { two: 'Ahoi {b} und {a}' }).texts).to.eql(WANTED);
  });

  it('has no entity fetched or expanded', () => {
    for (const entity of ['SYSTEM "package.json"', '"Speichern"']) {
      const { status, error, texts } = after('xliff', (text) =>
        text.replace('<xliff', `<!DOCTYPE xliff [<!ENTITY e ${entity}>]>$&`).replace('"new">Save', '"final">&e;'),
      );
      expect([status, texts]).to.eql([1, {}]);
      expect(error.message).to.include('&e;');
    }
  });

  it('keeps the characters that XML cannot hold', () => {
    for (const format of ['xliff', 'xliff2']) {
      const directory = shop({ 'en.json': { 'a\u0004b': 'Ring\u0007\r\n' } });
      imported(
        directory,
        filled(exported(directory, 'de', format), format, (source) => `De ${source}`),
      );
      expect(germanOf(directory)).to.eql({ 'a\u0004b': 'De Ring\u0007\r\n' });
    }
  });
});

describe('PO that comes back', () => {
  it('has a fuzzy entry come in as stale', () => {
    const fuzzy = (text) => text.replace(/(msgctxt .*\nmsgid "Save"\n).*/, '#, fuzzy\n$1msgstr "Sichern"');
    const { texts, directory } = after('po', fuzzy);
    expect([texts, staleOf(directory)]).to.eql([{ save: 'Sichern' }, ['save']]);
  });

  it('is refused if it is cut within a wrapped text', () => {
    for (const end of [' ', '\\n'])
      expect(after('po', (text) => `${text}"Hallo {a}.${end}"\n`).error.message).to.include('cut off');
  });

  it('fills only the gaps once a tool has dropped its comments', () => {
    const directory = project({ 'de.json': { two: '{a} {b}' } });
    const file = filled(exported(directory, 'de', 'po'), 'po', { save: 'Sichern', two: '{b} {a}' });
    const { refused } = imported(
      directory,
      changed(file, (text) => text.replace(/^#.*\n/gm, '')),
    );
    expect(refused.map(({ key }) => key)).to.eql(['two']);
    expect(germanOf(directory)).to.eql({ save: 'Sichern', two: '{a} {b}' });
  });
});

describe('CSV', () => {
  it('has its columns in order, a BOM, and no cell that a spreadsheet would run or convert', () => {
    const risky = ['=SUM(1)', '+{count}', '-10%', '@you', "'s avonds", '007', 'False', '1/2'];
    const texts = Object.fromEntries(risky.map((text, index) => [`k${index}`, text]));
    const directory = shop({ 'en.json': texts, 'de.json': texts }, { syntax: 'formatjs' });
    const text = read(exported(directory, 'de', 'csv', '--locale', 'fr'));
    expect(text).to.match(/^\ufeffbundle,key,form,notes,en,de,fr,localepack\r\n/);
    const cells = rowsOfCsv(text).flatMap((row) => row.slice(4, 6));
    expect(cells.slice(2)).to.eql(risky.flatMap((each) => [`'${each}`, `'${each}`]));
  });

  it('refuses what a spreadsheet has converted', () => {
    const directory = shop({
      'en.json': { no: 'False', id: '007', off: '-10%', pm: 'in the evening' },
      'de.json': { no: 'False' },
    });
    const file = filled(exported(directory, 'de', 'csv'), 'csv', {
      no: 'FALSCH',
      id: '7',
      off: '-0,1',
      pm: "'s avonds",
    });
    expect(imported(directory, file).refused.map(({ key }) => key)).to.eql(['no', 'id', 'off']);
    expect(germanOf(directory)).to.eql({ no: 'False', pm: "'s avonds" });
  });

  it('refuses letters that an encoding has lost, and takes the empty key', () => {
    const directory = shop({ 'en.json': { '': 'Empty', a: 'Size', b: 'See /a?b=c' } });
    const file = filled(exported(directory, 'de', 'csv'), 'csv', { '': 'Leer', a: 'Gr??e', b: 'Siehe /a?b=d' });
    expect(imported(directory, file).refused.map(({ key }) => key)).to.eql(['a']);
    expect(germanOf(directory)).to.eql({ '': 'Leer', b: 'Siehe /a?b=d' });
  });

  it('takes several languages at once', () => {
    const directory = project();
    const file = changed(exported(directory, 'de', 'csv', '--locale', 'fr'), (text) =>
      text.replace('"Save",,', '"Save",Sichern,Enregistrer'),
    );
    expect(imported(directory, file)).to.include({ status: 0, imported: 2 });
    expect(read(directory, 'locales/fr.json')).to.include('Enregistrer');
  });

  const SAVED = {
    'semicolons, in the code page of Windows': (rows) => Buffer.from(csvOfRows(rows, ';'), 'latin1'),
    'the encoding of an old Mac': (rows) => Buffer.from(csvOfRows(rows).replace('ß', '\xa7'), 'latin1'),
    'tabs, in UTF-16': (rows) => Buffer.from(`\ufeff${csvOfRows(rows, '\t')}`, 'utf16le'),
    'a line that names the separator': (rows) => `sep=;\n${csvOfRows(rows, ';').replaceAll('\r\n', '\n')}`,
    'a title, empty rows and columns of its own': ([headings, ...rows]) =>
      csvOfRows([
        ['German, second round'],
        [],
        ['id', ...headings, 'Checked by'],
        ...rows.toReversed().flatMap((row, index) => [[`${index}`, ...row, 'me'], Array(9).fill('')]),
      ]),
  };
  for (const [name, save] of Object.entries(SAVED)) {
    it(`is read with ${name}`, () => {
      const directory = project();
      const texts = { save: 'Schließen; "ja",\nnun', two: '{b} {a}' };
      const file = filled(exported(directory, 'de', 'csv'), 'csv', texts);
      fs.writeFileSync(file, save(rowsOfCsv(read(file))));
      expect(imported(directory, file)).to.include({ status: 0, imported: 2 });
      expect(germanOf(directory)).to.eql(texts);
    });
  }

  it('refuses a unit whose key has left the source, and finds none by its text', () => {
    const directory = project({ 'de.json': {} });
    const file = filled(exported(directory, 'de', 'csv'), 'csv', { save: 'Sichern' });
    write(directory, { 'locales/en.json': { store: 'Save', two: SOURCE.two } });
    expect(imported(directory, file).refused.map(({ key }) => key)).to.eql(['save']);
    expect(germanOf(directory)).to.eql({});
  });
});

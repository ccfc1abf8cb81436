// A translator gets one whole sentence for each form, in every syntax and in every format of file.
import { expect } from 'chai';
import { exported, filled, imported, rowsOfCsv } from '../../support/exchange.js';
import { cli, loaderOf, read, shop } from '../../support/fixtures.js';
import { FORMATS } from '../../support/formats.js';

const NAME = 'shop.Messages';
const GETTEXT = `msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\\nPlural-Forms: nplurals=2; plural=n != 1;\\n"

#. On the first screen.
msgid "%d file"
msgid_plural "%d files"
msgstr[0] ""
msgstr[1] ""
`;

const unitsOf = (directory, locale) =>
  rowsOfCsv(read(exported(directory, locale, 'csv')))
    .slice(1)
    .map(([, key, form, notes, source, target]) => ({ key, form, notes, source, target }));
const markForm = (source, name) => `${source} ${/\[(.*)\]/.exec(name)?.[1] ?? 'whole'}`;

describe('a plural that leaves for Polish', () => {
  const ICU = { f: '{count, plural, one {{count} file} other {{count} files}}' };
  const CASES = [
    ['java', { 'en.json': ICU }],
    ['formatjs', { 'en.json': ICU }],
    ['flutter', { 'en.arb': JSON.stringify(ICU) }],
    ['i18next', { 'en.json': { f_one: '{{count}} file', f_other: '{{count}} files' } }],
    ['vue-i18n', { 'en.json': { f: '{count} file | {count} files' } }, { pluralForms: { pl: ['one', 'few', 'many'] } }],
    ['printf', { 'en.po': GETTEXT }, {}, '%d file'],
  ];
  for (const [syntax, files, manifest, key = 'f'] of CASES) {
    it(`comes back with its forms in ${syntax}`, () => {
      const directory = shop(files, { syntax, ...manifest });
      for (const { source } of unitsOf(directory, 'pl')) expect(source).to.match(/^\S+ files?$/);
      const file = filled(exported(directory, 'pl', 'xliff'), 'xliff', markForm);
      expect(imported(directory, file)).to.include({ status: 0, imported: 1 });
      const bundle = loaderOf(directory).getBundle(NAME, 'pl');
      expect([1, 3, 5].map((count) => bundle.format(key, { count, 0: count }))).to.eql([
        '1 file one',
        '3 files few',
        '5 files many',
      ]);
      expect(cli(directory, 'check', '--json').json.problems).to.eql([]);
    });
  }

  it('has the text around it in each unit, and keeps an apostrophe before an argument', () => {
    const directory = shop(
      { 'en.json': { f: 'No. #1: {n, plural, one {a file} other {# files}} of {name}' } },
      { syntax: 'formatjs' },
    );
    const file = filled(exported(directory, 'fr', 'csv'), 'csv', (source) => source.replace('of ', "d'"));
    imported(directory, file);
    const bundle = loaderOf(directory).getBundle(NAME, 'fr');
    expect(bundle.format('f', { n: 2, name: 'Anne' })).to.equal("No. #1: 2 files d'Anne");
  });

  it('says how to get more forms in vue-i18n, where a typed | or @ stays a sign', () => {
    const directory = shop({ 'en.json': { f: 'a car | {n} cars', g: 'Mail' } }, { syntax: 'vue-i18n' });
    expect(cli(directory, 'export', '--locale', 'pl', '--out', 'pl.csv').stderr).to.include(
      '{"pl":["one","few","many"]}',
    );
    imported(directory, filled(`${directory}/pl.csv`, 'csv', { g: 'a@b.pl | c' }));
    expect(loaderOf(directory).getBundle(NAME, 'pl').format('g')).to.equal('a@b.pl | c');
  });

  it('is one unit, as it is written, if the message has another choice', () => {
    const f = '{g, select, a {{n, plural, other {# x}}} other {y}}';
    const notes =
      'Keep the braces and the words that choose a branch. Each plural needs the forms one, few, many, other.';
    expect(unitsOf(shop({ 'en.json': { f } }, { syntax: 'formatjs' }), 'pl')).to.eql([
      { key: 'f', form: '', notes, source: f, target: '' },
    ]);
  });

  it('is refused without its general form, and a brace cannot reach out of a form', () => {
    const directory = shop({ 'en.json': { f: ICU.f, g: ICU.f } }, { syntax: 'formatjs' });
    const file = filled(exported(directory, 'pl', 'csv'), 'csv', {
      'f[few]': 'pliki',
      'g[other]': 'a} many {b',
    });
    expect(imported(directory, file).refused.map(({ reason }) => reason)).to.eql([
      'The plural has no text for "other", and cannot do without',
      'The form "other" has a brace or a quote that does not belong there',
    ]);
  });
});

describe('the files of a project', () => {
  for (const [extension, asFile] of Object.entries(FORMATS)) {
    it(`take an import in .${extension}, and keep their other bytes`, () => {
      const directory = shop({
        [`en.${extension}`]: asFile({ a: 'One', b: 'Two' }),
        [`de.${extension}`]: asFile({ a: 'Eins', b: 'Zwo' }),
      });
      imported(directory, filled(exported(directory, 'de', 'xliff2'), 'xliff2', { b: 'Zwei' }));
      expect(read(directory, `locales/de.${extension}`)).to.equal(asFile({ a: 'Eins', b: 'Zwei' }));
    });
  }

  it('give a unit for each text of a list', () => {
    const directory = shop({ 'en.json': { days: ['Mon', 'Tue'] } });
    imported(directory, filled(exported(directory, 'de', 'po'), 'po', { 'days[0]': 'Mo', 'days[1]': 'Di' }));
    expect(JSON.parse(read(directory, 'locales/de.json'))).to.eql({ days: ['Mo', 'Di'] });
  });

  it('give their comments and their metadata as notes', () => {
    const notesIn = (files, syntax) => unitsOf(shop(files, { syntax }), 'de')[0].notes;
    const metadata = { description: 'A greeting', placeholders: { name: { example: 'Bob' } } };
    expect(notesIn({ 'en.arb': JSON.stringify({ hi: 'Hi {name}', '@hi': metadata }) }, 'flutter')).to.match(
      /A greeting[^]*name.*Bob/,
    );
    expect(notesIn({ 'en.properties': '# A verb\nopen=Open\n' })).to.equal('A verb');
    expect(notesIn({ 'en.yaml': '# A verb\nopen: Open\n' })).to.equal('A verb');
    expect(notesIn({ 'en.po': GETTEXT }, 'printf')).to.include('On the first screen.');
  });
});

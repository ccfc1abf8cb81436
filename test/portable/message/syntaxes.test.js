import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import i18next from 'i18next';
import { IntlMessageFormat } from 'intl-messageformat';
import { cli, link, loaderOf, shop, shopPack, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const NAME = 'shop.Messages';
const codesIn = (directory) => cli(directory, 'check', '--json').json.problems.map(({ key, code }) => `${key} ${code}`);

describe('"syntax": "formatjs"', () => {
  const patterns = [
    '{n} {s} {nothing}',
    '{n, number} {n, number, integer} {n, number, percent} {n, number, custom}',
    '{n, number, ::percent} {n, number, ::currency/EUR .0} {n, number, ::compact-short}',
    '{d, date} {d, date, short} {d, date, full} {d, time} {d, time, short} {d, date, ::yMMM}',
    '{n, plural, offset:1 =1 {exact} ein {never} one {# {s, select, other {#}}} other {# {n}}}',
    '{n, selectordinal, one {#st} other {#th}} {n, plural, one {{n, number, integer} a} other {{n, number, integer} b}}',
    "it's '{s}' ''{s}'' '<b>' l'{s} et {s}",
  ];
  it('prints what intl-messageformat prints, in the loader and when compiled', async () => {
    const texts = Object.fromEntries(patterns.map((pattern, index) => [index, pattern]));
    const directory = shop({ 'en.json': texts, 'fr.json': texts }, { syntax: 'formatjs' });
    cli(directory, 'compile', '--out', 'out');
    const { loadBundle } = await import(pathToFileURL(path.join(directory, 'out/index.js')));
    for (const tag of ['en', 'fr']) {
      for (const bundle of [loaderOf(directory).getBundle(NAME, tag), await loadBundle(NAME, tag)]) {
        for (const n of [0, 1, 1.2, 2, 2.5, 0.0125, 2026, 1234567.8915]) {
          const values = { n, s: 'x', nothing: null, d: new Date(1e12) };
          expect(patterns.map((_, key) => bundle.format(`${key}`, values))).to.deep.equal(
            patterns.map((pattern) =>
              new IntlMessageFormat(pattern, tag, undefined, { ignoreTag: true }).format(values),
            ),
          );
        }
      }
    }
  });

  it("is a pack's too, unless that sets its own", () => {
    const packs = {
      ...shopPack('fr', { 'fr.json': { a: '{n}' } }),
      ...shopPack('de', { 'de.json': { a: '{n}' } }, {}, { syntax: 'java' }),
    };
    const loader = loaderOf(shop({ 'en.json': { a: '{n}' } }, { syntax: 'formatjs' }, packs));
    expect(['fr', 'de'].map((tag) => loader.getBundle(NAME, tag).format('a', { n: 2026 }))).to.deep.equal([
      '2026',
      '2.026',
    ]);
  });
});

describe('"syntax": "i18next"', () => {
  const en = {
    hi: "It's {{name}}, {{- html}} {{ user.address.city }} {single} {{absent}} {{count}}",
    sums: '{{count, number}} {{count, number(minimumFractionDigits: 2)}} {{count, currency(USD)}} {{all, list}}',
    files_zero: 'none',
    files_one: '{{count}} file',
    files_other: '{{count}} files',
    box: 'boxes',
    box_one: 'a box',
  };
  const ru = { files_one: '{{count}} файл', files_few: '{{count}} файла', files_other: '{{count}} файла?' };

  it('prints what i18next prints', async () => {
    const loader = loaderOf(shop({ 'en.json': en, 'ru.json': ru }, { syntax: 'i18next' }));
    const theirs = i18next.createInstance();
    const resources = { en: { translation: en }, ru: { translation: ru } };
    await theirs.init({ resources, fallbackLng: 'en', interpolation: { escapeValue: false } });
    for (const [lng, keys] of [
      ['en', ['hi', 'sums', 'files', 'files_one', 'box']],
      ['ru', ['files', 'box']],
    ]) {
      for (const count of [0, 1, 2, 5, 21, 1.5, 1234]) {
        const values = { count, name: 'A', html: '<b>', user: { address: { city: 'Oslo' } }, all: ['a', 'b'] };
        expect(keys.map((key) => loader.getBundle(NAME, lng).format(key, values))).to.deep.equal(
          keys.map((key) => theirs.t(key, { lng, ...values })),
        );
      }
    }
    expect(loader.getBundle(NAME, 'en').format('box')).to.equal('boxes');
    expect(loader.warnings.map(({ reason }) => reason)).to.deep.equal([
      'Message "hi": It needs {absent}, which was not passed',
    ]);
  });

  it('reads the older _plural, and lets an override change one form', () => {
    const override = shopPack(
      'words',
      { 'en.json': { files_other: '{{count}} documents' } },
      { priority: 1, locales: ['en'] },
    );
    const directory = shop(
      { 'en.json': { ...en, cat: 'a cat', cat_plural: '{{count}} cats' } },
      { syntax: 'i18next' },
      override,
    );
    const bundle = loaderOf(directory).getBundle(NAME, 'en');
    expect(['cat', 'files'].flatMap((key) => [1, 2].map((count) => bundle.format(key, { count })))).to.deep.equal([
      'a cat',
      '2 cats',
      '1 file',
      '2 documents',
    ]);
    expect(codesIn(directory)).to.deep.equal([]);
  });

  it('is checked by message, and not by key', () => {
    const source = { max: 'At most {{max}}', files_one: 'One file', files_other: '{{count}} files in {{dir}}' };
    const files = {
      'en.json': source,
      'es.json': { max: 'Hasta {{mix}}' },
      'ja.json': { max: '{{max}}', files_other: '{{dir}}' },
      'pl.json': {
        files_one: 'Plik w {{dir}}',
        files_few: '{{count}} {{dir}}',
        files_other: '{{count}} {{dir}}',
        gone_few: 'x',
      },
    };
    const directory = shop(files, { syntax: 'i18next' });
    expect(codesIn(directory)).to.deep.equal([
      'max UNKNOWN_ARGUMENT',
      'max DROPPED_ARGUMENT',
      'files_one MISSING_PLURAL',
      'gone_few OBSOLETE_KEY',
    ]);
    // The Spanish text has an argument in place of the source's, so it is broken and does not count.
    expect(cli(directory, 'check', '--json').json.coverage.map(({ percent }) => percent)).to.deep.equal([0, 100, 50]);
  });

  it('has types', () => {
    const directory = write(link(shop({ 'en.json': en }, { syntax: 'i18next' }), 'localepack'), {
      'main.ts': `import { getBundle } from 'localepack';
        const messages = getBundle('${NAME}');
        messages.format('files', { count: 1 });
        messages.format('hi', { name: 'a', html: 'b', user: { address: { city: 'c' } }, absent: 1, count: 1 });
        // @ts-expect-error The count is missing.
        messages.format('files');`,
    });
    cli(directory, 'types');
    expect(typeErrors(directory, 'main.ts', 'localepack.d.ts')).to.equal('');
  });
});

describe('"empty": "missing"', () => {
  const files = {
    'en.json': { a: 'A', b: 'B', c: '' },
    'fr.json': { a: 'a', b: '', c: '' },
    'pt.json': { a: '' },
    'pt-BR.json': { a: 'br' },
  };

  it('lets the next layer serve, and makes a wholly empty file no locale', () => {
    const directory = shop(files, { empty: 'missing' }, shopPack('de', { 'de.json': { a: '', b: 'b' } }));
    const loader = loaderOf(directory);
    expect(
      ['fr', 'de', 'pt'].map((tag) => Object.values(loader.getBundle(NAME, tag).toObject()).sort().join()),
    ).to.deep.equal([',B,a', ',A,b', ',B,br']);
    expect(loader.availableLocales(NAME).join()).to.equal('de,en,fr,pt-BR');
    expect(codesIn(directory)).to.deep.equal([]);
  });

  it('is not the default', () => {
    const loader = loaderOf(shop(files));
    expect([loader.getBundle(NAME, 'fr').getString('b'), loader.availableLocales(NAME).join()]).to.deep.equal([
      '',
      'en,fr,pt,pt-BR',
    ]);
  });
});

describe('toObject', () => {
  it('nests dotted keys, but no sentence, and loses nothing', () => {
    const flat = '{ "a.b": "1", "a.b.c": "2", "Saved. Done.": "3", "__proto__.x": "4" }';
    const nested = loaderOf(shop({ 'en.json': flat }))
      .getBundle(NAME)
      .toObject({ nested: true });
    expect(JSON.stringify(nested)).to.equal('{"a":{"b":"1","b.c":"2"},"Saved. Done.":"3","__proto__":{"x":"4"}}');
  });
});

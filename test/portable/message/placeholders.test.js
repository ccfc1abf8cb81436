import * as l10n from '@vscode/l10n';
import { expect } from 'chai';
import fc from 'fast-check';
import i18next from 'i18next';
import Backend from 'localepack/i18next';
import { cli, loaderOf, shop, shopPack } from '../../support/fixtures.js';
import { i18nJsFor } from '../../support/i18n-js.js';

const NAME = 'shop.Messages';
const bundleOf = (syntax, files, locale = 'en', others) =>
  loaderOf(shop(files, { syntax }, others)).getBundle(NAME, locale);

const textsFrom = (pieces) =>
  Object.fromEntries(
    fc
      .sample(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 7 }), { seed: 39, numRuns: 1500 })
      .map((each, position) => [`k${position}`, each.join('')]),
  );

describe('the syntax "plain"', () => {
  it('gives what @vscode/l10n gives', () => {
    const texts = textsFrom([
      '{name}',
      '{0}',
      '{gone}',
      '{',
      '}',
      "'",
      "''",
      '<b>',
      '</b>',
      '#',
      '%',
      '$&',
      ' ',
      'a',
      ',',
    ]);
    const bundle = bundleOf('plain', { 'en.json': texts });
    const values = { name: 'Ana $1', 0: 1234.5 };
    for (const [key, text] of Object.entries(texts))
      expect(bundle.format(key, values), text).to.equal(l10n.t(text, values));
  });

  it('has no tags, and check finds only a wrong argument', () => {
    const files = {
      'en.json': { a: 'Open <dir> for {0}', b: '<b>{n}</b>' },
      'fr.json': { a: "Ouvrir l'{0} <dir>", b: '{m}' },
    };
    expect(
      bundleOf('plain', files)
        .rich('b', { n: 1, b: () => 'bold' })
        .join(''),
    ).to.equal('<b>1</b>');
    const { problems } = cli(shop(files, { syntax: 'plain' }), 'check', '--json').json;
    expect(problems.map(({ key, code }) => `${key} ${code}`)).to.deep.equal([
      'b UNKNOWN_ARGUMENT',
      'b DROPPED_ARGUMENT',
    ]);
  });
});

describe('the syntax "i18n-js"', () => {
  it('gives what i18n-js gives', () => {
    const texts = textsFrom([
      '%{name}',
      '{{name}}',
      '{{n}',
      '%{n}}',
      '{name}',
      '% ',
      '}',
      "'",
      '<b>',
      '$&',
      '@:a',
      '|',
      ' ',
    ]);
    const [bundle, t] = [bundleOf('i18n-js', { 'en.json': texts }), i18nJsFor('en', texts)];
    const values = { name: 'Ana', n: 1234.5 };
    // The library fills by replacing one placeholder after another, and so leaves a brace of one that another is a part of.
    const isOverlapping = (text) => /%\{name\}\}|\{\{n\}\}/.test(text);
    for (const [key, text] of Object.entries(texts))
      if (!isOverlapping(text)) expect(bundle.format(key, values), text).to.equal(t(key, values));
  });

  it('chooses among the forms of an object, also through toObject', () => {
    const forms = (tag, ...categories) => ({
      files: Object.fromEntries(categories.map((each) => [each, `${tag} ${each} %{count}`])),
    });
    const files = {
      'en.json': forms('en', 'one', 'other'),
      'ru.json': forms('ru', 'zero', 'one', 'few', 'many', 'other'),
      'pl.json': forms('pl', 'one', 'other'),
      'lv.json': forms('lv', 'zero', 'one', 'other'),
    };
    for (const locale of ['en', 'ru', 'pl', 'lv']) {
      const bundle = bundleOf('i18n-js', files, locale);
      const t = i18nJsFor(locale, bundle.toObject({ nested: true }));
      for (const count of [0, 1, 2, 5, 11, 21, 1.5, 1000])
        expect(bundle.format('files', { count })).to.equal(t('files', { count })).and.include(locale);
    }
    expect(bundleOf('i18n-js', files, 'ru').format('files', { count: 0 })).to.equal('ru zero 0');
  });
});

describe("i18next's plurals", () => {
  const forms = (one, other) => ({ files_one: one, files_other: `{{count}} ${other}` });
  const FILES = {
    'en.json': forms('a file', 'files'),
    'es.json': forms('un archivo', 'archivos'),
    'ru.json': forms('файл', 'файла'),
  };

  it('take `other` of the same language for a million, in format, toObject and the backend', async () => {
    const directory = shop(FILES, { syntax: 'i18next' });
    const bundle = loaderOf(directory).getBundle(NAME, 'es');
    const instance = i18next.createInstance().use(Backend);
    await instance.init({ lng: 'es', fallbackLng: 'en', backend: { module: directory }, showSupportNotice: false });
    const texts = [bundle.format('files', { count: 1e6 }), instance.t('files', { count: 1e6 })];
    expect([...texts, bundle.toObject().files_many]).to.eql([
      '1000000 archivos',
      '1000000 archivos',
      '{{count}} archivos',
    ]);
    expect(loaderOf(directory).getBundle(NAME, 'ru').format('files', { count: 5 })).to.equal('5 files');
  });

  it('do not include a key whose `other` is only a word', () => {
    const types = { type_cash: 'Cash', type_other: 'Other' };
    const directory = shop({ 'en.json': types }, { syntax: 'i18next' }, shopPack('ru', { 'ru.json': types }));
    expect(cli(directory, 'check', '--json').json.problems).to.deep.equal([]);
    cli(directory, 'create', 'pl', '--out', 'pl');
    expect(cli(directory, 'status', 'pl', '--locale', 'pl', '--json').json.rows.map(({ key }) => key)).to.eql(
      Object.keys(types),
    );
  });
});

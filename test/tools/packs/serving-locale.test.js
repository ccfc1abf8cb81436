import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { cli, loaderOf, read, shop, shopPack, write } from '../../support/fixtures.js';

const textsOf = (word) => ({ a: word, b: word, c: word });
const product = () =>
  shop({ 'en.json': textsOf('Text'), 'de-DE.json': textsOf('Wort'), 'uk-UA.json': textsOf('Слово') });

describe('create', () => {
  it('writes for the locale that serves a language, and for a region as it is named', () => {
    const directory = product();
    const fileFor = (...args) => path.basename(cli(directory, 'create', ...args, '--json').json.files[0]);
    expect([fileFor('de', '--override'), fileFor('uk'), fileFor('de-CH', '--override'), fileFor('it')]).to.deep.equal([
      'de-DE.json',
      'uk-UA.json',
      'de-CH.json',
      'it.json',
    ]);
  });

  it('takes away the untranslated file of another format, which would hide the new one', () => {
    const directory = product();
    for (const format of ['json', 'po']) cli(directory, 'create', 'it', '--format', format, '--force');
    expect(
      fs.readdirSync(path.join(directory, 'shop-locale-it/resources')).filter((name) => name[0] !== '.'),
    ).to.deep.equal(['it.po']);
  });
});

describe('check', () => {
  it('warns of a thin file that hides a full one, until the manifest leads on to that', () => {
    const directory = write(product(), {
      'locales/de.json': { a: 'Eins' },
      'locales/uk.json': { a: 'Один', b: 'Два' },
    });
    const hiding = () =>
      cli(directory, 'check', '--json').json.problems.map(({ code, file }) => `${code} ${path.basename(file)}`);
    expect(hiding()).to.deep.equal(['HIDDEN_TRANSLATION de.json']);
    const json = JSON.parse(read(directory, 'package.json'));
    write(directory, { 'package.json': { ...json, localepack: { ...json.localepack, parents: { de: 'de-DE' } } } });
    expect(hiding()).to.deep.equal([]);
  });
});

describe('a whole language in an override', () => {
  it('is served, and check says that it should have no priority', () => {
    const many = (word) => Object.fromEntries([...'abcdefghijkl'].map((key) => [key, word]));
    const directory = shop(
      { 'en.json': many('Text'), 'de.json': many('Wort') },
      {},
      shopPack('nl', { 'nl.json': many('Woord') }, { priority: 5 }),
    );
    const loader = loaderOf(directory, { fallbackLocale: 'de' });
    expect(loader.getBundle('shop.Messages', 'nl').getString('a')).to.equal('Woord');
    expect(['nl, en', 'nl, de'].map((header) => String(loader.negotiate('shop.Messages', header)))).to.deep.equal([
      'nl',
      'de',
    ]);
    expect(cli(directory, 'check').stdout).to.include('Nothing but this override has nl');
  });
});

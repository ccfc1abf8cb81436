// v2/ is what commit 9a951dc wrote, format version 2. Never regenerate it. Its German and French are model-written.
// v2/compiled is the output of `compile`, less the modules of `loadBundle`, which import nothing from the library.
// v2/postgres.sql is opened by `npm run test:postgres`.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { LocaleProvider, useBundle } from 'localepack/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { cli, folder, link, loaderOf, node, read, REPOSITORY, write } from '../support/fixtures.js';

const FIXTURES = path.join(REPOSITORY, 'test/released/v2');

function installed() {
  const directory = folder();
  fs.cpSync(path.join(FIXTURES, 'shop'), directory, { recursive: true });
  for (const name of Object.keys(JSON.parse(read(directory, 'package.json')).dependencies))
    fs.cpSync(path.join(FIXTURES, name), path.join(directory, 'node_modules', name), { recursive: true });
  return link(directory, 'localepack');
}

/** One text of each kind. It is also run in other processes, so it uses nothing but its arguments. */
const textsOf = (shop, uikit) => [
  shop.format('greeting', { name: 'Ana' }),
  shop.format('files', { count: 2 }),
  shop.format('due', { day: new Date('2026-03-04T12:00Z') }),
  shop.rich('terms', { link: (children) => `[${children}]` }).join(''),
  shop.getString('menu.delete'),
  shop.getString('menu.open'),
  shop.getStringArray('steps').join(),
  uikit.format('rows', { count: 2 }),
];

const EXPECTED = {
  'de-CH': [
    'Hallo, Ana!',
    '2 Dateien',
    'Fällig am 4. März',
    'Lies die [Bedingungen]',
    'Löschen',
    'Open',
    'Wählen,Zahlen',
    '2 Zeilen',
  ],
  fr: ['Bonjour, Ana !', '2 fichiers', 'Due 4 mars', 'Read the [terms]', 'Supprimer', 'Open', 'Choose,Pay', '2 rows'],
  en: ['Hello, Ana!', '2 files', 'Due March 4', 'Read the [terms]', 'Delete', 'Open', 'Choose,Pay', '2 rows'],
};

describe('what format version 2 wrote', () => {
  it('serves the packs in JSON and in PO', () => {
    const application = installed();
    const options = { application, strict: true, timeZone: 'UTC', fallbackLocale: null };
    const [shop, uikit] = ['.', 'node_modules/uikit'].map((each) => loaderOf(path.join(application, each), options));
    for (const [tag, texts] of Object.entries(EXPECTED))
      expect(textsOf(shop.getBundle('shop.Messages', tag), uikit.getBundle('uikit.Messages', tag))).to.eql(texts);
  });

  it('passes check, and has a types file that counts as up to date', () => {
    const directory = installed();
    expect(cli(directory, 'check', '--strict', '--json').json.problems).to.deep.equal([]);
    expect(cli(directory, 'types', '--check').status).to.equal(0);
  });

  it('knows from the record, and from the PO file, which translations a new source text makes stale', () => {
    const directory = installed();
    write(directory, { 'locales/en.json': read(directory, 'locales/en.json').replace('"Delete"', '"Move to trash"') });
    const stale = () =>
      cli(directory, 'check', '--json').json.problems.map(({ code, file, key }) => [code, path.basename(file), key]);
    expect(stale()).to.deep.equal([
      ['STALE_TRANSLATION', 'de.json', 'menu.delete'],
      ['STALE_TRANSLATION', 'fr.po', 'menu.delete'],
    ]);
    cli(directory, 'sync', 'node_modules/shop-locale-de');
    expect(stale()).to.have.length(2);
    for (const name of ['de', 'fr']) cli(directory, 'sync', `node_modules/shop-locale-${name}`, '--accept');
    expect(stale()).to.deep.equal([]);
  });

  for (const target of ['node', 'browser']) {
    it(`serves the text of register.js for the target ${target}, with no pack installed`, () => {
      const directory = folder({
        'package.json': { name: 'deployed', type: 'module' },
        'main.js': `import './compiled/register.js';
          import { getBundle, loadLocale } from 'localepack';
          const texts = {};
          for (const tag of ${JSON.stringify(Object.keys(EXPECTED))}) {
            await loadLocale(tag);
            texts[tag] = (${textsOf})(getBundle('shop.Messages', tag), getBundle('uikit.Messages', tag));
          }
          console.log(JSON.stringify(texts));`,
      });
      fs.cpSync(path.join(FIXTURES, 'compiled'), path.join(link(directory, 'localepack'), 'compiled'), {
        recursive: true,
      });
      expect(JSON.parse(node(directory, [`--conditions=${target}`, 'main.js']))).to.deep.equal(EXPECTED);
    });
  }

  it('formats from the data of serialize()', () => {
    let texts;
    const Page = () => void (texts = textsOf(useBundle('shop.Messages'), useBundle('uikit.Messages')));
    const bundles = JSON.parse(read(FIXTURES, 'serialized.json'));
    renderToStaticMarkup(createElement(LocaleProvider, { locale: 'de-CH', bundles }, createElement(Page)));
    expect(texts).to.deep.equal(EXPECTED['de-CH']);
  });
});

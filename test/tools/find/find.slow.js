import { expect } from 'chai';
import { cli, shop, shopPack } from '../../support/fixtures.js';

const found = (directory, text, ...flags) => cli(directory, 'find', ...flags, '--json', '--', text).json.matches;

describe('find', () => {
  let directory;
  before(() => {
    const source = {
      check: 'Check every {n} seconds',
      files: 'You have {n, plural, =0 {no files} one {# file} other {# files}} in <b>{dir}</b>.',
      who: '{g, select, female {She} other {They}} paid {sum, number} on {day, date, long}',
      quote: 'Don\'t press "Go" yet, or all is lost',
      save: 'Save',
      'menu.save': 'Save',
      saveAll: 'Save all',
      any: '{a} {b}',
      due: 'Payment is due on {d, date, long}.',
      ask: 'Do you want to delete {title}? This cannot be undone.',
      followed: 'followed you',
      docs: 'See [the docs]({url}) for **more**',
      count: '{n, plural, one {# thing} other {# things}}',
      french: 'Supprimer « {name} » ?',
      cases: 'Çıkış, Ρυθμίσεις, Schließen',
    };
    directory = shop(
      { 'en.json': source, 'de.json': { who: '{g, select, other {Sie}} zahlte {sum, number} am {day, date, long}' } },
      { syntax: 'formatjs' },
      shopPack('acme', { 'en.json': { saveAll: 'Keep everything' } }, { priority: 10 }),
    );
  });

  const CASES = [
    ['Check every 60 seconds', 'check', { n: 60 }],
    ['  CHECK\u00a0every 1,200\nseconds', 'check', { n: 1200 }],
    ['You have no files in Home.', 'files', { n: 0, dir: 'Home' }],
    ['have 3 files in', 'files', { n: 3 }],
    ['She paid 1,234.5 on May 1, 2020', 'who', { g: 'female', sum: 1234.5, day: 'May 1, 2020' }],
    ['Sie zahlte 1.234,5 am 1. Mai 2020', 'who', { sum: 1234.5, day: '1. Mai 2020' }],
    ['Don’t press “Go”', 'quote', {}],
    ['Payment is due on March 3, 2025', 'due', { d: 'March 3, 2025' }],
    ['want to delete The Lord of the Rings?', 'ask', { title: 'The Lord of the Rings' }],
    ['"Check every 60 seconds."', 'check', { n: 60 }],
    ['Alice followed you', 'followed', {}],
    ['See the docs for more', 'docs', {}],
    ['Supprimer "x"?', 'french', { name: 'x' }],
    ['ÇIKIŞ, ΡΥΘΜΙΣΕΙΣ, SCHLIESSEN', 'cases', {}],
  ];
  for (const [text, key, values] of CASES)
    it(`finds ${JSON.stringify(text)}`, () => expect(found(directory, text)[0]).to.deep.include({ key, values }));

  it('takes no words for a count', () => expect(found(directory, 'Remove all the things')).to.eql([]));

  it('gives all ties, in the order of the source', () => {
    expect(found(directory, 'save').map(({ key }) => key)).to.eql(['save', 'menu.save']);
  });

  it('says whose text wins', () => {
    expect(found(directory, 'Keep everything', '--locale', 'de')[0]).to.include({
      baseName: 'shop.Messages',
      key: 'saveAll',
      locale: 'en',
      text: 'Keep everything',
      package: 'acme',
    });
  });

  it('follows links and terms', () => {
    const linked = shop(
      { 'en.json': { brand: 'Shoppy', hi_one: '$t(brand) has one cart', hi_other: '$t(brand) has {{count}} carts' } },
      { syntax: 'i18next' },
      shopPack('acme', {}, { priority: 100, locales: [], terms: { Shoppy: 'Acme' } }),
    );
    expect(found(linked, 'Acme has 4 carts')[0]).to.deep.include({ key: 'hi', values: { count: 4 } });
  });

  it('does not try every way to share a query among many arguments', () => {
    const pattern = `${Array.from({ length: 60 }, (_, index) => `{a${index}}`).join(' a ')} b`;
    expect(found(shop({ 'en.json': { pattern } }, { syntax: 'formatjs' }), `${'a '.repeat(900)}c`)).to.be.an('array');
  });
});

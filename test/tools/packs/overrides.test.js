// An override that grows over time, as a company's does.
import { expect } from 'chai';
import { cli, loaderOf, shop, write } from '../../support/fixtures.js';

const product = () =>
  shop({
    'en.json': { hi: 'Welcome to Shop', thanks: 'Thanks for using Shop, {Shop}', pay: 'Pay' },
    'fr.json': { hi: 'Bienvenue sur Shop', thanks: 'Merci, {Shop}', pay: 'Payer' },
  });
const create = (directory, ...args) =>
  expect(cli(directory, 'create', ...args, '--override', '--name', 'acme', '--out', 'plugins/acme').stderr).to.equal(
    '',
  );
const texts = (directory, tag) => loaderOf(directory).getBundle('shop.Messages', tag).toObject();
const problems = (directory) => cli(directory, 'check', '--json').json.problems;

describe('an override', () => {
  it('starts from every --match, with its own terms applied', () => {
    const directory = product();
    create(directory, 'en', '--match', 'Thanks', '--match', 'Pay', '--term', 'Shop=Acme');
    expect(texts(directory, 'en')).to.deep.equal({
      hi: 'Welcome to Acme',
      thanks: 'Thanks for using Acme, {Shop}',
      pay: 'Pay',
    });
    expect(loaderOf(directory).getBundle('shop.Messages', 'en').explain('pay')[0].package).to.equal('acme');
  });

  for (const word of ['C#', 'A|B', "Bob's", '{x}', '<b>', '50%', 'a@b']) {
    it(`fills in the term ${word} so that it reads as the term alone does`, () => {
      const en = {
        plain: 'Use Shop',
        named: 'Shop greets {name}',
        counted: '{n, plural, other {# in Shop}}',
      };
      for (const syntax of ['java', 'formatjs']) {
        const [alone, filled] = [[], ['en', '--match', 'Shop']].map((more) => {
          const directory = shop({ 'en.json': en }, { syntax });
          create(directory, ...more, '--term', `Shop=${word}`);
          const bundle = loaderOf(directory).getBundle('shop.Messages', 'en');
          return Object.keys(en).map((key) => bundle.format(key, { name: 'Ana', n: 2 }));
        });
        expect(alone, syntax).to.deep.equal([`Use ${word}`, `${word} greets Ana`, `2 in ${word}`]);
        expect(filled, syntax).to.deep.equal(alone);
      }
    });
  }

  it('gains a language with --force, and keeps its terms, its texts and their record', () => {
    const directory = product();
    create(directory, '--term', 'Shop=Acme');
    create(directory, 'en', '--match', 'Pay', '--force');
    write(directory, { 'plugins/acme/resources/en.json': { pay: 'Buy' } });
    create(directory, 'fr', '--match', 'Payer', '--force');
    write(directory, { 'plugins/acme/resources/fr.json': { pay: 'Acheter' } });
    expect([texts(directory, 'en').pay, texts(directory, 'fr')]).to.deep.equal([
      'Buy',
      { hi: 'Bienvenue sur Acme', thanks: 'Merci, {Shop}', pay: 'Acheter' },
    ]);
    write(directory, { 'locales/en.json': { hi: 'Welcome to Shop', thanks: 'Thanks', pay: 'Subscribe' } });
    const stale = problems(directory).filter(({ code }) => code === 'STALE_TRANSLATION');
    expect(stale.map(({ message }) => message.split(': ').at(-1))).to.deep.equal(
      Array(2).fill('localepack sync plugins/acme --accept pay'),
    );
  });

  it('warns of a key that was added by hand, until sync has recorded it', () => {
    const directory = product();
    create(directory, 'en', '--match', 'Pay');
    write(directory, { 'plugins/acme/resources/en.json': { pay: 'Buy', hi: 'Hello' } });
    expect(problems(directory).map(({ code, key }) => [code, key])).to.deep.equal([['UNRECORDED_SOURCE', 'hi']]);
    cli(directory, 'sync', 'plugins/acme');
    expect(problems(directory)).to.deep.equal([]);
  });
});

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

import { expect } from 'chai';
import { createI18n } from 'vue-i18n';
import { cli, loaderOf, shop, shopPack } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

const rebranded = (files, terms, syntax) =>
  shop(files, { syntax }, shopPack('acme', {}, { priority: 100, locales: [], terms }));

describe('a term matches the words that a reader sees', () => {
  for (const [syntax, text, term, shown] of [
    ['printf', '%dShop, 100%% Shop', 'Shop', '2X@, 100% X@'],
    ['printf', 'All 100%% Shop', '100% Shop', 'All X@'],
    ['vue-i18n', "Ask help{'@'}shop.com.", 'help@shop.com', 'Ask X@.'],
    ['vue-i18n', 'Ask help\\@shop.com', 'help@shop.com', 'Ask X@'],
    ['vue-i18n', "Ask { 'help@shop.com' }!", 'help@shop.com', 'Ask X@!'],
    ['vue-i18n', "{'At Shop \\u0040 Shop'}", 'Shop', 'At X@ @ X@'],
    ['vue-i18n', "Ask Shop{'@'}example.com", 'Shop', 'Ask Shop@example.com'],
    ['java', "At Bob''s Shop, {0}", "Bob's Shop", 'At X@, 2'],
    ['formatjs', 'At Bob’s Shop', "Bob's Shop", 'At X@'],
    ['formatjs', "'{Shop}' Shop", 'Shop', '{X@} X@'],
    ['formatjs', 'Acme\u00a0Watch, Acme  Watch, Acme&nbsp;Watch, Acme\u3000Watch', 'Acme Watch', 'X@, X@, X@, X@'],
    ['formatjs', 'Cafe\u0301 Café Ｃａｆé Ca\u00adfé Café™ Cafe', 'Café', 'X@ X@ X@ X@ X@™ Cafe'],
    ['formatjs', 'Café', 'Cafe\u0301', 'X@'],
    ['formatjs', 'マイカードとカードとｶｰﾄﾞとカードー', 'カード', 'マイカードとX@とX@とカードー'],
    [
      'formatjs',
      'Open /shop/cart, /shop or は/my/shop in the shop, cart/shop',
      'shop',
      'Open /shop/cart, /shop or は/my/shop in the X@, cart/X@',
    ],
    [
      'i18next',
      'C:\\Shop\\a, %HOME%\\Shop, Shop/a.yml, \x1b[1mShop\x1b[0m',
      'Shop',
      'C:\\Shop\\a, %HOME%\\Shop, Shop/a.yml, \x1b[1mX@\x1b[0m',
    ],
    ['i18next', '%{name} ${name} %(name)s name', 'name', '%{name} ${name} %(name)s X@'],
  ]) {
    it(`in ${syntax}: ${text}`, () => {
      const bundle = loaderOf(rebranded({ 'en.json': { a: text } }, { [term]: 'X@' }, syntax)).getBundle(NAME, 'en');
      expect(bundle.format('a', 2)).to.equal(shown);
      if (syntax === 'vue-i18n')
        expect(createI18n({ legacy: false, locale: 'en', messages: { en: bundle.toObject() } }).global.t('a')).to.equal(
          shown,
        );
    });
  }

  it('and of two terms that look the same, takes the one that is written', () => {
    const directory = rebranded({ 'en.json': { a: 'A B, A\u00a0B' } }, { 'A B': 'plain', 'A\u00a0B': 'fixed' });
    expect(loaderOf(directory).getBundle(NAME, 'en').getString('a')).to.equal('plain, fixed');
  });
});

describe('check finds the old name', () => {
  const remainsIn = (...args) =>
    cli(rebranded(...args), 'check', '--json').json.problems.flatMap(({ code, message }) =>
      code === 'TERM_REMAINS' ? message : [],
    );

  it('in a compound, and with its words run together', () => {
    const found = remainsIn(
      { 'en.json': { a: 'Acme Watch' }, 'de.json': { a: 'Die Acme-Watch-URL der AcmeWatch' } },
      { 'Acme Watch': 'X' },
    );
    expect(found.map((message) => message.split(' ')[0])).to.deep.equal(['"Acme-Watch-URL"', '"AcmeWatch"']);
  });

  it('in a translation where nothing is replaced, until it is a term', () => {
    const files = {
      'en.json': { open: 'Open Flux', b: 'Close' },
      'ru.json': { open: 'Открыть Флакс', b: 'Закрыть' },
      'de.json': { open: 'Flux öffnen' },
    };
    const [message, ...others] = remainsIn(files, { Flux: 'X' });
    expect([message.includes('in ru, as in open: "Открыть Флакс"'), others]).to.deep.equal([true, []]);
    expect(remainsIn(files, { Flux: 'X', Флакс: 'X' })).to.deep.equal([]);
    expect(remainsIn(files, { Flux: { en: 'X', de: 'X' } })).to.deep.equal([]);
  });
});

import { expect } from 'chai';
import { loaderOf, shop, shopPack, thrownBy } from '../../support/fixtures.js';

const bundleOf = (files, locale = 'en', others = {}) =>
  loaderOf(shop(files, { syntax: 'printf' }, others)).getBundle('shop.Messages', locale);

const format = (text, ...args) => bundleOf({ 'en.json': { text } }).format('text', ...args);

describe('the syntax printf', () => {
  for (const [text, args, expected] of [
    ['%s has %d', ['Ana', 1234], 'Ana has 1234'],
    ['%2$s, %1$s', ['a', 'b'], 'b, a'],
    ['Hi %(name)s, %(n)05.1f', [{ name: 'Ana', n: 2.25 }], 'Hi Ana, 002.2'],
    ['%2 of %1', ['a', 'b'], 'b of a'],
    ['%1x%2', [3, 4], '3x4'],
    ['%d%% {x}', [5], '5% {x}'],
    ['[%-4s|%4.2s|%c]', ['é', 'abc', 65], '[é   |  ab|A]'],
    ['%+d % d %#x %#o %.3d', [1, 2, 255, 8, 7], '+1  2 0xff 010 007'],
    ['%.0f %.0f %.2f %e %g %g', [0.5, 1.5, 1.005, 12345.678, 1e-5, 100], '0 2 1.00 1.234568e+04 1e-05 100'],
    ['%lu %zd %<PRIu64>', [1, '2', 2n ** 64n - 1n], '1 2 18446744073709551615'],
    ['%*d|%.*s', [-3, 1, 2, 'abc'], '1  |ab'],
    ["%'d %'.2f", [1234567, 1234.5], '1,234,567 1,234.50'],
    ['%r %j %f', ["it's", { a: 1 }, -Infinity], '"it\'s" {"a":1} -inf'],
    ['%s and %s', ['a'], 'a and %s'],
    ['%s has %d', [{ 0: 'Ana', count: 2 }], 'Ana has 2'],
    ['%d of %d', [{ count: 2 }], '%d of %d'],
  ])
    it(`formats ${text}`, () => expect(format(text, ...args)).to.equal(expected));

  it('reads a percent sign in prose as text', () => {
    const texts = [
      '100% sure',
      '50 % de plus',
      "100% d'accord",
      '% of all',
      '5% a year',
      '10%ige',
      '50%-a',
      '%-encoded',
      '%50 az',
      '9%',
    ];
    for (const text of texts) expect(format(`${text} %s`, 'x')).to.equal(`${text} x`);
  });

  it('refuses a text for a number, and a width over the limit', () => {
    expect(thrownBy(() => format('%d', 'many')).code).to.equal('MESSAGE_ARGUMENT');
    expect(thrownBy(() => format('%*d', 1e9, 1)).code).to.equal('MESSAGE_ARGUMENT');
    expect(format('%999999999d', 1)).to.equal('%999999999d');
  });

  it('parses a long text in linear time', () => {
    for (const piece of ['%', '% ', '%(', '%d', '%1', '0', ' '])
      expect(format(`%${piece.repeat(20_000)}`)).to.have.length.above(1000);
  });

  it('keeps an object in rich text', () => {
    const link = { href: '/' };
    expect(bundleOf({ 'en.json': { a: 'See %(link)s.' } }).rich('a', { link })).to.eql(['See ', link, '.']);
  });

  it('keeps the percent sign of a term as text', () => {
    const terms = shopPack('terms', {}, { priority: 100, terms: { Shop: '%s Mart' } });
    expect(bundleOf({ 'en.json': { a: 'Shop greets %s' } }, 'en', terms).format('a', 'Ana')).to.equal(
      '%s Mart greets Ana',
    );
  });

  describe('with an object of plural categories', () => {
    const files = {
      'en.json': { cats: { one: 'A cat in %s', other: '%d cats in %s' }, dogs: { one: '%s dog', other: '%s dogs' } },
      'ru.json': {
        cats: { one: 'one', other: 'other' },
        dogs: { one: '%s a', few: '%s b', many: '%s c', other: '%s d' },
      },
    };

    it('gives the count only to a form that has room for it', () => {
      const bundle = bundleOf(files);
      expect([1, 2].map((count) => bundle.format('cats', count, 'bed'))).to.eql(['A cat in bed', '2 cats in bed']);
      expect([bundle.format('dogs', 1), bundle.format('dogs', { count: 2 })]).to.eql(['1 dog', '2 dogs']);
    });

    it("chooses as y18n does between one and other, and by the language's rules among more", () => {
      const bundle = bundleOf(files, 'ru');
      expect([1, 21].map((count) => bundle.format('cats', count))).to.eql(['one', 'other']);
      expect([21, 3, 5].map((count) => bundle.format('dogs', count))).to.eql(['21 a', '3 b', '5 c']);
    });
  });
});

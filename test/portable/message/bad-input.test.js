import { expect } from 'chai';
import { MessageFormat } from 'localepack';
import { cli, loaderOf, shop, shopPack, thrownBy } from '../../support/fixtures.js';

function french(text, syntax = 'i18next') {
  const directory = shop({ 'en.json': { a: 'source' } }, { syntax }, shopPack('fr', { 'fr.json': `{ "a": ${text} }` }));
  const loader = loaderOf(directory);
  return { directory, loader, format: (values) => loader.getBundle('shop.Messages', 'fr').format('a', values) };
}

describe('a hostile or careless text', () => {
  it('may write a number option with a leading zero', () =>
    expect(french('"{{n, number(minimumIntegerDigits: 02)}}"').format({ n: 5 })).to.equal('05'));

  it('shows the value as it is if Intl refuses the options', () => {
    for (const options of [
      'currency(currencyDisplay: loud)',
      'currency(roundingIncrement: 3)',
      'number(style: currency)',
    ])
      expect(french(`"{{n, ${options}}}"`).format({ n: 5 })).to.equal('5');
  });

  for (const [name, text] of [
    ['a list 20,000 deep', '['.repeat(20_000) + ']'.repeat(20_000)],
    ['a name of 10,000 steps', `"{{${'a.'.repeat(10_000)}a}}"`],
    ['an option of 30,000 characters', `"{{n, number(a:${' '.repeat(30_000)}b)}}"`],
  ]) {
    it(`with ${name} gives way to the next layer, and fails check`, () => {
      const { directory, loader, format } = french(text);
      expect([format({ n: 1 }), loader.warnings.map(({ code }) => code)]).to.eql(['source', ['LIMIT_EXCEEDED']]);
      expect(cli(directory, 'check', '--json').json.problems.map(({ code }) => code)).to.eql(['LIMIT_EXCEEDED']);
      expect(cli(shop({ 'en.json': `{ "a": ${text} }` }, { syntax: 'i18next' }), 'types').stderr).not.to.match(
        /RangeError/,
      );
    });
  }

  it('cannot send an escape code to the terminal in a warning', () => {
    const { loader, format } = french(JSON.stringify('{n, number, ::\x1b[2J\x9b}'), 'formatjs');
    format({ n: 1 });
    expect(loader.warnings[0].message)
      .to.include('\\u001b[2J\\u009b')
      .and.not.match(/\p{Cc}/u);
  });
});

describe('an argument with no text', () => {
  it('is an error of ours', () => {
    for (const pattern of ['{a}', '{a, select, other {x}}', '{b, list}']) {
      const a = Object.create(null);
      expect(thrownBy(() => new MessageFormat(pattern, 'en').format({ a, b: [a] })).code).to.equal('MESSAGE_ARGUMENT');
    }
  });
});

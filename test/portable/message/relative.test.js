import { expect } from 'chai';
import { MessageFormat } from 'localepack';
import { loaderOf, shop, thrownBy } from '../../support/fixtures.js';

const format = (pattern, value, tag = 'en') => new MessageFormat(pattern, tag).format(value);

describe('{n, relative, unit}', () => {
  it('writes a number of units from now', () => {
    expect([-3, 1, '2.5', 10n].map((value) => format('{0, relative, day}', value))).to.deep.equal([
      '3 days ago',
      'in 1 day',
      'in 2.5 days',
      'in 10 days',
    ]);
    expect(format('{0,relative,Hours}', -2, 'de')).to.equal('vor 2 Stunden');
    expect([format('{0, relative, day auto}', -1), format('{0, relative, month short}', 4)]).to.deep.equal([
      'yesterday',
      'in 4 mo.',
    ]);
  });

  it('refuses a unit that is none, and a value that is no finite number', () => {
    for (const style of ['', ', jour', ', day soon'])
      expect(thrownBy(() => format(`{0, relative${style}}`, 1)).code).to.equal('MESSAGE_SYNTAX');
    for (const value of [NaN, 'soon', new Date()])
      expect(thrownBy(() => format('{0, relative, day}', value)).code).to.equal('MESSAGE_ARGUMENT');
  });

  it("is in the message's language, also when that is the fallback", () => {
    const loader = loaderOf(
      shop({ 'en.json': { a: 'Seen {0, relative, day}', b: '' }, 'fr.json': { b: 'Vu {0, relative, day}' } }),
    );
    expect(['a', 'b'].map((key) => loader.getBundle('shop.Messages', 'fr').format(key, -3))).to.deep.equal([
      'Seen 3 days ago',
      'Vu il y a 3 jours',
    ]);
  });
});

import { expect } from 'chai';
import { getBundle, ListResourceBundle, withLocale } from 'localepack';
import { LocaleProvider, Message, useBundle, useLocale } from 'localepack/react';
import { createElement as h } from 'react';
import { renderToStaticMarkup as render } from 'react-dom/server';
import { loaderOf, shop, shopPack, thrownBy } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

describe('React, on a server', () => {
  let directory;
  before(() => {
    const en = {
      hi: 'Hi <b>{name}</b>',
      rows: '{n, plural, one {# row} other {# rows}}',
      at: '{at,time,short} {n,number,currency}',
    };
    directory = shop(
      { 'en.json': en, 'de.json': { hi: 'Hallo' } },
      {},
      shopPack('fr', { 'fr.json': { hi: '<img src=x> Salut <b>{name}</b>' } }),
    );
  });
  const Text = ({ id, ...values }) => h(Message, { bundle: useBundle(NAME, directory), id, values });
  const hi = h(Text, { id: 'hi', name: '<i>', b: (children) => h('b', null, children) });
  const within = (props, ...children) => h(LocaleProvider, props, ...children);

  it('makes only the elements that the caller passed', () =>
    expect(render(within({ locale: 'fr' }, hi))).to.equal('&lt;img src=x&gt; Salut <b>&lt;i&gt;</b>'));

  it('takes the default locale with no provider, but never as the fallback of one', () => {
    const Tag = () => String(useLocale());
    expect(
      withLocale('de', () =>
        render([hi, h(Tag), within({ locale: 'it' }, hi, h(Tag))].map((each, key) => h('p', { key }, each))),
      ),
    ).to.equal('<p>Hallo</p><p>de</p><p>Hi <b>&lt;i&gt;</b>it</p>');
  });

  it('lets a provider inherit from the one around it', () => {
    const at = h(Text, { id: 'at', at: 0, n: 1 });
    expect(render(within({ locale: 'de', timeZone: 'Asia/Tokyo' }, within({ currency: 'EUR' }, at)))).to.equal(
      '09:00 1,00\u00a0€',
    );
  });

  it('formats a serialized bundle as the server does, while the locale is in its language', () => {
    const bundle = loaderOf(directory).getBundle(NAME, 'fr-CA', { timeZone: 'Asia/Tokyo', currency: 'JPY' });
    const data = bundle.serialize();
    expect(JSON.parse(JSON.stringify(data))).to.deep.equal(data);
    expect(JSON.stringify(data)).not.to.include(directory).and.not.to.include('Hi ');
    const values = { n: 0, at: 0 };
    for (const id of ['rows', 'at'])
      expect(render(within({ locale: 'fr', bundles: [data] }, h(Text, { id, ...values })))).to.equal(
        bundle.format(id, values),
      );
    expect(bundle.format('rows', values)).to.equal('0 rows');
    expect(render(within({ locale: 'de', bundles: [data] }, hi))).to.equal('Hallo');
  });

  it('serializes nothing but data', () => {
    const parent = getBundle(NAME, 'en', directory);
    expect(thrownBy(() => new ListResourceBundle({ run() {} }, { parent }).serialize())).to.include({
      code: 'WRONG_TYPE',
      key: 'run',
    });
  });
});

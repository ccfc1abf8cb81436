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

  describe('an element that stands for a tag', () => {
    const link = h('a', { href: '/terms' }, 'own');
    const [A, br] = ['<a href="/terms">', h('br')];
    const cases = [
      ['gets the content', 'Read <link>the <b>terms</b></link>', { link, b: h('b') }, `Read ${A}the <b>terms</b></a>`],
      ['may be used twice', '<link>1</link><link>2</link>', { link }, `${A}1</a>${A}2</a>`],
      ['is also an argument', '<link>1</link> {link}', { link }, `${A}1</a> ${A}own</a>`],
      ['keeps its children in an empty tag', '<link/>', { link }, `${A}own</a>`],
      ['is followed by the content if it can have none', 'a<br/>b<br>c</br>', { br }, 'a<br/>b<br/>c'],
      ['may be named as a tag', '<0>{0}</0>', { 0: 'Ana', '<0>': link }, `${A}Ana</a>`],
      ['gives way to a function', '<0>{0}</0>', { 0: link, '<0>': (all) => h('i', null, all) }, `<i>${A}own</a></i>`],
      ['leaves a lone tag as text', 'Type <link>: {link}', { link }, `Type &lt;link&gt;: ${A}own</a>`],
      ['makes no other tag', '<link>1</link><i>2</i>', { link }, `${A}1</a>&lt;i&gt;2&lt;/i&gt;`],
    ];
    for (const [name, text, values, expected] of cases) {
      it(name, () => {
        const bundle = loaderOf(shop({ 'en.json': { text } })).getBundle(NAME, 'en');
        expect(render(h(Message, { bundle, id: 'text', values }))).to.equal(expected);
      });
    }
  });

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

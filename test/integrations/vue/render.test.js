import { expect } from 'chai';
import { createLocaleStore, ListResourceBundle, withLocale } from 'localepack';
import { localepack, Message, useBundle, useLocale } from 'localepack/vue';
import { createSSRApp, h } from 'vue';
import { renderToString } from 'vue/server-renderer';
import { app, BASE, codePack, read, REPOSITORY, shop } from '../../support/fixtures.js';

async function render(component, options) {
  const application = createSSRApp({ components: { Message }, ...component });
  application.config.warnHandler = (message) => expect.fail(message);
  if (options) application.use(localepack(createLocaleStore(options)));
  return (await renderToString(application)).replace(/<!--.*?-->/g, '');
}

describe('Vue, on a server', () => {
  let directory;
  before(() => (directory = shop({ 'en.json': { at: 'At {0,time,short}' }, 'fr.json': { at: 'À {0,time,short}' } })));
  const Time = {
    setup: () => ({ messages: useBundle('shop.Messages', directory), locale: useLocale() }),
    template: "{{ `${locale}` }} {{ messages.format('at', 0) }}",
  };

  it("takes the store's locale and time zone, or else the default locale and UTC", async () => {
    const texts = [
      render(Time, { locale: 'fr-CH', timeZone: 'Asia/Tokyo' }),
      render(Time, { locale: 'it' }),
      withLocale('fr', () => render(Time)),
    ];
    expect(await Promise.all(texts)).to.deep.equal(['fr-CH À 09:00', 'it At 00:00', 'fr À 00:00']);
  });

  it('waits for an async provider', async () => {
    const slow = app({ '': 'hi=Hi' }, [codePack('slow', "export default { getBundle: async () => ({ hi: 'Late' }) }")]);
    const component = {
      setup: () => ({ messages: useBundle(BASE, slow) }),
      template: "{{ messages.getString('hi') }}",
    };
    expect(await render(component, { locale: 'fr' })).to.equal('Late');
  });

  it('uses only the public API', () =>
    expect(
      read(REPOSITORY, 'core/dist/browser/vue.js').match(/(?<=from ")[^"]+|\.(adapted|restyled)\b/g),
    ).to.have.members(['vue', 'localepack']));

  describe('Message', () => {
    const A = '<a href="/terms">';
    const link = h('a', { href: '/terms' }, 'own');
    const Card = (_props, { slots }) => h('u', slots.default());
    const slot = (content) => `<template #link="{ children }">${A}${content}</a></template>`;
    const CASES = [
      [
        'renders the content of a slot',
        '<link>1 <b>{name}</b></link>',
        { name: '<i>', b: h('b') },
        slot('<component :is="children" />'),
        `${A}1 <b>&lt;i&gt;</b></a>`,
      ],
      ['gives a slot its text', '<link>1 <b>2</b></link>', { b: h('b') }, slot('{{ children }}'), `${A}1 2</a>`],
      [
        'takes a slot for an argument with no value',
        '{name} {other}',
        { other: 2 },
        '<template #name><b>Ana</b></template><template #other>x</template>',
        '<b>Ana</b> 2',
      ],
      [
        'takes an element for a tag and an argument',
        '<link>1</link> {link}<link>2</link>',
        { link },
        '',
        `${A}1</a> ${A}own</a>${A}2</a>`,
      ],
      ['takes a component for a tag', '<card>1</card>', { card: h(Card) }, '', '<u>1</u>'],
      ['takes a function for a tag', '<b>1</b>', { b: (children) => h('b', children) }, '', '<b>1</b>'],
      ['puts content after an element that can have none', 'a<br/>b<br>c</br>', { br: h('br') }, '', 'a<br>b<br>c'],
      [
        'makes no other element',
        '<img src=x> <script>{0}</script>',
        ['&'],
        '',
        '&lt;img src=x&gt; &lt;script&gt;&amp;&lt;/script&gt;',
      ],
    ];
    for (const [title, text, values, slots, html] of CASES) {
      it(title, async () => {
        const bundle = new ListResourceBundle({ text });
        const template = `<Message :bundle="bundle" id="text" :values="values">${slots}</Message>`;
        expect(await render({ setup: () => ({ bundle, values }), template })).to.equal(html);
      });
    }
  });
});

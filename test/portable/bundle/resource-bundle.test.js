import 'reflect-metadata';
import { expect } from 'chai';
import {
  injectableBundle,
  ListResourceBundle,
  LOCALE_TOKEN,
  MissingResourceError,
  PropertyResourceBundle,
  ResourceBundle,
} from 'localepack';
import { container, inject, injectable } from 'tsyringe';
import { app, BASE, loaderOf, pack, thrownBy } from '../../support/fixtures.js';

describe('ResourceBundle', () => {
  it('can be subclassed, with a parent', () => {
    class Shouting extends ResourceBundle {
      words = new Set(['a']);
      handleGetObject = (key) => (this.words.has(key) ? key.toUpperCase() : undefined);
      handleKeySet = () => this.words;
    }
    const parent = new PropertyResourceBundle('a=1\nb={0}');
    const bundle = new Shouting({ locale: 'de', parent });
    expect([bundle.getString('a'), bundle.format('b', 1234.5), bundle.parent]).to.deep.equal(['A', '1.234,5', parent]);
    bundle.words.add('b').add('c');
    expect([bundle.getString('b'), ...bundle.keySet()]).to.deep.equal(['B', 'a', 'b', 'c']);
  });

  it('holds values of any type in a list', () => {
    class Sizes extends ListResourceBundle {
      getContents() {
        return [
          ['size', 0],
          ['none', null],
          ['days', ['Mo']],
        ];
      }
    }
    const bundle = new Sizes();
    expect([bundle.getObject('size'), bundle.getObject('none'), bundle.containsKey('none')]).to.deep.equal([
      0,
      null,
      true,
    ]);
    bundle.getStringArray('days').push('changed');
    expect(bundle.getStringArray('days')).to.deep.equal(['Mo']);
    expect(thrownBy(() => bundle.getString('size')).code).to.equal('WRONG_TYPE');
    expect(thrownBy(() => bundle.getStringArray('size')).code).to.equal('WRONG_TYPE');
  });

  it('says which key is missing, and where to add it', () => {
    const bundle = loaderOf(app({ '': 'a=1' })).getBundle(BASE, 'en');
    for (const method of ['getString', 'getStringArray', 'getObject', 'format']) {
      const error = thrownBy(() => bundle[method]('toString'));
      expect(error)
        .to.be.instanceOf(MissingResourceError)
        .and.include({ code: 'MISSING_KEY', key: 'toString', baseName: BASE });
      expect(error.message).to.match(/"toString" in com\.example\.Messages.*add it to .*Messages\.properties/);
    }
    expect([bundle.find('b'), bundle.find('a'), bundle.containsKey('b')]).to.deep.equal([undefined, '1', false]);
  });

  it('has a lenient wrapper, which leaves the original strict', () => {
    const bundle = new ListResourceBundle({ a: 'A {0}' });
    expect([
      bundle.lenient().getString('{x'),
      bundle.lenient().format('{x', 1),
      bundle.lenient().format('a', 1),
    ]).to.deep.equal(['{x', '{x', 'A 1']);
    expect([bundle.lenient(() => '').getString('x'), bundle.lenient().containsKey('x')]).to.deep.equal(['', false]);
    expect(() => bundle.getString('x')).to.throw(MissingResourceError);
  });

  it('maps to a new bundle and to a plain object', () => {
    const bundle = loaderOf(
      app({ '': 'a=Hi {name}\n__proto__=p\nskip=1' }, [pack('fr', { _fr: 'a=Salut {name}' })]),
    ).getBundle(BASE, 'fr');
    const ready = bundle.map((_, key) => (key === 'skip' ? undefined : bundle.format(key, { name: 'Ana' })));
    expect(Object.entries(ready.toObject())).to.deep.equal([
      ['a', 'Salut Ana'],
      ['__proto__', 'p'],
    ]);
    expect([String(ready.locale), ready.explain('a')[0].package, bundle.getString('a')]).to.deep.equal([
      'fr',
      'fr',
      'Salut {name}',
    ]);
  });

  it('can be injected, and swapped in a test', () => {
    class Greeter {
      constructor(messages) {
        this.text = messages.getString('hello');
      }
    }
    inject('messages')(Greeter, undefined, 0);
    injectable()(Greeter);
    const application = container
      .createChildContainer()
      .register('messages', injectableBundle(BASE, app({ '': 'hello=Hello', _de: 'hello=Hallo' })));
    const greeting = (token, useValue) =>
      application.createChildContainer().register(token, { useValue }).resolve(Greeter).text;
    expect(application.resolve(Greeter).text).to.equal('Hello');
    expect(greeting(LOCALE_TOKEN, 'de')).to.equal('Hallo');
    expect(greeting('messages', new ListResourceBundle({ hello: 'fake' }))).to.equal('fake');
  });
});

describe('format in a layered bundle', () => {
  const files = '{0, plural, one {# file} other {# files}}';

  it('takes numbers from the locale asked for, and plurals from the language of the text', () => {
    const loader = loaderOf(app({ '': `files=${files}\nprice={0,number,currency}`, _fr: `own=${files}`, _ru: 'x=1' }));
    expect(loader.getBundle(BASE, 'ru').format('files', 21)).to.equal('21 files');
    expect(['files', 'own'].map((key) => loader.getBundle(BASE, 'fr').format(key, 1.5))).to.deep.equal([
      '1,5 files',
      '1,5 file',
    ]);
    expect(['en-US', 'en-GB'].map((tag) => loader.getBundle(BASE, tag).format('price', 1))).to.deep.equal([
      '$1.00',
      '£1.00',
    ]);
    expect(
      loaderOf(app({ '': `files=${files}` }, [], { manifest: { rootLocale: 'fr' } }))
        .getBundle(BASE, '')
        .format('files', 1.5),
    ).to.equal('1,5 file');
  });

  const broken = () => app({ '': 'a=Hi {0}\nb={oops' }, [pack('fr', { _fr: '\na=Salut {0]' })]);

  it("warns once of a broken pattern, and uses the next layer's or the raw text", () => {
    const loader = loaderOf(broken());
    for (const tag of ['fr', 'fr', 'fr-CA']) expect(loader.getBundle(BASE, tag).format('a', 'Ana')).to.equal('Hi Ana');
    expect(loader.warnings).to.have.length(1);
    expect(loader.warnings[0].message).to.match(/^fr: .*Messages_fr\.properties:2: Message "a": Expected "}"/);
    expect(loader.getBundle(BASE, 'fr').format('b')).to.equal('{oops');
  });

  it('throws for a broken pattern with compat or strict', () => {
    for (const options of [{ compat: 'jdk' }, { strict: true }]) {
      expect(thrownBy(() => loaderOf(broken(), options).getBundle(BASE, 'fr').format('a', 'Ana'))).to.include({
        code: 'MESSAGE_SYNTAX',
        line: 2,
        package: 'fr',
      });
    }
  });

  it('survives a translation of the wrong type, but not a wrong call', () => {
    const loader = loaderOf(
      app({ '': 'a={0}\nb=text\nc={0,number}' }, [
        pack('fr', { '_fr.json': { a: '{0,number} !', b: 5, c: '{0,number}' } }),
      ]),
    );
    const bundle = loader.getBundle(BASE, 'fr');
    expect([
      bundle.format('a', 1),
      bundle.format('a', 'x'),
      bundle.format('a', 2),
      bundle.getString('b'),
    ]).to.deep.equal(['1 !', 'x', '2 !', 'text']);
    expect(thrownBy(() => bundle.format('c', 'x')).code).to.equal('MESSAGE_ARGUMENT');
    expect(loader.warnings.map(({ code }) => code)).to.deep.equal(['MESSAGE_ARGUMENT', 'WRONG_TYPE']);
  });
});

describe('pseudo-locales', () => {
  const own = {
    '': "plain=Save <b>all</b>\nfiles={n, plural, one {# file for {who}} other {# files}}\nquote=d'{0} it's '{1}' d'{0}",
    _ar: 'plain=عربي',
  };

  it('en-XA accents, lengthens and brackets the text, and nothing else', () => {
    const bundle = loaderOf(app(own)).getBundle(BASE, 'en-XA');
    expect(bundle.getString('plain')).to.match(/^\[Šåṽé <b>åļļ<\/b> ~+]$/);
    expect(bundle.format('files', { n: 1, who: 'Ana' })).to.match(/^\[1 ƒîļé ƒöŕ Ana ~+]$/);
    expect(String(bundle.locale)).to.equal('en-XA');
  });

  it('ar-XB turns the source text around, with its plurals and quotes', () => {
    const bundle = loaderOf(app(own)).getBundle(BASE, 'ar-XB');
    const bare = (text) => text.replace(/[\u200f\u202e\u202c]/g, '');
    expect(bundle.getString('plain')).to.include('\u202eSave\u202c');
    expect([bare(bundle.format('files', { n: 1, who: 'Ana' })), bare(bundle.format('quote', 'x', 'y'))]).to.deep.equal([
      '1 file for Ana',
      "d'x it's {1} d'x",
    ]);
    expect(bundle.locale.direction).to.equal('rtl');
  });
});

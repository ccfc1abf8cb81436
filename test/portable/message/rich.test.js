import { expect } from 'chai';
import fc from 'fast-check';
import { ListResourceBundle } from 'localepack';
import { cli, link, loaderOf, node, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';
import { typeErrors } from '../../support/tsc.js';

const NAME = 'shop.Messages';
const tag = (name) => (children) => ({ [name]: children });
const TAGS = { b: tag('b'), i: tag('i'), br: tag('br'), 0: tag('zero') };
const rich = (text, values, options) =>
  new ListResourceBundle({ text }, { locale: 'en', ...options }).rich('text', { ...TAGS, ...values });

describe('rich text', () => {
  const ana = { element: 'Ana' };
  for (const [text, values, expected] of [
    ['a <b>b <i>c</i></b> d', {}, ['a ', { b: ['b ', { i: ['c'] }] }, ' d']],
    ['a<br/>b<br />c<br>d', {}, ['a', { br: [] }, 'b', { br: [] }, 'c', { br: [] }, 'd']],
    ['<0>{name}</0>, {n}!', { name: ana, n: 1200 }, [{ zero: [ana] }, ', 1,200!']],
    ['<u>a</u> 1 < 2 <constructor>b</constructor>', {}, ['<u>a</u> 1 < 2 <constructor>b</constructor>']],
    ['<b>{x}</b>{y}', { x: '</b><i>', y: '<br/>' }, [{ b: ['</b><i>'] }, '<br/>']],
    ['<{x}>a</{x}>', { x: 'b' }, ['<b>a</b>']],
    [
      '<b>{n, plural, one {<i>#</i> file} other {{g, select, f {<i>her</i>} other {#}}}}</b>',
      { n: 2, g: 'f' },
      [{ b: [{ i: ['her'] }] }],
    ],
    ["l'<b>a</b> {n,choice,0#<i>none</i>|1#some}", { n: 0 }, ["l'", { b: ['a'] }, ' ', { i: ['none'] }]],
    ['a <b>b</b> <i>c</i>', { b: (children) => `*${children}*`, i: (children) => children }, ['a *b* c']],
    ['<0>{0}</0>', { 0: 'a', '<0>': tag('zero') }, [{ zero: ['a'] }]],
    ['', {}, []],
  ])
    it(`reads ${text}`, () => expect(rich(text, values)).to.deep.equal(expected));

  it('isolates text arguments, and nothing else', () =>
    expect(rich('{a}{b}', { a: 'x', b: ana }, { isolate: true })).to.deep.equal(['\u2068x\u2069', ana]));

  it("follows each syntax's quotes and forms", () => {
    const of = (syntax, texts, values) =>
      loaderOf(shop({ 'en.json': texts }, { syntax }))
        .getBundle(NAME, 'en')
        .rich('a', { ...TAGS, ...values });
    expect(of('formatjs', { a: "'<b>' <b>x</b>" })).to.deep.equal(['<b> ', { b: ['x'] }]);
    expect(
      of('i18next', { a_one: 'one', a_other: '<0>{{count}}</0> {{user.name}}' }, { count: 2, user: { name: ana } }),
    ).to.deep.equal([{ zero: ['2'] }, ' ', ana]);
  });

  it('equals format when each tag is written back', () => {
    const piece = fc.constantFrom(
      '<b>x</b>',
      '<u>',
      '</u>',
      '{s}',
      '{n}',
      ' ',
      "'",
      '<',
      '>',
      '{n, plural, one {<b>#</b>} other {#}}',
    );
    fc.assert(
      fc.property(fc.array(piece), fc.string(), fc.nat(2), (pieces, s, n) => {
        const bundle = new ListResourceBundle({ text: pieces.join('') });
        expect(bundle.rich('text', { s, n, b: (children) => `<b>${children}</b>` }).join('|')).to.equal(
          bundle.format('text', { s, n }),
        );
      }),
      { seed: 15 },
    );
  });

  for (const broken of ['<b>a', 'a</b>', '<b><i>a</b></i>', '<b onclick="x">a</b>', '<b>{gone}</b>', '{b}'])
    it(`gives way with one warning, and calls nothing, for ${broken}`, () => {
      const loader = loaderOf(
        shop({ 'en.json': { a: '<b>en</b>' } }, {}, shopPack('fr', { 'fr.json': { a: broken } })),
      );
      const calls = [];
      const get = () =>
        loader.getBundle(NAME, 'fr').rich('a', { ...TAGS, b: (children) => calls.push(...children) && 'B' });
      expect([get(), get(), calls]).to.deep.equal([['B'], ['B'], ['en', 'en']]);
      expect(loader.warnings.map((each) => [each.package, each.key, each.line])).to.deep.equal([['fr', 'a', 2]]);
    });

  it('shows an odd tag as text, with a warning, when no layer is sound', () => {
    const loader = loaderOf(shop({ 'en.json': { a: '<i>a</i> <b>b' } }));
    expect(loader.getBundle(NAME, 'en').rich('a', TAGS)).to.deep.equal([{ i: ['a'] }, ' <b>b']);
    expect(loader.warnings.map(({ reason }) => reason)).to.deep.equal(['Message "a": The tag <b> does not balance']);
  });

  it("lets a function's own error through, and treats a missing key as format does", () => {
    const error = new Error('mine');
    expect(
      thrownBy(() =>
        rich('<b>a</b>', {
          b() {
            throw error;
          },
        }),
      ),
    ).to.equal(error);
    const empty = new ListResourceBundle({});
    expect([thrownBy(() => empty.rich('a')).code, empty.lenient().rich('a')]).to.deep.equal(['MISSING_KEY', ['a']]);
  });

  it('keeps the text that a broken tag gives way to in a browser build', () => {
    const directory = link(shop({ 'en.json': { a: '<b>en</b>' }, 'fr.json': { a: '<b>fr' } }), 'localepack');
    cli(directory, 'compile', '--out', 'out');
    write(directory, {
      'main.js': `import './out/register.js'; import { getBundleAsync } from 'localepack';
      console.log(...(await getBundleAsync('${NAME}', 'fr')).rich('a', { b: String }))`,
    });
    expect(node(directory, ['--conditions=browser', 'main.js'])).to.equal('en');
  });

  it('is checked, without alarms for words in angle brackets or for HTML', () => {
    const texts = {
      open: ['<link>a</link>', '<link>a'],
      renamed: ['<link>a</link>', '<lien>a</lien>'],
      crossed: ['<b>a</b><i>b</i>', '<b><i>a</b></i>'],
      branch: ['{n, select, other {<b>a</b>}}', '{n, select, x {a</b>} other {<b>a</b>}}'],
      added: ['a', '<b>a</b>'],
      dropped: ['<link>a</link>', 'a'],
      word: ['run <file>', 'lancez <fichier>'],
      html: ['<a href="/">a</a><p>b', '<a href="/">a</a><p>b'],
    };
    const column = (index) => Object.fromEntries(Object.entries(texts).map(([key, pair]) => [key, pair[index]]));
    const { problems } = cli(shop({ 'en.json': column(0), 'fr.json': column(1) }), 'check', '--json').json;
    expect(problems.map(({ key, code, severity }) => `${key} ${code} ${severity}`)).to.have.members([
      'open UNBALANCED_TAG error',
      'renamed UNKNOWN_TAG error',
      'crossed UNBALANCED_TAG error',
      'branch UNBALANCED_TAG error',
      'added UNKNOWN_TAG warning',
      'dropped DROPPED_TAG warning',
    ]);
  });

  it('is typed', function () {
    this.timeout(60_000);
    const en = { terms: '<link>{name}</link> {n, number}', bold: '<b>a</b>', plain: 'a <file>', first: '<0>{0}</0>' };
    const directory = link(shop({ 'en.json': en }), 'localepack', 'react', '@types/react');
    cli(directory, 'types', '--out', 'text.d.ts');
    write(directory, {
      'main.tsx': `import { getBundle, type ResourceBundle } from 'localepack';
      import { Message, useBundle } from 'localepack/react';
      const messages = useBundle('${NAME}');
      export const all = <p>
        {messages.rich('terms', { link: (children) => <a>{children}</a>, name: <b />, n: 1 })}
        {messages.rich('plain')}{messages.format('bold')}
        {messages.rich('first', { '<0>': (children) => children, 0: 'a' })}
        {getBundle('other').rich('any', { b: (children) => <b>{children}</b>, n: 1 })}
        <Message bundle={messages} id="bold" values={{ b: (children) => <b>{children}</b> }} />
        <Message bundle={messages} id="terms" values={{ link: <a />, name: <b />, n: 1 }} />
        <Message bundle={messages} id="plain" />
        <Message bundle={getBundle('other')} id="any" values={{ b: (children) => <b>{children}</b> }} />
      </p>;
      export const untyped: ResourceBundle = messages;
      // @ts-expect-error
      messages.rich('terms', { name: 'a', n: 1 });
      // @ts-expect-error
      messages.rich('terms', { link: String, name: 'a', n: <b /> });
      // @ts-expect-error
      messages.rich('bold', { b: String, i: String });
      // @ts-expect-error
      messages.rich('bold', { b: 'a' });
      // @ts-expect-error
      <Message bundle={messages} id="bold" />;
      // @ts-expect-error
      <Message bundle={messages} id="bold" values={{ b: 'a' }} />;
      // @ts-expect-error
      <Message bundle={messages} id="terms" values={{ link: <a />, name: 'a', n: <b /> }} />;
      // @ts-expect-error
      <Message bundle={messages} id="gone" />;`,
    });
    expect(typeErrors(directory, '--jsx', 'react-jsx', 'main.tsx', 'text.d.ts')).to.equal('');
  });
});

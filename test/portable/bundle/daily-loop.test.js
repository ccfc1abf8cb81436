import { expect } from 'chai';
import fc from 'fast-check';
import { deserialize, formatHtml, ListResourceBundle } from 'localepack';
import { loaderOf, shop, shopPack, thrownBy } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

function open(manifest, options, files = {}) {
  const warnings = [];
  const directory = shop({ 'en.json': { hi: 'Hi {name}' }, 'fr.json': { hi: 'Salut {name}' } }, manifest, files);
  return { warnings, loader: loaderOf(directory, { onWarning: (error) => warnings.push(error), ...options }) };
}

describe('a missing key', () => {
  it('throws by default, and names the locale that was asked for', () => {
    const { loader } = open();
    const reasons = ['en-GB', 'fr-CA', 'ja'].map(
      (tag) => thrownBy(() => loader.getBundle(NAME, tag).format('no')).reason,
    );
    expect(reasons.map((reason) => /for locale (\S+)\./.exec(reason)[1])).to.deep.equal(['en-GB', 'fr-CA', 'ja']);
  });

  it('gives the key under "missingKey": "key", with one warning for all calls and locales', () => {
    const { loader, warnings } = open({ missingKey: 'key' });
    for (const tag of ['fr', 'en']) {
      const messages = loader.getBundle(NAME, tag).with({ currency: 'EUR' });
      const results = [
        messages.format('{no'),
        messages.getString('{no'),
        messages.getObject('{no'),
        formatHtml(messages, '{no'),
      ];
      expect([...results, ...messages.rich('{no'), ...messages.getStringArray('{no')]).to.deep.equal(
        Array(6).fill('{no'),
      );
      expect([messages.containsKey('{no'), messages.find('{no'), messages.lenient(() => '').format('x')]).to.eql([
        false,
        undefined,
        '',
      ]);
    }
    expect(warnings.map(({ code, key }) => [code, key])).to.deep.equal([['MISSING_KEY', '{no']]);
  });

  it('still throws in a strict loader', () => {
    const { loader } = open({ missingKey: 'key' }, { strict: true });
    expect(thrownBy(() => loader.getBundle(NAME, 'fr').format('no')).code).to.equal('MISSING_KEY');
  });

  it('is up to the consumer, and not to a pack', () => {
    const { loader } = open({}, {}, shopPack('shop-de', { 'de.json': { hi: 'Hallo' } }, {}, { missingKey: 'key' }));
    expect(thrownBy(() => loader.getBundle(NAME, 'de').format('no')).code).to.equal('MISSING_KEY');
  });

  it('gives the key in a bundle that has been serialized', () => {
    const data = open({ missingKey: 'key' }).loader.getBundle(NAME, 'fr').serialize();
    const { warn } = console;
    const logged = [];
    console.warn = (error) => logged.push(error.code);
    try {
      const messages = deserialize(JSON.parse(JSON.stringify(data)));
      expect([messages.format('hi', { name: 'Ana' }), messages.format('no'), messages.format('no')]).to.eql([
        'Salut Ana',
        'no',
        'no',
      ]);
    } finally {
      console.warn = warn;
    }
    expect(logged).to.deep.equal(['MISSING_KEY']);
  });

  it('has only two settings', () => {
    expect(thrownBy(() => open({ missingKey: 'ignore' }).loader.getBundle(NAME)).message).to.include(
      'one of "throw", "key"',
    );
  });
});

describe('an argument that is not passed', () => {
  for (const strict of [false, true])
    it(`shows its placeholder, with one warning${strict ? ', even in a strict loader' : ''}`, () => {
      const { loader, warnings } = open({}, { strict });
      const messages = loader.getBundle(NAME, 'fr');
      const results = [messages.format('hi', { nmae: 'Ana' }), messages.format('hi'), ...messages.rich('hi')];
      expect(results).to.deep.equal(Array(3).fill('Salut {name}'));
      expect(warnings.map(({ code, reason }) => [code, reason])).to.deep.equal([
        ['MESSAGE_ARGUMENT', 'Message "hi": It needs {name}, which was not passed'],
      ]);
    });
});

describe('formatHtml', () => {
  const bundle = (text) => new ListResourceBundle({ text }, { locale: 'en' });
  const b = (content) => `<b>${content}</b>`;

  it('escapes the text and every argument, and leaves what the functions make', () => {
    const text = '<a>Tom & <b>{name}</b></a> <script>"{n, plural, other {<b>#</b>}}"</script><br/>';
    const values = { name: `<b>'x'</b>`, n: 1000, b, a: (content) => `<a href="/">${content}</a>`, br: () => '<br>' };
    expect(formatHtml(bundle(text), 'text', values)).to.equal(
      '<a href="/">Tom &amp; <b>&lt;b&gt;&#39;x&#39;&lt;/b&gt;</b></a> &lt;script&gt;&quot;<b>1,000</b>&quot;&lt;/script&gt;<br>',
    );
  });

  it('escapes an object, a list of arguments and a missing key', () => {
    const object = { html: '<i>', toString: () => '<u>' };
    expect(formatHtml(bundle('{x} {y}'), 'text', { x: object, y: ['<', '>'] })).to.equal('&lt;u&gt; &lt;,&gt;');
    expect(formatHtml(bundle('{0}{1}'), 'text', '<', '>')).to.equal('&lt;&gt;');
    expect(formatHtml(bundle('').lenient(), '<key>')).to.equal('&lt;key&gt;');
  });

  it("takes a tag's function from a Map, and never prints a function", () => {
    const values = new Map(Object.entries({ b, x: '<' }));
    expect(formatHtml(bundle('<b>{x}</b>'), 'text', values)).to.equal('<b>&lt;</b>');
    expect(bundle('<b>{x}</b>').rich('text', values)).to.deep.equal(['<b><</b>']);
    expect(
      bundle('<i>{x}</i>').rich(
        'text',
        values.set('i', () => 'made'),
      ),
    ).to.deep.equal(['made']);
    expect(formatHtml(bundle('{b}'), 'text', { b })).to.equal('{b}');
  });

  it('leaves a numbered tag its function when the first of several arguments is a Map', () =>
    expect(bundle('<1>x</1>').rich('text', new Map(), b)).to.deep.equal(['<b>x</b>']));

  it('gives what format does, escaped, whatever the arguments hold', () => {
    const signs = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
    const messages = bundle('<b>{x}</b> &amp; {y}');
    const text = fc.string({ unit: fc.constantFrom('<b>', '</b>', '&', '&lt;', '"', "'", '{y}', 'é') });
    const property = fc.property(text, text, (x, y) => {
      const html = formatHtml(messages, 'text', { x, y, b: (content) => `[${content}]` });
      expect(html).not.to.match(/[<>"']/);
      expect(html.replace(/&(#?\w+);/g, (_, name) => signs[name])).to.equal(`[${x}] &amp; ${y}`);
    });
    fc.assert(property, { seed: 41 });
  });
});

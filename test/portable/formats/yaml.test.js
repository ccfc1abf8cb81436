import { expect } from 'chai';
import { cli, loaderOf, shop, shopPack, thrownBy, write } from '../../support/fixtures.js';

const NAME = 'shop.Messages';

/** Every value of a file that is the source text in `locale`. */
function valuesOf(content, locale = 'en', manifest = {}) {
  const directory = shop({ [`${locale}.yml`]: content }, { rootLocale: locale, ...manifest });
  const bundle = loaderOf(directory).getBundle(NAME, locale);
  return Object.fromEntries([...bundle.keySet()].map((key) => [key, bundle.getObject(key)]));
}

const faultOf = (content) => thrownBy(() => valuesOf(content));

const problemsOf = (directory) =>
  cli(directory, 'check', '--json').json.problems.map(({ code, line, key }) => `${code} ${line} ${key}`);

describe("Ruby's YAML", () => {
  // Each expectation is what Psych reads.
  it('may indent the lines of a quoted text in any way', () => {
    for (const [written, a] of [
      ["'x\n\n'", 'x\n'],
      ['"x\r\n\r\n" # note', 'x\n'],
      ["'x\ny\n'", 'x y '],
      ["'x\n\n  y\n\n'", 'x\ny\n'],
    ])
      expect(valuesOf(`en:\n  a: ${written}\n  b: c\n`)).to.eql({ a, b: 'c' });
  });

  it('loses no key to a quote that is left open', () =>
    expect(faultOf("en:\n  a: 'x\n  b: the users'\n")).to.include({ code: 'MALFORMED_FILE', line: 2 }));

  it('has NULL for no text', () => expect(valuesOf('en:\n  a: NULL\n  b: "NULL"\n')).to.eql({ b: 'NULL' }));

  it('may have symbols for keys', () =>
    expect(valuesOf(':en:\n  :a:\n    :b: c\n  ":d": e\n  :"f g": h\n')).to.eql({ 'a.b': 'c', ':d': 'e', 'f g': 'h' }));
});

describe('YAML', () => {
  it('reads every scalar as text', () => {
    const texts = ['no', 'true', '1.0', '010', '0x1F', '1e3', '2026-01-02', '12:30', '.inf', 'Null'];
    const file = texts.map((text) => `${text}: ${text}\n`).join('');
    expect(valuesOf(file)).to.deep.equal(Object.fromEntries(texts.map((text) => [text, text])));
    expect(valuesOf("a: !!int 07\nb: ! '%{n} days'\nc: !!str null")).to.deep.equal({
      a: '07',
      b: '%{n} days',
      c: 'null',
    });
  });

  it('reads nesting, lists, blocks and missing values as JSON does', () => {
    const file =
      'a:\n  b: x\n  c: [1, ~]\nd:\n- p\n- q: r\ne: |\n  l\n  m\nf: >-\n  l\n  m\ng:\nh: ~\ni: null\nj: ""\nk: "null"\nnull: n\n';
    const expected = {
      'a.b': 'x',
      'a.c': ['1'],
      d: ['p', { q: 'r' }],
      e: 'l\nm\n',
      f: 'l m',
      j: '',
      k: 'null',
      null: 'n',
    };
    const values = valuesOf(file);
    expect({ ...values, 'a.c': values['a.c'].filter(Boolean) }).to.deep.equal(expected);
    expect(Object.entries(valuesOf('__proto__: x'))).to.deep.equal([['__proto__', 'x']]);
    expect(valuesOf('# Nothing yet\n')).to.deep.equal({});
  });

  it('comes after the other formats', () => {
    const directory = shop({ 'en.yaml': 'a: yaml', 'en.yml': 'a: yml', 'fr.yml': 'a: yml', 'fr.json': { a: 'json' } });
    const texts = ['en', 'fr'].map((locale) => loaderOf(directory).getBundle(NAME, locale).getString('a'));
    expect(texts).to.deep.equal(['yaml', 'json']);
  });

  it("drops a lone top key that is the file's locale, in any spelling", () => {
    const same = [
      'pt-BR pt-BR',
      'pt-BR pt_br',
      'pt-BR pt',
      'he iw',
      'no no',
      'nb no',
      'en "en-US"',
      'zh-Hans zh-CN',
      'sr-Latn sr@latin',
    ];
    for (const [locale, key] of same.map((pair) => pair.split(' ')))
      expect(valuesOf(`${key}:\n  a: x`, locale), key).to.deep.equal({ a: 'x' });
    for (const [locale, key] of [
      ['en', 'id'],
      ['pt-BR', 'pt-PT'],
      ['zh-CN', 'zh-TW'],
      ['en', 'en_route'],
    ])
      expect(valuesOf(`${key}:\n  a: x`, locale), key).to.deep.equal({ [`${key}.a`]: 'x' });
    expect(valuesOf('en: English')).to.deep.equal({ en: 'English' });
    expect(valuesOf('en:\n  a: x\nb: y')).to.deep.equal({ 'en.a': 'x', b: 'y' });
  });

  it('follows anchors, aliases and merge keys', () => {
    const file = 'a: &a {x: 1, y: 2}\nb: &b {y: 3, z: &z 4}\nc:\n  x: 5\n  <<: [*a, *b]\nd: *z\n"<<": 6';
    expect(valuesOf(file)).to.include({ 'c.x': '5', 'c.y': '2', 'c.z': '4', d: '4', '<<': '6' });
    const many = Array.from({ length: 2000 }, (_, index) => `k${index}: *a\n`).join('');
    expect(valuesOf(`a: &a x\n${many}`).k1999).to.equal('x');
  });

  it('limits what aliases expand to, and how deep a file is', () => {
    const doubling = (line) =>
      Array.from({ length: 60 }, (_, n) => `a${n + 1}: &a${n + 1} ${line(`*a${n}`)}\n`).join('');
    const files = [
      `a0: &a0 x\n${doubling((alias) => `[${alias}, ${alias}]`)}`,
      `a0: &a0 {x: y}\n${doubling((alias) => `{p: {<<: ${alias}}, q: ${alias}}`)}`,
      `a: &a ${'x'.repeat(100_000)}\nb: [${'*a, '.repeat(100)}]`,
      `a: ${'['.repeat(300)}${']'.repeat(300)}`,
      `a: ${'['.repeat(20_000)}${']'.repeat(20_000)}`,
      `a: ${'x'.repeat(8_000_000)}`,
    ];
    for (const file of files) expect(faultOf(file).code).to.equal('LIMIT_EXCEEDED');
  });

  it('reads a file as people save it', () => {
    const clean = 'en:\n  # Note\n  a: Café\n  b: |\n    x\n    y\n  c: "p\n    q"\n';
    const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');
    const forms = [
      `\ufeff${clean}`,
      clean.replaceAll('\n', '\r\n'),
      clean.replaceAll('\n', '\r'),
      utf16,
      Buffer.from(utf16).swap16(),
      Buffer.from(clean, 'latin1'),
      `%YAML 1.1\n---\n${clean}...\n`,
      `---\n# Head\n---\n${clean}---\n`,
      clean.trimEnd(),
    ];
    for (const form of forms) expect(valuesOf(form)).to.deep.equal({ a: 'Café', b: 'x\ny\n', c: 'p q' });
  });

  it('refuses a text that YAML takes for something else, and says to quote it', () => {
    const texts = [
      '{name} hello',
      '{{name}}',
      '{{ name }} x',
      '{name}',
      '{0}',
      '{n, number}',
      '{n, plural, one {#} other {#}}',
      '[beta] x',
      '%s files',
      '@:other',
      '*bold*',
      '&copy; 2026',
      '!important thing',
      'Note: this',
      '> Next',
      '`code`',
    ];
    for (const text of texts) {
      const { code, line, message } = faultOf(`a: x\nhi: ${text}\nb: y\n`);
      expect({ code, line }, text).to.deep.equal({ code: 'MALFORMED_FILE', line: 2 });
      expect(message, text).to.contain('in quotes');
    }
  });

  it('names the line and the cause of other faults', () => {
    const faults = [
      ['a: x\n---\nb: y', 2, 'second YAML document'],
      ['# List\n- a', 2, 'must be a map'],
      ['a:\n\tb: x', 2, 'tabs'],
      ['a:\n\u00a0\u00a0b: x', 2, 'no-break space'],
      ['a: x\nb: "cut', 2, 'closing "quote'],
      ['a: &a\n  b: *a', 2, 'inside its own anchor'],
      ['a:\u00a0x\nb: y', 1, 'space after the colon'],
      ['a:\n  <<: x', 2, 'merge key'],
      ['a: x\nb: !!binary aGk=', 2, '!!binary'],
    ];
    for (const [file, line, cause] of faults) {
      expect(faultOf(file), file).to.include({ code: 'MALFORMED_FILE', line });
      expect(faultOf(file).message).to.contain(cause);
    }
  });

  it('keeps the last good text while a file is half written', () => {
    const directory = shop({ 'en.yml': 'a: Hello there\nb: Bye\n' });
    const loader = loaderOf(directory, { timeToLive: 0 });
    expect(loader.getBundle(NAME, 'en').getString('b')).to.equal('Bye');
    for (const part of ['a: Hel', 'a: Hello there\nb:', 'a: Hello there\nb: B']) {
      write(directory, { 'locales/en.yml': part });
      expect(['a', 'b'].map((key) => loader.getBundle(NAME, 'en').getString(key))).to.deep.equal([
        'Hello there',
        'Bye',
      ]);
    }
  });

  it('loses only the layer of a broken pack', () => {
    const loader = loaderOf(shop({ 'en.yml': 'hi: Hi' }, {}, shopPack('fr', { 'fr.yml': 'hi: {{name}}' })));
    expect(loader.getBundle(NAME, 'fr').getString('hi')).to.equal('Hi');
    expect(loader.warnings.map(({ code, line }) => [code, line])).to.deep.equal([['MALFORMED_FILE', 1]]);
  });

  it('leaves the files to a control that lists the format and reads it', () => {
    const control = { getFormats: () => ['yaml'], newBundle: ({ text }) => ({ a: `own ${text()}` }) };
    const loader = loaderOf(shop({ 'en.yaml': 'a: x' }), { control });
    expect(loader.getBundle(NAME, 'en').getString('a')).to.equal('own a: x');
  });

  it('has check report repeated keys, and values that YAML cuts', () => {
    const directory = shop({
      'en.yml':
        'en:\n  a: x\n  a: y\n  m: {p: q}\n  m: {r: s}\n  rank: Rank #1\n  save: &Save all\n  ok: Fine # note\n',
      'fr.yml': 'en:\n  a: z\n',
    });
    expect(loaderOf(directory).getBundle(NAME, 'en').getString('a')).to.equal('y');
    expect(problemsOf(directory)).to.include.members([
      'DUPLICATE_KEY 3 a',
      'DUPLICATE_KEY 5 m',
      'SUSPECT_VALUE 6 rank',
      'SUSPECT_VALUE 7 save',
      'SUSPECT_VALUE 1 en',
    ]);
    expect(problemsOf(directory)).not.to.include('SUSPECT_VALUE 8 ok');
  });
});

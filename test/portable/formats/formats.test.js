import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { PropertyResourceBundle } from 'localepack';
import { Properties } from 'properties-file/parser';
import { app, BASE, loaderOf, pack, resource, thrownBy } from '../../support/fixtures.js';
import { vectors } from '../../support/vectors.js';

const load = (suffix, content, manifest) =>
  loaderOf(app({ [suffix]: content }, [], { manifest })).getBundle(BASE, /^_([a-z]+)/.exec(suffix)?.[1] ?? '');
const xml = (body, head = '<?xml version="1.0" encoding="UTF-8"?>\n') =>
  `${head}<properties>\n${body}\n</properties>\n`;

describe('.properties', () => {
  for (const { text, value, error } of vectors('jdk-properties')) {
    it(`reads ${JSON.stringify(text)} as the JDK does`, () => {
      if (error)
        return expect(thrownBy(() => new PropertyResourceBundle(text))).to.include({ code: 'MALFORMED_FILE', line: 1 });
      const bundle = new PropertyResourceBundle(text);
      for (const [key, expected] of value) expect(bundle.getString(key)).to.equal(expected);
      expect([...bundle.keySet()].sort()).to.deep.equal(value.map(([key]) => key));
    });
  }

  it('keeps __proto__ however it is written', () => {
    for (const text of ['\\u005f_proto__=1', '__pro\\\n  to__=1'])
      expect([...new PropertyResourceBundle(text).keySet()]).to.deep.equal(['__proto__']);
  });

  it('names the line of a bad escape', () => {
    expect(thrownBy(() => load('', '# C:\\users\r\nok=\\\\users \\u00\\\n e9\rbad=C:\\users'))).to.include({
      line: 4,
      package: 'app',
    });
  });

  it('finds the first keys, before it has parsed the file, as it does after', () => {
    const piece = fc.constantFrom(
      'a',
      'a',
      'b',
      'ab',
      'a=',
      'b ',
      '=',
      ':',
      ' ',
      '\t',
      '\n',
      '\n',
      '\r\n',
      '\r',
      '\\\n',
      '\\\r\n',
      '\\\\',
      '\\',
      '\\u0061',
      '#',
      '!',
      '\u2028',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), (pieces) => {
        const text = pieces.join('');
        const parsed = new Properties(text).getProperties().map(({ key, value }) => [key, value]);
        const bundle = new PropertyResourceBundle(text);
        for (const key of ['a', 'b', 'ab', 'aa', 'constructor'])
          expect(bundle.find(key)).to.equal(new Map(parsed).get(key));
        expect(bundle.toObject()).to.deep.equal(Object.fromEntries(parsed));
      }),
      { seed: 1, numRuns: 30_000 },
    );
  });
});

describe('json', () => {
  it('makes dotted keys of nested objects, and keeps arrays', () => {
    const bundle = load('.json', '{"a":{"b":{"c":"x"}},"days":["Mo"],"n":1,"later":null,"__proto__":{"polluted":"y"}}');
    expect(bundle.toObject()).to.deep.equal({ 'a.b.c': 'x', days: ['Mo'], n: 1, '__proto__.polluted': 'y' });
    expect({}.polluted).to.equal(undefined);
  });

  it('names the line and the cause of a fault', () => {
    expect(thrownBy(() => load('.json', '{\n"a": "1",\n}')).message).to.match(/Messages\.json:3: .*comma before/);
    expect(thrownBy(() => load('.json', '{\n"a": oops }')).line).to.equal(2);
    expect(thrownBy(() => load('.json', '["a"]')).message).to.include('must be an object');
    expect(thrownBy(() => load('.json', `${'{"a":'.repeat(2000)}1${'}'.repeat(2000)}`)).code).to.equal(
      'LIMIT_EXCEEDED',
    );
  });
});

describe('xml', () => {
  it("reads Java's properties XML", () => {
    const head = '\n<?xml version="1.0"?>\n<!DOCTYPE properties SYSTEM "properties.dtd">\n';
    const bundle = load(
      '.xml',
      xml('<comment>c</comment><entry key="a"> &lt;&#233;<![CDATA[<b>]]></entry><entry key="__proto__"/>', head),
    );
    expect(Object.entries(bundle.toObject())).to.deep.equal([
      ['a', ' <é<b>'],
      ['__proto__', ''],
    ]);
  });

  it('expands no declared entity', () => {
    for (const entity of ['"text"', 'SYSTEM "Messages.xml"']) {
      const error = thrownBy(() =>
        load('.xml', xml('<entry key="a">&e;</entry>', `<!DOCTYPE properties [<!ENTITY e ${entity}>]>\n`)),
      );
      expect(error).to.include({ code: 'MALFORMED_FILE', line: 3 });
    }
  });

  it('refuses what would lose text', () => {
    for (const body of [
      '<entry>a</entry>',
      '<entry key="a">x <b>y</b></entry>',
      '<entri key="a"/>',
      '<entry key="a">x & y</entry>',
    ]) {
      expect(
        thrownBy(() => load('.xml', xml(body))),
        body,
      ).to.include({ code: 'MALFORMED_FILE', line: 3 });
    }
  });
});

describe('module', () => {
  it('is a plain object or a bundle class, as an ES or CommonJS module', () => {
    expect(load('.cjs', 'module.exports = { default: 1, f: () => 2 }').getObject('f')()).to.equal(2);
    expect(load('.cjs', 'exports.__esModule = true; exports.default = { a: 1 }').getObject('a')).to.equal(1);
    const source =
      "import { ListResourceBundle } from 'localepack'; export default class extends ListResourceBundle { getContents() { return { a: [1] } } }";
    expect(load('.js', source).getObject('a')).to.deep.equal([1]);
  });

  it('says what is wrong with one', () => {
    expect(thrownBy(() => load('.mjs', 'export const a = 1')).message).to.include('no default export');
    expect(thrownBy(() => load('.mjs', 'export default 5')).message).to.include('not number');
    expect(thrownBy(() => load('.mjs', '\nthrow new Error("boom")')).message).to.match(/Messages\.mjs:2: .*boom/);
  });
});

describe('files as they are saved', () => {
  const TEXT = 'Prix : 5 € l’été';
  const files = {
    properties: `# note\na = ${TEXT}\nb = x\\\n  y\n`,
    json: `{\n"a": "${TEXT}",\n"b": "xy"\n}\n`,
    xml: xml(`<entry key="a">${TEXT}</entry>\n<entry key="b">xy</entry>`),
    mjs: `export default {\na: '${TEXT}',\nb: 'xy' }\n`,
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const savers = {
    'UTF-8 with a mark': (text) => `\ufeff${text}`,
    'UTF-16 LE': (text) => utf16(`\ufeff${text}`),
    'UTF-16 BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 LE without a mark': utf16,
    'Windows-1252': (text) => Buffer.from(text.replace('€', '\x80').replace('’', '\x92'), 'latin1'),
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
  };
  for (const [name, save] of Object.entries(savers)) {
    it(`${name}, in every format`, () => {
      for (const [extension, text] of Object.entries(files))
        expect(load(`_fr.${extension}`, save(text)).toObject(), extension).to.deep.equal({ a: TEXT, b: 'xy' });
    });
  }

  const shiftJis = (before, after = '') =>
    Buffer.concat([Buffer.from(before), Buffer.from('955c8ea6', 'hex'), Buffer.from(after)]);

  it('in a declared encoding', () => {
    expect(load('_ja', shiftJis('a='), { encoding: 'shift_jis' }).getString('a')).to.equal('表示');
    expect(load('_ja', '\ufeffa=表示', { encoding: 'shift_jis' }).getString('a')).to.equal('表示');
    expect(
      load(
        '_ja.xml',
        shiftJis('<?xml version="1.0" encoding="Shift_JIS"?><properties><entry key="a">', '</entry></properties>'),
      ).getString('a'),
    ).to.equal('表示');
    expect(load('_de', Buffer.from('a=\x80', 'latin1'), { encoding: 'windows-1252' }).getString('a')).to.equal('€');
  });

  it('names the encoding when a guess could garble the text', () => {
    const cases = [
      ['_ja', shiftJis('\na=')],
      ['_ru', Buffer.from('\na=\xc4\xe0', 'latin1')],
      ['', Buffer.from('\na=\xce\xf2\xea\xf0\xfb\xf2\xfc \xf4\xe0\xe9\xeb', 'latin1')],
      ['_pl', Buffer.from('\na=\xb3', 'latin1')],
      ['_fr', Buffer.concat([Buffer.from('a=é\nb='), Buffer.from([0xe9])])],
    ];
    for (const [suffix, bytes] of cases) {
      const error = thrownBy(() => load(suffix, bytes));
      expect(error, suffix).to.include({ code: 'BAD_ENCODING', line: 2 });
      expect(error.message).to.include('"encoding"');
    }
    expect(thrownBy(() => load('', Buffer.from('a=\xc4\xe0', 'latin1'), { rootLocale: 'ru' })).code).to.equal(
      'BAD_ENCODING',
    );
  });

  it('refuses a file over the size limit', () => {
    const directory = app({ '': 'a=1' }, [pack('big', { _fr: '' })]);
    fs.truncateSync(path.join(directory, 'node_modules/big', resource('_fr')), 33 * 2 ** 20);
    const loader = loaderOf(directory);
    expect([loader.getBundle(BASE, 'fr').getString('a'), loader.warnings[0].code]).to.deep.equal([
      '1',
      'LIMIT_EXCEEDED',
    ]);
  });
});

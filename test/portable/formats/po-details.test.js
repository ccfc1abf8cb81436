// Each expectation is what msgfmt compiles from the same file.
import { expect } from 'chai';
import { loaderOf, shop, thrownBy } from '../../support/fixtures.js';

const header = (charset) => `msgid ""\nmsgstr "Content-Type: text/plain; charset=${charset}\\n"\n\n`;
const textsOf = (file, tag = 'pl') =>
  loaderOf(shop({ 'en.json': {}, [`${tag}.po`]: Buffer.from(file, 'latin1') }))
    .getBundle('shop.Messages', tag)
    .toObject();

describe('a PO file', () => {
  const plural = (...indexes) =>
    `msgid "a"\nmsgid_plural "b"\n${indexes.map((index) => `msgstr[${index}] "form ${index}"\n`).join('')}`;

  it('has the forms of a plural in order, with none left out', () => {
    for (const [indexes, line] of [
      [[1, 0], 6],
      [[0, 2], 7],
      [[0, 0], 7],
    ])
      expect(thrownBy(() => textsOf(header('UTF-8') + plural(...indexes)))).to.include({
        code: 'MALFORMED_FILE',
        line,
      });
  });

  it("may go on with Plural-Forms in the header's next line", () => {
    const head = 'msgid ""\nmsgstr "Plural-Forms: nplurals=3;\\n"\n" plural=n%3;\\n"\n"X-Generator: a\\n"\n\n';
    const directory = shop({ 'en.json': {}, 'pl.po': head + plural(0, 1, 2) }, { syntax: 'printf' });
    expect(loaderOf(directory).getBundle('shop.Messages', 'pl').format('a', { count: 5 })).to.equal('form 2');
  });

  it('may have an empty msgid in a context', () =>
    expect(textsOf(`${header('UTF-8')}msgctxt "c"\nmsgid ""\nmsgstr "y"`)).to.eql({ 'c\u0004': 'y' }));

  it('has byte escapes in its own charset, also across strings', () => {
    expect(textsOf(`${header('ISO-8859-1')}msgid "a"\nmsgstr "caf\\351"`)).to.eql({ a: 'café' });
    expect(textsOf(`${header('ISO-8859-2')}msgid "a"\nmsgstr "\\xb3\\363d\\274"`)).to.eql({ a: 'łódź' });
    expect(textsOf(`${header('UTF-8')}msgid "a"\nmsgstr "caf\\303"\n"\\251 \\x4142 \\61" "1"`)).to.eql({
      a: 'café B 11',
    });
    expect(thrownBy(() => textsOf(`${header('UTF-8')}msgid "a"\nmsgstr "caf\\351"`))).to.include({
      code: 'BAD_ENCODING',
      line: 4,
    });
  });

  it('may name its charset on the msgstr line, or across two lines', () => {
    for (const head of [
      header('ISO-8859-2'),
      'msgid ""\nmsgstr ""\n"Content-Type: text/plain; char"\n"set=ISO-8859-2\\n"\n\n',
    ])
      expect(textsOf(`${head}msgid "a"\nmsgstr "\xb3\xf3d\xbc"`)).to.eql({ a: 'łódź' });
  });

  it('has fuzzy entries however the flag is set apart', () => {
    const entries = ['#, fuzzy c-format', '#,c-format,fuzzy', '#! fuzzy', '#, notfuzzy'].map(
      (flags, index) => `${flags}\nmsgid "k${index}"\nmsgstr "t"\n`,
    );
    expect(textsOf(entries.join('\n'))).to.eql({ k3: 't' });
  });

  it('may have domains', () =>
    expect(textsOf('domain "x"\nmsgid "a"\nmsgstr "1"\n\ndomain "y"\n# note\nmsgid "b"\nmsgstr "2"\n')).to.eql({
      a: '1',
      b: '2',
    }));
});

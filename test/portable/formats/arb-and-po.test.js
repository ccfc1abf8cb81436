import { expect } from 'chai';
import { cli, loaderOf, shop, thrownBy } from '../../support/fixtures.js';

const bundleOf = (files, tag) => loaderOf(shop(files)).getBundle('shop.Messages', tag);

describe('ARB', () => {
  it('is JSON without its metadata, with lines', () => {
    const files = {
      'en.arb': { '@@locale': 'en', a: 'Hi {n}', '@a': { placeholders: { n: { type: 'int' } } } },
      'fr.arb': '{\n"@a": {},\n"a": "{m}"}',
    };
    expect(bundleOf(files, 'en').toObject()).to.deep.equal({ a: 'Hi {n}' });
    expect(cli(shop(files), 'check', '--json').json.problems[0]).to.include({ line: 3, code: 'UNKNOWN_ARGUMENT' });
  });
});

describe('PO', () => {
  const TEXT = String.raw`#, fuzzy
msgid ""
msgstr "Language: fr\n"
msgid "a" "b"
  msgstr ""
"x\n\"\\n" "\303\251\x41"

msgctxt "menu"
msgid "Open"
msgstr "Ouvrir"

#, c-format, fuzzy
#| msgid "older"
msgid "fuzzy"
msgstr "flou"

#, fuzzy
#~ msgid "obsolete"
#~ msgstr "ancien"
msgid "__proto__"
msgstr "p"

msgid "empty"
msgstr ""

msgid "file"
msgid_plural "files"
msgstr[0] "fichier"
msgstr[1] "fichiers"

msgid "half"
msgid_plural "halves"
msgstr[0] "demi"
msgstr[1] ""
`;
  const TRANSLATED = [
    ['ab', 'x\n"\\néA'],
    ['menu\u0004Open', 'Ouvrir'],
    ['__proto__', 'p'],
    ['file', ['fichier', 'fichiers']],
  ];

  it('serves what is translated, with any line end', () => {
    for (const lineEnd of ['\n', '\r\n', '\r'])
      expect(Object.entries(bundleOf({ 'fr.po': TEXT.replaceAll('\n', lineEnd) }, 'fr').toObject())).to.deep.equal(
        TRANSLATED,
      );
  });

  it('falls back to the msgid in the source language alone', () =>
    expect(bundleOf({ 'en.po': TEXT }, 'en').toObject()).to.deep.include({
      fuzzy: 'fuzzy',
      empty: 'empty',
      half: ['half', 'halves'],
    }));

  it('is read in the charset of its header', () => {
    const header = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset=KOI8-R\\n"\n\nmsgid "a"\nmsgstr "\xc4\xc1"';
    expect(bundleOf({ 'ru.po': Buffer.from(header, 'latin1') }, 'ru').getString('a')).to.equal('да');
  });

  it('names the line of a fault', () => {
    const faults = ['msgstr "un "mot""', 'msgstr "open', 'msgstr', 'msgstr "C:\\dir"', 'msgstr[0] "x"', '<<<<<<< HEAD'];
    for (const fault of faults) {
      const error = thrownBy(() => bundleOf({ 'fr.po': `msgid "a"\nmsgstr "b"\n\nmsgid "c" ${fault}\n` }, 'fr'));
      expect(error, fault).to.include({ code: 'MALFORMED_FILE', line: 4 });
    }
  });
});

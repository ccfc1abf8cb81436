// The codes under which translation platforms and Android file their languages.
import { expect } from 'chai';
import { app, BASE, cli, loaderOf, shop } from '../../support/fixtures.js';

/** The files of a project, and for each locale that is asked for, the file that serves. */
const TABLE = [
  [
    ['sr-CS', 'sr-SP'],
    { 'sr-Latn': 'sr-CS', 'sr-Latn-RS': 'sr-CS', 'sr-ME': 'sr-CS', sr: 'sr-SP', 'sr-RS': 'sr-SP', 'sr-Cyrl': 'sr-SP' },
  ],
  [['sr', 'sr-CS'], { 'sr-Latn': 'sr-CS', sr: 'sr' }],
  [
    ['sr@latin', 'sr@Cyrl', 'uz_UZ@Cyrl', 'ks@devanagari'],
    { 'sr-Latn': 'sr@latin', sr: 'sr@Cyrl', 'uz-Cyrl': 'uz_UZ@Cyrl', 'ks-Deva': 'ks@devanagari' },
  ],
  [
    ['pt-rBR', 'pt-rPT', 'b+sr+Latn', 'b+es+419'],
    { 'pt-BR': 'pt-rBR', 'pt-AO': 'pt-rPT', 'sr-Latn': 'b+sr+Latn', 'es-MX': 'b+es+419' },
  ],
  [
    ['es-LA', 'es-ES', 'no-NO', 'kmr-TR', 'zh_Hans', 'zh_Hant'],
    { 'es-MX': 'es-LA', es: 'es-ES', nb: 'no-NO', ku: 'kmr-TR', 'zh-CN': 'zh_Hans', 'zh-HK': 'zh_Hant' },
  ],
];

describe("a platform's code for a language", () => {
  for (const [names, served] of TABLE) {
    it(`serves the right readers among ${names.join(', ')}`, () => {
      const directory = shop(Object.fromEntries(['en', ...names].map((name) => [`${name}.json`, { a: name }])));
      const loader = loaderOf(directory);
      const textFor = (locale) => loader.getBundle('shop.Messages', locale).getString('a');
      for (const [tag, name] of Object.entries(served))
        expect([tag, textFor(tag), textFor(loader.negotiate('shop.Messages', tag))]).to.eql([tag, name, name]);
      expect(cli(directory, 'check', '--json').json.problems).to.eql([]);
    });
  }

  it("writes Crowdin's Latin Serbian dates in Latin, and finds its Valencian", () => {
    const loader = loaderOf(
      shop({
        'en.json': { a: '' },
        'sr-CS.json': { a: '{0,date,MMMM}' },
        'ca.json': { a: 'ca' },
        'val-ES.json': { a: 'val' },
      }),
    );
    expect(loader.getBundle('shop.Messages', 'sr-CS').format('a', '2026-01-15')).to.equal('januar');
    expect(['ca-ES-valencia', 'ca-ES'].map((tag) => loader.getBundle('shop.Messages', tag).getString('a'))).to.eql([
      'val',
      'ca',
    ]);
  });

  it("is read at the end of Java's names too", () => {
    const directory = app({ '': 'a=root', '_pt-rBR': 'a=pt', '_b+sr+Latn': 'a=sr' });
    expect(['pt-BR', 'sr-Latn'].map((tag) => loaderOf(directory).getBundle(BASE, tag).getString('a'))).to.eql([
      'pt',
      'sr',
    ]);
    expect(cli(directory, 'check', '--json').json.problems).to.eql([]);
  });
});

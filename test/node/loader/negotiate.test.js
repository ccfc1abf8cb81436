import { expect } from 'chai';
import fc from 'fast-check';
import { Locale } from 'localepack';
import { app, BASE, install, loaderOf, pack } from '../../support/fixtures.js';

describe('negotiate', () => {
  let loader;
  before(() => {
    const suffixes = [
      '',
      '_zh_CN',
      '_zh_TW',
      '_pt_BR',
      '_de',
      '_fr',
      '_fr_CA',
      '_no',
      '_iw',
      '_ca',
      '_ca_ES_valencia',
      '_tl',
    ];
    loader = loaderOf(app(Object.fromEntries(suffixes.map((suffix) => [suffix, '']))));
  });

  const cases = [
    ['zh-HK', 'zh-TW'],
    ['zh', 'zh-CN'],
    ['zh-Hant', 'zh-TW'],
    ['pt', 'pt-BR'],
    ['nb-NO', 'no'],
    ['he-IL', 'he'],
    ['fil', 'tl'],
    ['FR_ca', 'fr-CA'],
    ['ca-ES-valencia', 'ca-ES-valencia'],
    ['ca', 'ca'],
    ['de-AT, fr;q=0.9', 'de'],
    ['de;q=0.5, fr', 'fr'],
    ['en-GB, de;q=0.9', 'en'],
    ['ja, ko;q=0.9, de;q=0.1', 'de'],
    ['de;q=0', 'en'],
    ['de-AT, de;q=0, fr;q=0.1', 'fr'],
    ['fr-CA;q=0, fr', 'fr'],
    ['fr;q=0, fr-CA', 'fr-CA'],
    ['*', 'en'],
    ['*, en;q=0', 'ca'],
    ['bg, cs, el, et, fi, hu, it, ja, ko, lt, lv, pl, ro, sk, fr-CH', 'fr'],
    ['ja', 'en'],
    ['', 'en'],
    [undefined, 'en'],
    [';;;,=q', 'en'],
    ['<script>, de', 'de'],
    ['x'.repeat(100_000), 'en'],
    [['ja', Locale.of('pt'), 'de'], 'pt-BR'],
    [[new Intl.Locale('de-CH')], 'de'],
    [[], 'en'],
  ];
  for (const [preferred, expected] of cases) {
    it(`${JSON.stringify(preferred)?.slice(0, 40)} gets ${expected}`, () => {
      Locale.setDefault('de');
      expect(String(loader.negotiate(BASE, preferred))).to.equal(expected);
    });
  }

  it('gives an installed locale for any header', () => {
    const piece = fc.oneof(
      fc.string({ maxLength: 4 }),
      fc.constantFrom('de', 'und', 'zh', 'abcde', '-', '-CH', '-x', '-1996', ',', ';q=', '0', '*'),
    );
    const installed = loader.availableLocales(BASE).map(String);
    fc.assert(
      fc.property(fc.array(piece), (pieces) => installed.includes(String(loader.negotiate(BASE, pieces.join(''))))),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('sees a new pack after a reload', () => {
    const directory = app({ '': '' });
    const own = loaderOf(directory);
    expect(String(own.negotiate(BASE, 'fr'))).to.equal('en');
    install(directory, pack('fr', { _fr: '' }));
    own.clearCache();
    expect(String(own.negotiate(BASE, 'fr'))).to.equal('fr');
  });
});

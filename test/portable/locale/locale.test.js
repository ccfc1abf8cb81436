import { expect } from 'chai';
import fc from 'fast-check';
import { Locale, localeSuffixes, lookupLocalized } from 'localepack';
import { node, REPOSITORY, thrownBy } from '../../support/fixtures.js';
import { vectors } from '../../support/vectors.js';

describe('Locale', () => {
  const written = {
    'fr-CA': [
      'fr-CA',
      'fr_ca',
      'FR-ca',
      'fr_CA.UTF-8',
      'fr_CA.ISO-8859-15@euro',
      ' fr-CA ',
      'fr-CA-u-nu-latn',
      new Intl.Locale('fr-CA'),
    ],
    und: ['', 'und', 'C', 'POSIX', 'C.UTF-8'],
    'sr-Latn-RS': ['sr_latn_rs', 'sr_RS@latin'],
    'ca-ES-valencia': ['ca_ES_valencia', 'ca_ES.UTF-8@valencia'],
    'he-IL': ['iw_IL'],
    'es-419': ['es_419'],
    'und-x-lvariant-EURO': ['__EURO', 'und-x-lvariant-EURO'],
  };
  for (const [tag, inputs] of Object.entries(written)) {
    it(`reads ${tag} as people write it`, () => {
      for (const input of inputs) expect(String(Locale.parse(input)), String(input)).to.equal(tag);
    });
  }

  it('has immutable parts, and equals by value', () => {
    const locale = Locale.of('SR', 'rs', '', 'latn');
    expect({ ...locale }).to.deep.equal({ language: 'sr', script: 'Latn', country: 'RS', variant: '' });
    expect(() => (locale.language = 'de')).to.throw(TypeError);
    expect([
      locale.equals(Locale.parse('sr-Latn-RS')),
      locale.equals(Locale.of('sr')),
      locale.equals(null),
    ]).to.deep.equal([true, false, false]);
    expect(Locale.of('').equals(Locale.ROOT)).to.equal(true);
  });

  it('refuses what is not a locale', () => {
    for (const input of ['../../etc', 'fr/CA', 'f', 'fr CA', 'fr\0', 7, null, {}]) {
      expect(thrownBy(() => Locale.parse(input)).code, String(input)).to.equal('INVALID_LOCALE');
    }
    expect(thrownBy(() => Locale.of('fr', '', '../x')).code).to.equal('INVALID_LOCALE');
    expect(thrownBy(() => Locale.parse(`en${'-abcde'.repeat(50)}`)).code).to.equal('LIMIT_EXCEEDED');
  });

  it('either refuses a string, or gives a locale whose tag reads back the same', () => {
    const piece = fc.constantFrom(
      'en',
      'iw',
      'und',
      'Latn',
      'US',
      '419',
      '1996',
      'NY',
      'rozaj',
      'x',
      'u',
      'lvariant',
      '-',
      '-',
      '_',
      '.',
      '@',
      '',
    );
    const text = fc.oneof(
      fc.string(),
      fc.array(piece).map((each) => each.join('')),
      fc.array(piece).map((each) => each.join('-')),
    );
    fc.assert(
      fc.property(text, (input) => {
        let locale;
        try {
          locale = Locale.parse(input);
        } catch (error) {
          return error.code === 'INVALID_LOCALE';
        }
        return (
          Locale.parse(String(locale)).equals(locale) && localeSuffixes(locale).every((suffix) => /^\w*$/.test(suffix))
        );
      }),
      { seed: 1, numRuns: 5000 },
    );
  });

  it('takes its default from LC_ALL, LC_MESSAGES, LANG, then the system', () => {
    const defaultIn = (env) => node(REPOSITORY, ['-p', 'String(require("localepack").Locale.getDefault())'], env);
    expect(defaultIn({ LC_ALL: 'de_DE.UTF-8', LC_MESSAGES: 'fr_FR', LANG: 'ja_JP' })).to.equal('de-DE');
    expect(defaultIn({ LC_ALL: '', LC_MESSAGES: 'fr_FR', LANG: 'ja_JP' })).to.equal('fr-FR');
    expect(defaultIn({ LC_ALL: 'q', LANG: 'ja_JP' })).to.equal('ja-JP');
    expect(defaultIn({ LANG: 'C' })).to.equal('und');
    expect(defaultIn({ LANG: undefined })).to.equal(
      node(REPOSITORY, ['-p', 'Intl.DateTimeFormat().resolvedOptions().locale'], { LANG: undefined }),
    );
    Locale.setDefault('pt_BR');
    expect(String(Locale.getDefault())).to.equal('pt-BR');
  });

  it('gives its direction and its name', () => {
    const directions = ['ar', 'he-IL', 'fa', 'az-Arab', 'ar-XB', 'az', 'ar-Latn', ''].map(
      (tag) => Locale.parse(tag).direction,
    );
    expect(directions.join(' ')).to.equal('rtl rtl rtl rtl rtl ltr ltr ltr');
    expect([Locale.of('de').displayName(), Locale.of('de').displayName('fr'), Locale.ROOT.displayName()]).to.deep.equal(
      ['Deutsch', 'allemand', ''],
    );
  });
});

describe('suffixes', () => {
  for (const { baseName, locale, value } of vectors('jdk-candidates')) {
    it(`follow the JDK for ${locale}`, () =>
      expect(localeSuffixes(locale).map((suffix) => baseName + suffix)).to.deep.equal(value));
  }

  it('keep the places of empty parts', () =>
    expect(localeSuffixes(Locale.of('', '', 'EURO'))).to.deep.equal(['___EURO', '']));

  it('put a branding first', () =>
    expect(localeSuffixes('de', 'acme')).to.deep.equal(['_acme_de', '_acme', '_de', '']));

  it('look a key up in a plain table', () => {
    const table = { title: 'Home', title_cs: 'Domů', title_cs_CZ: '', title_acme: 'Acme' };
    expect(['cs-CZ', 'cs-SK', 'fr'].map((tag) => lookupLocalized(table, 'title', tag))).to.deep.equal([
      '',
      'Domů',
      'Home',
    ]);
    expect(lookupLocalized(new Map(Object.entries(table)), 'title', 'cs', 'acme')).to.equal('Acme');
    expect(lookupLocalized(table, 'constructor', 'cs')).to.equal(undefined);
  });
});

import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { Locale } from 'localepack';
import { app, BASE, codePack, loaderOf, pack, resource, thrownBy } from '../../support/fixtures.js';

describe('file names', () => {
  const spellings = {
    'pt-BR': ['_pt-BR', '_pt_br', '_PT-br'],
    he: ['_iw'],
    'iw-IL': ['_he_IL', '_iw-IL'],
    id: ['_in'],
    ji: ['_yi', '_ji'],
    'zh-Hant': ['_zh-hant'],
  };
  for (const [tag, suffixes] of Object.entries(spellings)) {
    it(`${suffixes.join(' and ')} serve ${tag}`, () => {
      for (const suffix of suffixes) {
        const loader = loaderOf(app({ '': 'a=root' }, [pack('p', { [suffix]: 'a=found' })]));
        expect(loader.getBundle(BASE, tag).getString('a')).to.equal('found');
        expect(loader.availableLocales(BASE).map(String)).to.include(String(Locale.parse(tag)));
      }
    });
  }

  it('take a country for no language', () =>
    expect(
      loaderOf(app({ '': 'a=root', _en_IN: 'a=India' }))
        .getBundle(BASE, 'en-ID')
        .getString('a'),
    ).to.equal('root'));

  it('let the standard spelling win, with one warning', () => {
    const loader = loaderOf(
      app({ _iw: 'a=old\nb=old', _he: 'a=new', '_pt-BR': 'a=dash', '_pt_BR.json': { a: 'standard' } }),
    );
    for (const tag of ['he', 'he-IL']) expect(loader.getBundle(BASE, tag).toObject()).to.deep.equal({ a: 'new' });
    expect(loader.warnings).to.have.length(1);
    expect(loader.warnings[0].message).to.match(/Messages_iw\.properties: Not used.*Messages_he\.properties/);
    expect(loader.getBundle(BASE, 'pt-BR').getString('a')).to.equal('standard');
  });

  it('keep the places of empty parts', () =>
    expect(
      loaderOf(app({ ___EURO: 'a=€' }))
        .getBundle(BASE, Locale.of('', '', 'EURO'))
        .getString('a'),
    ).to.equal('€'));

  it('give a file that two listed locales share to the less specific one', () => {
    const shared = {
      ...pack('p', {}, { bundleName: '{language}', locales: ['fr', 'fr-CA', 'pt-BR'] }),
      'resources/fr.properties': 'a=p',
      'resources/pt.properties': 'a=p',
    };
    const loader = loaderOf(app({}, [shared, pack('top', { _fr: 'a=top' }, { priority: 1 })]));
    expect(['fr-CA', 'pt-BR'].map((tag) => loader.getBundle(BASE, tag).getString('a'))).to.deep.equal(['top', 'p']);
  });

  const layouts = {
    '{language}.{name}': 'he/com/example/Messages_he.properties',
    '{language}/{name}': 'iw/com/example/Messages_iw.properties',
    '{language}.{baseName}': 'he/com/example/Messages.properties',
    '{language}_{country}': 'he.properties',
    'texts-{language}': 'texts-he.properties',
  };
  for (const [bundleName, file] of Object.entries(layouts)) {
    it(`follow the template ${bundleName}`, () => {
      const loader = loaderOf(
        app({ '': 'a=root' }, [{ ...pack('p', {}, { bundleName }), [`resources/${file}`]: 'a=he' }]),
        { branding: 'acme' },
      );
      expect(
        loader
          .getBundle(BASE, 'he-IL')
          .explain('a')
          .map(({ locale }) => String(locale)),
      ).to.deep.equal(['he', 'und']);
      expect(loader.availableLocales(BASE).map(String)).to.deep.equal(['en', 'he']);
    });
  }
});

describe('the resources folder', () => {
  const secret = { 'secret.properties': 'a=secret' };

  it('cannot be left by a base name, a locale, a branding or an extension', () => {
    const directory = app({ '': 'a=1' }, [], { files: secret });
    const loader = loaderOf(directory);
    for (const name of [
      '../secret',
      '..\\secret',
      path.join(directory, 'secret'),
      'a/../../secret',
      '',
      'a\0',
      undefined,
    ]) {
      expect(thrownBy(() => loader.getBundle(name, 'en')).code, name).to.equal('INVALID_ARGUMENT');
    }
    expect(thrownBy(() => loader.getBundle(BASE, '/../../../secret')).code).to.equal('INVALID_LOCALE');
    expect(thrownBy(() => loader.getBundle(BASE, 'en', { branding: '/../../../secret' })).code).to.equal(
      'INVALID_ARGUMENT',
    );
    expect(thrownBy(() => loader.getLocalizedFile(BASE, '/../../../secret.properties')).code).to.equal(
      'INVALID_ARGUMENT',
    );
    expect(
      thrownBy(() => loaderOf(directory, { control: { toBundleName: () => '../secret' } }).getBundle(BASE)).code,
    ).to.equal('MISSING_BUNDLE');
  });

  it("cannot be left by a pack's manifest, code or links", () => {
    const climbing = `import { AbstractResourceBundleProvider as Base } from 'localepack';
      export default class extends Base { constructor() { super(import.meta.url) } toBundleName() { return '../secret' } }`;
    const packs = [
      pack('a', {}, { bundleName: '../secret' }),
      pack('b', {}, { bundleName: 'secret' }, { resources: '../..' }),
      codePack('c', climbing),
      pack('d', { _de: '' }),
      pack('e', {}, { bundleName: 'secret' }),
    ];
    const directory = app(
      { '': 'a=1' },
      packs.map((files) => ({ ...files, ...secret })),
      { files: secret },
    );
    fs.symlinkSync(path.join(directory, 'secret.properties'), path.join(directory, 'node_modules/d', resource('_fr')));
    fs.symlinkSync(directory, path.join(directory, 'node_modules/e/resources'));
    const loader = loaderOf(directory);
    expect(
      loader
        .getBundle(BASE, 'fr')
        .explain('a')
        .map(({ value }) => value),
    ).to.deep.equal(['1']);
    expect(loader.warnings.map((error) => `${error.package} ${error.code}`).sort()).to.deep.equal([
      'a INVALID_MANIFEST',
      'b INVALID_MANIFEST',
      'd OUTSIDE_RESOURCES',
      'e OUTSIDE_RESOURCES',
    ]);
  });
});

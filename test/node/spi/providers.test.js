import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { AbstractResourceBundleProvider, ListResourceBundle, Locale } from 'localepack';
import {
  app,
  BASE,
  codePack,
  containerWith,
  link,
  loaderOf,
  node,
  pack,
  REPOSITORY,
  SERVICE,
  thrownBy,
  write,
} from '../../support/fixtures.js';

const subclass = (options, members = '') => `import { AbstractResourceBundleProvider } from 'localepack';
  export default class extends AbstractResourceBundleProvider { constructor() { super(import.meta.url, ${options}) } ${members} }`;

describe('providers', () => {
  it('read the formats that they name, under the names that they choose, for the locales that they want', () => {
    const members = `toBundleName(name, locale) { return locale.language + '.' + super.toBundleName(name, locale) }
      getBundle(name, locale) { return locale.language === 'ko' ? undefined : super.getBundle(name, locale) }`;
    const files = {
      'resources/ja/com/example/Messages_ja.properties': 'a=properties',
      'resources/ja/com/example/Messages_ja.json': { a: 'json' },
      'resources/ja/com/example/Messages_ja.html': '',
      'resources/ko/com/example/Messages_ko.json': { a: 'ko' },
    };
    const loader = loaderOf(
      app({ '': 'a=root' }, [{ ...codePack('p', subclass("{ formats: ['json'] }", members)), ...files }]),
    );
    expect(['ja', 'ko'].map((tag) => loader.getBundle(BASE, tag).getString('a'))).to.deep.equal(['json', 'root']);
    expect(loader.getBundle(BASE, 'ja').explain('a')[0].file).to.match(/Messages_ja\.json$/);
    expect(loader.availableLocales(BASE).map(String)).to.deep.equal(['en', 'ja']);
    expect(loader.getLocalizedFile(BASE, 'html', 'ja-JP').href).to.match(/Messages_ja\.html$/);
  });

  it('work without a loader, and refuse an unknown format', () => {
    class Provider extends AbstractResourceBundleProvider {}
    const directory = app({ _fr: 'a=fr' });
    const provider = new Provider(directory);
    expect([
      provider.getBundle(BASE, Locale.of('fr')).getString('a'),
      provider.getBundle(BASE, Locale.of('de')),
    ]).to.deep.equal(['fr', undefined]);
    expect(() => new Provider(directory, { formats: ['toml'] })).to.throw('Unknown format "toml"');
    expect(() => new Provider()).to.throw('import.meta.url');
  });

  it('cannot change a bundle by changing an array that they gave', async () => {
    const days = ['lun'];
    const bundle = loaderOf(app({}), { container: await containerWith({ getBundle: () => ({ days }) }) }).getBundle(
      BASE,
      'fr',
    );
    days.push('mar');
    expect(bundle.getStringArray('days')).to.deep.equal(['lun']);
  });

  it("follow their manifest through a reload, and keep their module's last good version", () => {
    const directory = app({ '': 'a=root' }, [codePack('p', subclass('{}'), {}, { _fr: 'a=1' })]);
    const loader = loaderOf(directory);
    const moved = {
      ...pack('p', {}, { with: './provider.mjs' }, { resources: 'texts' }),
      'texts/com/example/Messages_fr.properties': 'a=2',
    };
    const seen = [{}, moved, { 'provider.mjs': 'export default {' }].map((files) => {
      write(path.join(directory, 'node_modules/p'), files);
      loader.clearCache();
      return `${loader.getBundle(BASE, 'fr').getString('a')}/${loader.warnings.length}`;
    });
    expect(seen).to.deep.equal(['1/0', '2/0', '2/1']);
  });

  it('may be CommonJS', () => {
    const files = {
      ...pack('p', {}, { with: 'lib/provider' }),
      'lib/provider.js': 'module.exports = class { getBundle() { return { a: "cjs" } } }',
    };
    expect(
      loaderOf(app({}, [files]))
        .getBundle(BASE, 'fr')
        .getString('a'),
    ).to.equal('cjs');
  });

  it('are not loaded for a locale that the manifest does not list', () => {
    const loader = loaderOf(app({ '': 'a=1' }, [codePack('p', 'throw new Error("loaded")', { locales: ['ja'] })]));
    loader.getBundle(BASE, 'fr');
    expect([loader.availableLocales(BASE).join(), loader.warnings.length]).to.deep.equal(['en,ja', 0]);
    loader.getBundle(BASE, 'ja');
    expect(loader.warnings[0].message).to.include('loaded');
  });

  it('may hand out one bundle twice, which is never changed', async () => {
    const shared = Object.freeze(new ListResourceBundle({ a: 'shared' }));
    const container = await containerWith({ getBundle: (_, locale) => (/^(fr|de)$/.test(locale) ? shared : null) });
    const loader = loaderOf(app({ '': 'b=root', _de: 'b=de' }), { container });
    expect(['fr', 'de'].map((tag) => loader.getBundle(BASE, tag).toObject())).to.deep.equal([
      { a: 'shared', b: 'root' },
      { a: 'shared', b: 'de' },
    ]);
    expect([shared.parent, shared.containsKey('b'), String(shared.locale)]).to.deep.equal([undefined, false, 'und']);
  });

  it("get their arguments from the application's container, where others are registered too", () => {
    const source = `import { inject, injectable } from 'tsyringe';
      export default class Provider { constructor(name) { this.name = name } getBundle() { return { a: this.name } } }
      inject('name')(Provider, undefined, 0); injectable()(Provider);`;
    const main = `import 'reflect-metadata'; import { container } from 'tsyringe'; import { getBundle } from 'localepack';
      container.register('name', { useValue: 'Acme' }).register('${SERVICE}', { useValue: { getBundle: () => ({ b: 'registered' }) } });
      console.log(JSON.stringify(getBundle('${BASE}', 'en').toObject()));`;
    const directory = link(
      app({ '': 'a=1\nb=2' }, [codePack('p', source)], { files: { 'main.js': main } }),
      'tsyringe',
      'reflect-metadata',
    );
    expect(JSON.parse(node(directory, ['main.js']))).to.deep.equal({ a: 'Acme', b: 'registered' });
  });

  it('may be built on another installed copy of localepack', () => {
    const directory = app({ '': 'a=root\nb=root' }, [
      codePack('p', subclass('{}'), {}, { _fr: 'a=fr', _de: 'a=\\u12' }),
    ]);
    const copy = path.join(directory, 'node_modules/p/node_modules/localepack');
    for (const name of ['dist', 'package.json'])
      fs.cpSync(path.join(REPOSITORY, 'core', name), path.join(copy, name), { recursive: true });
    link(copy, 'properties-file');
    const loader = loaderOf(directory);
    expect(loader.getBundle(BASE, 'fr').toObject()).to.deep.equal({ a: 'fr', b: 'root' });
    loader.getBundle(BASE, 'de');
    expect(loader.warnings.map(({ code, line }) => [code, line])).to.deep.equal([['MALFORMED_FILE', 1]]);

    write(directory, { 'node_modules/p/resources/com/example/Messages_it.properties': 'a=it' });
    loader.clearCache();
    expect(loader.getBundle(BASE, 'it').getString('a')).to.equal('it');
  });
});

describe('a broken pack', () => {
  const faults = {
    'throws when asked': [
      codePack('bad', 'export default class { getBundle(_, locale) { throw new Error("boom " + locale) } }'),
      /provider\.mjs: .*boom/,
    ],
    'throws when built': [
      codePack('bad', 'export default class { constructor() { throw "boom" } }'),
      /provider\.mjs: boom/,
    ],
    'throws when loaded': [codePack('bad', '\nnull.x'), /provider\.mjs:2: /],
    'names a missing module': [pack('bad', {}, { with: './gone.js' }), /gone\.js: The provider module does not exist/],
    'exports no provider': [codePack('bad', 'export default class {}'), /getBundle/],
    'returns no bundle': [codePack('bad', 'export default { getBundle: () => 5 }'), /not number/],
    'has a bad manifest': [
      pack('bad', {}, { priority: 'high' }),
      /package\.json:8: localepack\.provides\[0]\.priority must be a number/,
    ],
    'has a malformed file': [pack('bad', { _fr: 'ok=1\na=\\uXYZ' }), /Messages_fr\.properties:2: /],
  };
  for (const [fault, [files, message]] of Object.entries(faults)) {
    it(`that ${fault} is skipped with one warning, or throws when strict`, () => {
      const directory = app({ '': 'a=root' }, [files, pack('good', { _fr: 'a=fr' })]);
      const loader = loaderOf(directory);
      for (const tag of ['fr-CA', 'fr', 'fr'])
        expect(loader.getBundle(BASE, tag).toObject()).to.deep.equal({ a: 'fr' });
      loader.clearCache();
      loader.getBundle(BASE, 'fr');
      expect(loader.warnings).to.have.length(1);
      expect(loader.warnings[0].message)
        .to.match(/^bad: /)
        .and.match(message);
      expect(thrownBy(() => loaderOf(directory, { strict: true }).getBundle(BASE, 'fr')).message).to.match(message);
    });
  }

  it('does not count as the locale found, nor hide the next layer with compat', () => {
    expect(
      String(loaderOf(app({ '': 'a=1' }, [pack('bad', { '_fr.json': '{' })])).getBundle(BASE, 'fr').locale),
    ).to.equal('und');
    expect(
      loaderOf(app({ _fr: 'a=own' }, [pack('bad', { '_fr.json': '{' })]), { compat: 'jdk' })
        .getBundle(BASE, 'fr')
        .getString('a'),
    ).to.equal('own');
  });

  it('leaves no rejection unhandled when an optional method is async', async () => {
    const members = ['getBundle', 'getLocalizedFile']
      .map((name) => `async ${name}() { throw new Error('down') }`)
      .join('\n');
    const listing = 'export default { getBundle() {}, async availableLocales() { throw new Error("down") } }';
    const loader = loaderOf(
      app({ '.html': '' }, [codePack('a', subclass('{}', members), {}, { _fr: '' }), codePack('b', listing)]),
    );
    expect([
      `${loader.negotiate(BASE, 'fr')}`,
      path.basename(loader.getLocalizedFile(BASE, 'html', 'fr').href),
    ]).to.deep.equal(['fr', 'Messages.html']);
    await new Promise(setImmediate);
    expect(loader.warnings.map(({ message }) => message)).to.deep.equal([
      "b: The provider's availableLocales cannot be async",
      "a: The provider's getLocalizedFile cannot be async",
    ]);
  });

  it('is reported through process.emitWarning by default', () => {
    const main = `import { getBundle } from 'localepack'; process.on('warning', (warning) => console.log(warning.code)); getBundle('${BASE}', 'fr');`;
    expect(
      node(app({ '': '' }, [pack('bad', { '_fr.json': '{' })], { files: { 'main.js': main } }), ['main.js']),
    ).to.equal('MALFORMED_FILE');
  });
});

import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { availableLocales, getBundle, Locale, MissingResourceError } from 'localepack';
import { app, BASE, codePack, loaderOf, pack, SERVICE, thrownBy } from '../../support/fixtures.js';

const chainOf = (bundle) => (bundle ? [String(bundle.locale), ...chainOf(bundle.parent)] : []);

describe('the search', () => {
  it("gives the JDK's classic example", () => {
    const module = (name) => `export default { from: '${name} module' }`;
    const files = {
      'MyResources.js': module('root'),
      'MyResources_fr_CH.js': module('fr_CH'),
      'MyResources_fr_CH.properties': 'from=hidden\nhidden=1',
      'MyResources_fr.properties': 'from=fr',
      'MyResources_en.properties': 'from=en',
      'MyResources_es_ES.js': module('es_ES'),
    };
    const directory = app({}, [], { manifest: { resources: '.' }, files });
    Locale.setDefault('en_UK');
    for (const compat of [undefined, 'jdk']) {
      const get = (tag) => loaderOf(directory, { compat }).getBundle('MyResources', tag);
      expect(
        get('fr_CH')
          .explain('from')
          .map(({ value }) => value),
      ).to.deep.equal(['fr_CH module', 'fr', 'root module']);
      expect([chainOf(get('fr_CH')), get('fr_CH').containsKey('hidden')]).to.deep.equal([
        ['fr-CH', 'fr', 'und'],
        false,
      ]);
      expect(['fr_FR', 'de_DE', 'en_US', 'es_ES'].map((tag) => get(tag).getString('from'))).to.deep.equal([
        'fr',
        'en',
        'en',
        'es_ES module',
      ]);
    }
  });

  it('orders layers by priority, then the application, then name, then its own files', () => {
    const library = {
      ...pack('lib', { _fr: 'a=1' }),
      'package.json': { name: 'lib', localepack: { uses: [SERVICE] } },
    };
    const packs = [
      ['b', 0],
      ['a', 0],
      ['low', -1],
      ['top', 5],
    ].map(([name, priority]) => pack(name, { _fr: 'a=1' }, { priority }));
    const directory = app({ _fr: 'a=1' }, [library, ...packs], { manifest: { provides: [{ service: SERVICE }] } });
    const layers = loaderOf(`${directory}/node_modules/lib`).getBundle(BASE, 'fr').explain('a');
    expect(layers.map((layer) => layer.package)).to.deep.equal(['top', 'app', 'a', 'b', 'low', 'lib']);
    expect(layers[0]).to.have.keys('package', 'file', 'locale', 'value');
  });

  it('tries module, properties, json and xml, and the first hides the rest', () => {
    const files = [
      ['.js', 'export default { js: 1 }'],
      ['', 'properties=1'],
      ['.json', { json: 1 }],
      ['.xml', '<properties><entry key="xml"/></properties>'],
    ];
    const winners = files.map((_, from) =>
      [
        ...loaderOf(app(Object.fromEntries(files.slice(from))))
          .getBundle(BASE)
          .keySet(),
      ].join(),
    );
    expect(winners).to.deep.equal(['js', 'properties', 'json', 'xml']);
  });

  it("falls back to the default locale, except for the root and the root's language", () => {
    const directory = app({ '': 'a=root', _de: 'a=de', _it: 'a=it' });
    const text = (tag, options) => loaderOf(directory, options).getBundle(BASE, tag).getString('a');
    Locale.setDefault('de-DE');
    expect(['fr', undefined, 'en-GB', ''].map((tag) => text(tag))).to.deep.equal(['de', 'de', 'root', 'root']);
    expect([
      text('en', { compat: 'jdk' }),
      text('fr', { fallbackLocale: null }),
      text('fr', { fallbackLocale: 'it' }),
    ]).to.deep.equal(['de', 'root', 'it']);
  });

  it('follows a change of the default locale', () => {
    const directory = app({ '': 'a=root', _de: 'a=de' });
    const texts = () =>
      [undefined, 'fr'].map((tag) => getBundle('com/example/Messages', tag, directory).getString('a'));
    expect(texts()).to.deep.equal(['root', 'root']);
    Locale.setDefault('de');
    expect(texts()).to.deep.equal(['de', 'de']);
  });

  it('tries a branding first, across providers', () => {
    const provider =
      'export default { getBundle: (name, locale) => name.endsWith("_acme") && locale.language === "de" ? { a: "acme_de" } : null }';
    const loader = loaderOf(
      app({ '': 'a=root' }, [
        pack('de', { _de: 'a=de' }),
        pack('brand', { _acme: 'a=acme' }),
        codePack('code', provider),
      ]),
      { branding: 'acme' },
    );
    const values = (options) =>
      loader
        .getBundle(BASE, 'de', options)
        .explain('a')
        .map(({ value }) => value);
    expect([values(), values({ branding: '' }), values({ branding: 'other' })]).to.deep.equal([
      ['acme_de', 'acme', 'de', 'root'],
      ['de', 'root'],
      ['de', 'root'],
    ]);
  });

  it('finds a localized file the same way', () => {
    const loader = loaderOf(app({ '.html': 'root', '_acme.png': 'logo' }, [pack('fr', { '_fr.html': 'fr' })]));
    const content = (...args) => readFileSync(loader.getLocalizedFile(BASE, ...args), 'utf8');
    expect([
      content('html', 'fr-CA'),
      content('.html', 'ja'),
      content('png', 'fr', { branding: 'acme' }),
    ]).to.deep.equal(['fr', 'root', 'logo']);
    expect(thrownBy(() => content('pdf', 'fr')).message).to.include('Messages.pdf');
  });

  it('lists the locales that have a file', () => {
    const directory = app({ '': '', _de: '', _acme: '', _new: '', _fil: '' }, [
      pack('p', { _fr_CA: '', _it: '' }, { locales: ['fr-CA', 'es'] }),
    ]);
    expect(availableLocales(BASE, directory).map(String)).to.deep.equal(['de', 'en', 'fil', 'fr-CA']);
  });

  it('says where it looked, and what to declare or install', () => {
    const error = thrownBy(() =>
      loaderOf(app({}, [pack('pack-fr', { _fr: '' })], { manifest: { uses: [] } })).getBundle(BASE, 'fr'),
    );
    expect(error).to.be.instanceOf(MissingResourceError).and.include({ code: 'MISSING_BUNDLE', baseName: BASE });
    for (const part of [
      `${BASE}_fr, ${BASE}`,
      'resources/com/example/Messages.properties',
      `add "${SERVICE}"`,
      'not used: pack-fr',
    ])
      expect(error.message).to.include(part);
    expect(thrownBy(() => loaderOf(app({})).getBundle(BASE, 'fr')).message).to.include(
      `install a pack that provides ${SERVICE}`,
    );
  });

  it("parses a layer only when a key reaches it, and always throws for the consumer's own", () => {
    const bundle = loaderOf(app({ '.json': '{' }, [pack('fr', { _fr: 'a=fr' })])).getBundle(BASE, 'fr');
    expect(bundle.getString('a')).to.equal('fr');
    for (let time = 0; time < 2; time++)
      expect(thrownBy(() => bundle.getString('b'))).to.include({ code: 'MALFORMED_FILE', package: 'app' });
  });

  it('refuses a wrong option at once', () => {
    for (const options of [
      { ttl: -1 },
      { timeout: '5' },
      { compat: 'java' },
      { branding: 'a b' },
      { branding: 'de' },
      { timeZone: 'Nowhere' },
      { module: 5 },
    ]) {
      expect(thrownBy(() => loaderOf(app({}), options)).code).to.equal('INVALID_ARGUMENT');
    }
  });

  it('layers as a simple model does', () => {
    const files = fc.dictionary(
      fc.constantFrom('', '_fr', '_fr_CA', '_de', '_acme', '_acme_fr'),
      fc.subarray(['a', 'b', 'c']),
      { maxKeys: 4 },
    );
    const CHAINS = {
      'fr-CA': ['_fr_CA', '_fr', ''],
      fr: ['_fr', ''],
      de: ['_de', ''],
      en: ['_en', ''],
      ja: ['_ja', ''],
    };
    const options = fc.record({
      branding: fc.constantFrom(undefined, 'acme'),
      compat: fc.constantFrom(undefined, 'jdk'),
      fallbackLocale: fc.constantFrom(null, 'de'),
    });
    fc.assert(
      fc.property(
        files,
        fc.array(fc.tuple(files, fc.integer({ min: -1, max: 1 })), { maxLength: 3 }),
        options,
        (own, others, { branding, compat, fallbackLocale }) => {
          const packs = others.map(([keys, priority], index) => ({ name: `p${index}`, keys, priority }));
          const order = [...packs.toSorted((a, b) => b.priority - a.priority), { name: 'app', keys: own, priority: 0 }];
          const layersAt = (suffixes) =>
            (branding ? ['_acme', ''] : ['']).flatMap((brand) =>
              [...new Set(suffixes)].flatMap((suffix) =>
                order
                  .filter(({ keys }) => keys[brand + suffix])
                  .map(({ name, keys, priority }) => ({
                    suffix,
                    value: name + brand + suffix,
                    keys: keys[brand + suffix],
                    isOverlay: brand !== '' || priority > 0,
                  }))
                  .filter(({ keys, isOverlay }) => keys.length || !suffix || !isOverlay || compat)
                  .slice(0, compat ? 1 : 9),
              ),
            );
          const isTranslated = (suffixes) =>
            layersAt(suffixes).some(({ suffix, isOverlay }) => suffix && (compat || !isOverlay));
          /** The suffixes that a locale finds, without the root's. */
          function suffixesOf(tag) {
            const own = CHAINS[tag].filter((suffix) => suffix && layersAt([suffix]).length);
            const needsClosest =
              tag === 'fr' && !compat && !isTranslated(own) && (isTranslated(['_fr_CA']) || !own.length);
            return needsClosest ? [...own, '_fr_CA'] : own;
          }
          const contents = (name, keys) =>
            Object.fromEntries(
              Object.entries(keys).map(([suffix, list]) => [
                suffix,
                list.map((key) => `${key}=${name}${suffix}`).join('\n'),
              ]),
            );
          const loader = loaderOf(
            app(
              contents('app', own),
              packs.map(({ name, keys, priority }) => pack(name, contents(name, keys), { priority })),
            ),
            { branding, compat, fallbackLocale },
          );

          for (const tag of Object.keys(CHAINS)) {
            const own = suffixesOf(tag);
            const isHit = isTranslated(own) || (layersAt([...own, '']).length && tag === 'en' && !compat);
            const layers = layersAt([...own, ...(!isHit && fallbackLocale ? suffixesOf(fallbackLocale) : []), '']);
            if (!layers.length) expect(() => loader.getBundle(BASE, tag)).to.throw(MissingResourceError);
            for (const key of layers.length ? ['a', 'b', 'c'] : []) {
              const expected = layers.filter(({ keys }) => keys.includes(key)).map(({ value }) => value);
              expect(
                loader
                  .getBundle(BASE, tag)
                  .explain(key)
                  .map(({ value }) => value),
              ).to.deep.equal(expected);
              expect(
                loader
                  .getBundle(BASE, tag)
                  .lenient(() => 'none')
                  .getString(key),
              ).to.equal(expected[0] ?? 'none');
            }
          }
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { app, BASE, cli, codePack, loaderOf, node, pack, thrownBy } from '../../support/fixtures.js';

const require = createRequire(import.meta.url);

/** An application whose every file says its own suffix. */
const installed = (suffixes, manifest) =>
  app(
    { '': 'a=root\nn={0}', ...Object.fromEntries(suffixes.split(' ').map((each) => [`_${each}`, `a=${each}`])) },
    [],
    { manifest },
  );

const layersOf = (bundle) =>
  bundle
    .explain('a')
    .map(({ value }) => value)
    .join(' ');

describe('which locale serves', () => {
  const LATIN = { parents: { 'sr-Latn': 'und' } };
  const OCCITAN = { parents: { oc: 'fr' } };
  // What is installed, what is asked for, and the layers.
  const cases = [
    ['de_DE', 'de de-AT deu', 'de_DE root'],
    ['de_AT de_CH de_DE', 'de de-LU', 'de_DE root'],
    ['pt_BR pt_PT', 'pt', 'pt_BR root'],
    ['pt pt_BR pt_PT', 'pt-AO', 'pt_PT pt root'],
    ['pt_AO pt_BR', 'pt-PT', 'pt_AO root'],
    ['es es_419', 'es-MX es-Latn-US', 'es_419 es root'],
    ['es_AR es_ES', 'es-MX es-419', 'es_AR root'],
    ['en_001 en_150', 'en-DE', 'en_150 en_001 root'],
    ['en_GB', 'en en-US en-AU', 'root'],
    ['en_GB', 'en-UK', 'en_GB root'],
    ['zh zh_TW', 'zh-HK zh-MO zh-Hant-US', 'zh_TW zh root'],
    ['zh zh_HK zh_TW', 'zh-MO', 'zh_HK zh_TW zh root'],
    ['zh_CN', 'zh zh-SG cmn', 'zh_CN root'],
    ['zh_CN', 'zh-TW zh-Hant', 'root'],
    ['zh_Hans zh_Hant', 'zh', 'zh_Hans root'],
    ['tl', 'fil fil-PH tl-PH', 'tl root'],
    ['fil', 'tl tl-PH', 'fil root'],
    ['fil tl', 'tl', 'tl fil root'],
    ['ro', 'mo-MD', 'ro root'],
    ['sr_Latn', 'sh', 'sr_Latn root'],
    ['sr_Latn', 'sr', 'root'],
    ['nb_NO', 'no nb', 'nb_NO root'],
    ['nb no', 'nb-NO', 'nb no root'],
    ['fr ht_HT', 'ht', 'ht_HT fr root'],
    ['sr sr_Latn', 'sr-Latn', 'sr_Latn sr root'],
    ['sr sr_Latn', 'sr-Latn sr-Latn-RS', 'sr_Latn root', LATIN],
    ['sr', 'sr-Latn', 'root', LATIN],
    ['fr oc', 'oc oc-FR', 'oc fr root', OCCITAN],
    ['fr oc_FR', 'oc', 'oc_FR fr root', OCCITAN],
    ['de', 'de-CH', 'root', { parents: { 'de-CH': 'und' } }],
    ['zh zh_TW', 'zh-TW', 'zh_TW root', { parents: { 'zh-Hant': 'und' } }],
    ['ca ca_ES_valencia', 'ca ca-ES', 'ca root'],
    ...['ca_ES_valencia', 'ca-valencia', 'ca__valencia', 'ca@valencia', 'ca_ES@valencia', 'ca_ES_VALENCIA'].map(
      (name) => [
        `ca ${name}`,
        'ca-ES-valencia ca-valencia ca@valencia ca_ES.UTF-8@valencia CA-es-VALENCIA',
        `${name} ca root`,
      ],
    ),
  ];
  for (const [suffixes, tags, expected, manifest] of cases) {
    it(`${tags} with ${suffixes}${manifest ? ' and parents' : ''}: ${expected}`, async () => {
      const directory = installed(suffixes, manifest);
      const loader = loaderOf(directory);
      expect(cli(directory, 'compile', '--out', 'out', '--no-fallback-locale').status).to.equal(0);
      const { loadBundle } = await import(pathToFileURL(path.join(directory, 'out/index.js')));
      for (const tag of tags.split(' ')) {
        const layers = [loader.getBundle(BASE, tag, { fallbackLocale: null }), await loadBundle(BASE, tag)].map(
          layersOf,
        );
        expect(layers, tag).to.deep.equal([expected, expected]);
      }
    });
  }

  it('follows every parent in CLDR', () => {
    const { parentLocale } = require('cldr-core/supplemental/parentLocales.json').supplemental.parentLocales;
    const pairs = Object.entries(parentLocale).filter(([, parent]) => parent !== 'und' && parent !== 'root');
    const loader = loaderOf(installed([...new Set(pairs.map(([, parent]) => parent))].join(' ')));
    expect(pairs.length).to.be.above(100);
    for (const [child, parent] of pairs)
      expect(layersOf(loader.getBundle(BASE, child)).split(' '), child).to.include(parent);
  });

  it('is the closest before the fallback, in packs, brandings and explain, and not with compat', async () => {
    const provider = 'export default { getBundle: async (name) => (name.endsWith("s") ? { a: "pt_BR" } : null) }';
    const packs = [pack('de', { _de_DE: 'a=de_DE' }), codePack('pt', provider, { locales: ['pt-BR'] })];
    const directory = app({ '': 'a=root', _fr: 'a=fr', _acme_it_IT: 'a=acme' }, packs);
    const loader = loaderOf(directory, { fallbackLocale: 'fr' });
    expect([
      loader.getBundle(BASE, 'de-AT').getString('a'),
      (await loader.getBundleAsync(BASE, 'pt')).getString('a'),
      loader.getBundle(BASE, 'it', { branding: 'acme' }).getString('a'),
      cli(directory, 'explain', BASE, 'a', '--locale', 'de', '--json').json.layers[0].value,
      loaderOf(directory, { compat: 'jdk' }).getBundle(BASE, 'de').getString('a'),
    ]).to.deep.equal(['de_DE', 'pt_BR', 'acme', 'de_DE', 'root']);
  });

  it('names what is wrong with parents', () => {
    for (const [parents, message] of [
      [['fr'], 'must be an object'],
      [{ oc: 5 }, 'parents.oc must be a locale'],
      [{ oc: 'fr', fr: 'oc' }, 'leads back to itself'],
    ])
      expect(thrownBy(() => loaderOf(installed('fr', { parents })).getBundle(BASE)).message).to.include(message);
  });
});

describe('a call with no locale', () => {
  const PRINT = "console.log(bundle.getString('a'), bundle.format('n', 1.5))";

  it('follows LANGUAGE as gettext does', () => {
    const directory = installed('fr de_CH');
    const says = (env, options = '{}') =>
      node(
        directory,
        ['-e', `const bundle = new (require('localepack').BundleLoader)(${options}).getBundle('${BASE}'); ${PRINT}`],
        env,
      );
    expect([
      says({ LANGUAGE: 'it:fr' }),
      says({ LANGUAGE: 'it:fr' }, '{ fallbackLocale: null }'),
      says({ LANGUAGE: 'en:fr' }),
      says({ LANGUAGE: '?::it', LANG: 'fr_FR.UTF-8' }),
      says({ LANGUAGE: 'de', LANG: 'de_CH.UTF-8' }),
      says({ LANGUAGE: 'fr', LANG: 'C' }),
      says({ LANGUAGE: 'fr' }, "{ compat: 'jdk' }"),
    ]).to.deep.equal(['fr 1,5', 'fr 1,5', 'root 1.5', 'fr 1,5', 'de_CH 1.5', 'root 1.5', 'root 1.5']);
  });

  it('follows navigator.languages', () => {
    const directory = installed('fr');
    cli(directory, 'compile', '--out', 'out');
    const script = `Object.defineProperty(globalThis, 'navigator', { value: { languages: ['it', 'fr'] } });
      import('./out/index.js').then(async ({ loadBundle }) => { const bundle = await loadBundle('${BASE}'); ${PRINT} })`;
    expect(node(directory, ['-e', script], { LANG: undefined })).to.equal('fr 1,5');
  });
});

describe('negotiation over the whole list', () => {
  const cases = [
    ['ca ca_ES_valencia', 'ca-ES,ca;q=0.9', 'ca'],
    ['ca ca_ES_valencia', 'ca-valencia,ca;q=0.9', 'ca-ES-valencia'],
    ['fr_BE fr_CA', 'fr,fr-CA;q=0.9', 'fr-CA'],
    ['fr fr_CA', 'fr-CH,fr;q=0.9,fr-CA;q=0.8', 'fr'],
    ['ru', 'hy,ka;q=0.9,el;q=0.8,tr;q=0.7,en;q=0.6', 'en'],
    ['ru', 'hy', 'ru'],
    ['es es_419 es_AR', 'es-MX,es;q=0.9', 'es-419'],
    ['en_GB en_IN', 'en-AU,en;q=0.9', 'en-GB'],
    ['pt_BR pt_PT', 'pt-AO', 'pt-PT'],
    ['zh_CN de', 'zh-TW,de;q=0.5', 'de'],
    ['no', 'nn,en;q=0.5', 'no'],
    ['fr', 'oc', 'fr', { parents: { oc: 'fr' } }],
  ];
  for (const [suffixes, header, expected, manifest] of cases) {
    it(`${header} with ${suffixes}: ${expected}`, () =>
      expect(String(loaderOf(installed(suffixes, manifest)).negotiate(BASE, header))).to.equal(expected));
  }
});

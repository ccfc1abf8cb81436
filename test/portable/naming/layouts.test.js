// One table of file names. The loader, `availableLocales`, `check` and `compile` must all read each name alike.
import { expect } from 'chai';
import { placeInPack } from 'localepack/check';
import { cli, folder, loaderOf, under } from '../../support/fixtures.js';

/** A template, its root file, and each other file with the locale that it is for. `null` is a file for no locale. */
const TABLE = [
  [
    '{name}',
    'shop/Messages',
    {
      'shop/Messages_fr': 'fr',
      'shop/Messages_pt-br': 'pt-BR',
      'shop/Messages_iw': 'he',
      'shop/Messages_zh_Hant': 'zh-Hant',
      'shop/Messages_ca@valencia': 'ca-valencia',
      'shop/Messages_new': null,
      'shop/Messages_jp': null,
      'shop/Messages-de': null,
    },
  ],
  [
    '{locale}',
    'en',
    {
      fr: 'fr',
      pt_br: 'pt-BR',
      'sr@latin': 'sr-Latn',
      'es-419': 'es-419',
      in: 'id',
      war: 'war',
      index: null,
      'de@euro': null,
    },
  ],
  [
    '{locale}/{simpleName}',
    'en/Messages',
    { 'fr_CA/Messages': 'fr-CA', 'zh-Hans/Messages': 'zh-Hans', 'old/Messages': null },
  ],
  ['{simpleName}/{locale}', 'Messages/en', { 'Messages/de-DE': 'de-DE', 'Messages/percentages': null }],
  ['{simpleName}.{locale}', 'Messages', { 'Messages.fr': 'fr', 'Messages.pt-BR': 'pt-BR', 'Messages.backup': null }],
  ['{simpleName}_{locale}', 'Messages_en', { Messages_pt_PT: 'pt-PT', Messages_ja: 'ja' }],
  [
    '{language}.{name}',
    'shop/Messages',
    { 'fr/shop/Messages_fr': 'fr', 'fr/shop/Messages_fr_CA': 'fr-CA', 'de/shop/Messages_it': null },
  ],
];

describe('the names of files', () => {
  for (const [bundleName, root, others] of TABLE) {
    it(`are read alike by the loader and the tools in ${bundleName}`, () => {
      const files = [root, ...Object.keys(others)].map((name) => [
        `${name}.json`,
        { [name in others && !others[name] ? 'other' : 'a']: name },
      ]);
      const directory = folder({
        'package.json': { name: 'shop', localepack: { uses: ['shop.spi.MessagesProvider'], bundleName } },
        ...under('resources', Object.fromEntries(files)),
      });
      const named = Object.entries(others).filter(([, tag]) => tag);
      const tags = named.map(([, tag]) => tag).sort();
      const loader = loaderOf(directory, { fallbackLocale: null });

      for (const [name, tag] of [...named, [root, 'en']])
        expect(loader.getBundle('shop.Messages', tag).getString('a')).to.equal(name);
      expect(loader.availableLocales('shop.Messages').map(String)).to.have.members(['en', ...tags]);
      expect(cli(directory, 'check', '--json').json.coverage.map(({ locale }) => locale))
        .to.include.members(tags)
        .and.have.length(tags.length);
      expect(cli(directory, 'compile', '--out', 'out', '--target', 'node', '--json').json.locales).to.include.members(
        tags,
      );
    });
  }

  it('are the ones that placeInPack gives to a store of texts', () => {
    const place = placeInPack({ baseName: 'shop/Messages', locale: 'zh-TW', branding: 'acme' });
    const directory = folder({
      'package.json': { name: 'shop', localepack: { uses: ['shop.*'], plugins: ['pack'] } },
      'pack/package.json': { name: 'pack', localepack: { provides: [{ service: place.service }] } },
      [`pack/resources/${place.path}.json`]: { a: 'found' },
    });
    expect(loaderOf(directory, { branding: 'acme' }).getBundle('shop.Messages', 'zh-TW').getString('a')).to.equal(
      'found',
    );
    for (const wrong of [{ baseName: '../a' }, { baseName: 'a', branding: '/' }, { baseName: 'a', locale: '..' }])
      expect(() => placeInPack(wrong)).to.throw();
  });
});

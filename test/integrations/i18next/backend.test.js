import { expect } from 'chai';
import i18next from 'i18next';
import Backend from 'localepack/i18next';
import { shop, shopPack } from '../../support/fixtures.js';

const LAYOUT = { bundleName: '{locale}/{simpleName}' };

async function started(directory, options) {
  const warnings = [];
  const instance = i18next.createInstance().use(Backend);
  await instance.init({
    fallbackLng: 'en',
    backend: { module: directory, onWarning: (error) => warnings.push(error.code) },
    ...options,
  });
  return Object.assign(instance, { warnings });
}

describe('the i18next backend', () => {
  it('has its text at once with initAsync: false', () => {
    const instance = i18next.createInstance().use(Backend);
    instance.init({
      lng: 'de',
      fallbackLng: 'en',
      initAsync: false,
      backend: { module: shop({ 'en.json': { a: 'Bye' }, 'de.json': { a: 'Tschüss' } }) },
    });
    expect(instance.t('a')).to.equal('Tschüss');
  });

  const installed = () =>
    shop(
      {
        'en/cart.json': {
          menu: { open: 'Open', close: 'Close' },
          days: ['Mon'],
          'Saved.': 'Saved',
          n_one: 'one',
          n_other: '{{count}}',
        },
      },
      { ...LAYOUT, syntax: 'i18next', empty: 'missing' },
      {
        ...shopPack(
          'fr',
          { 'fr/cart.json': { menu: { open: 'Ouvrir', close: 'Fermer' }, n_one: 'un', n_other: '' } },
          LAYOUT,
        ),
        ...shopPack(
          'words',
          { 'fr/cart.properties': 'menu.close=Quitter', 'en/cart.json': { 'Saved.': 'Kept' } },
          { ...LAYOUT, priority: 1 },
        ),
      },
    );

  it("gives t() the packs and overrides, with the files' own nesting", async () => {
    const { t, warnings } = await started(installed(), { lng: 'fr-CA', ns: 'cart' });
    expect([
      t('menu', { returnObjects: true }),
      t('days', { returnObjects: true }),
      t('Saved.'),
      t('n', { count: 1 }),
      t('n', { count: 2 }),
    ]).to.deep.equal([{ open: 'Ouvrir', close: 'Quitter' }, ['Mon'], 'Kept', 'un', '2']);
    expect(warnings).to.deep.equal([]);
  });

  it('leaves the fallback to i18next', async () => {
    const { t } = await started(installed(), { lng: 'fr', ns: 'cart', fallbackLng: false });
    expect(t('days')).to.equal('days');
  });

  it('warns of a namespace that has no source text, and of a broken file', async () => {
    expect((await started(installed(), { lng: 'fr', ns: 'crat' })).warnings).to.deep.equal(['MISSING_BUNDLE']);
    expect((await started(shop({ 'en.json': {}, 'fr.json': '{' }), { lng: 'fr' })).warnings).to.deep.equal([
      'MALFORMED_FILE',
    ]);
  });
});

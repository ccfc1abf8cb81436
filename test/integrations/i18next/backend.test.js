import { expect } from 'chai';
import i18next from 'i18next';
import Backend from 'localepack/i18next';
import 'reflect-metadata';
import { container } from 'tsyringe';
import { testClock, turn } from '../../support/clock.js';
import { loaderOf, shop, shopPack, write } from '../../support/fixtures.js';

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
  it('gives YAML files in their nested shape', async () => {
    const files = {
      'en.yml': 'en:\n  menu:\n    hi: Hi {{name}}\n    bye: Bye',
      'de.yml': 'menu:\n  hi: Hallo {{name}}',
    };
    const { t } = await started(shop(files, { syntax: 'i18next' }), { lng: 'de' });
    expect([t('menu.hi', { name: 'Ana' }), t('menu.bye')]).to.deep.equal(['Hallo Ana', 'Bye']);
  });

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

  it('gives what i18next gives on the same data, where that has null for a text', async () => {
    const en = { menu: { open: 'Open', close: 'Close' }, later: { a: 'A' }, days: ['Mon', 'Tue'], flat: 'Flat' };
    const fr = { menu: { open: 'Ouvrir', close: null }, later: { a: null }, days: ['Lun', null], flat: null };
    const ours = await started(shop({ 'en.json': en, 'fr.json': fr }), { lng: 'fr' });
    const theirs = i18next.createInstance();
    await theirs.init({
      lng: 'fr',
      fallbackLng: 'en',
      resources: { en: { translation: en }, fr: { translation: fr } },
    });
    const textsOf = ({ t }) => Object.keys(en).map((key) => t(key, { returnObjects: true }));
    expect(textsOf(ours)).to.eql(textsOf(theirs));
    expect(textsOf(ours)[0]).to.eql({ open: 'Ouvrir', close: 'Close' });
  });

  it('gives the new texts after each reloadResources, and none that has gone', async () => {
    const directory = shop({ 'en.json': { a: 'A', b: 'B' }, 'fr.json': { a: 'un', b: 'deux' } });
    const instance = await started(directory, { lng: 'fr' });
    for (const [text, languages] of [['UN'], ['Un', 'fr'], ['1', 'fr']]) {
      write(directory, { 'locales/fr.json': { a: text } });
      await instance.reloadResources(languages);
      expect([instance.t('a'), instance.t('b')]).to.eql([text, 'B']);
    }
  });

  it("follows a live provider's changes, and a loader that watches", async () => {
    let texts, link;
    const provider = {
      attachLoader: (given) => void (link = given),
      getBundle: (_, locale) => (locale.language === 'fr' ? texts : undefined),
    };
    const directory = shop({ 'en.json': { a: 'A' } });
    const clock = testClock();
    const loader = loaderOf(directory, {
      clock,
      container: container.createChildContainer().register('shop.spi.MessagesProvider', { useValue: provider }),
    });
    const instance = await started(directory, { lng: 'fr', backend: { loader } });
    let loads = 0;
    instance.on('loaded', () => loads++);
    for (const [next, shown] of [
      [{ a: 'live' }, 'live'],
      [{ a: 'live' }, 'live'],
      [undefined, 'A'],
    ]) {
      texts = next;
      link.changed();
      await turn();
      expect(instance.t('a')).to.equal(shown);
    }
    expect(loads).to.equal(2);

    const watcher = loader.watch();
    write(directory, { 'locales/en.json': { a: 'edited' } });
    clock.advance(5000);
    watcher.close();
    expect(instance.t('a')).to.equal('edited');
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

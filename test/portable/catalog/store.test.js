import { expect } from 'chai';
import { createLocaleStore, Locale, withLocale } from 'localepack';
import {
  app,
  BASE,
  cli,
  codePack,
  link,
  node,
  read,
  rejectionOf,
  shop,
  thrownBy,
  write,
} from '../../support/fixtures.js';

const NAME = 'shop.Messages';
const FILES = {
  'en.json': { hi: 'Hi', at: '{0,time,short} {1,number}' },
  'fr.json': { hi: 'Salut' },
  'de.json': { hi: 'Hallo' },
};

describe('a locale store', () => {
  let directory;
  before(() => (directory = shop(FILES)));
  const hi = (now) => now.getBundle(NAME, directory).getString('hi');

  it("keeps Svelte's contract, and on a server has nothing to wait for", async () => {
    const { subscribe, setLocale } = createLocaleStore({ locale: 'fr' });
    const seen = [];
    const listener = (now) => seen.push(`${now.locale} ${now.isLoading} ${hi(now)}`);
    const [first, second] = [subscribe(listener), subscribe(listener)];
    first();
    await setLocale('de');
    second();
    await setLocale('en');
    expect(seen).to.deep.equal(['fr false Salut', 'fr false Salut', 'de false Hallo']);
  });

  it('never changes a state that it has given out', async () => {
    const store = createLocaleStore({ locale: 'fr' });
    const { now } = store;
    await store.setLocale('de');
    expect([hi(now), hi(store.now)]).to.deep.equal(['Salut', 'Hallo']);
  });

  it('follows the default locale only if it names none', () => {
    Locale.setDefault('de');
    const texts = () => [undefined, 'it'].map((locale) => hi(createLocaleStore({ locale }).now));
    expect([texts(), withLocale('fr', texts)]).to.deep.equal([
      ['Hallo', 'Hi'],
      ['Salut', 'Hi'],
    ]);
  });

  it("writes values by its options and its tag's extension, which another store can be made from", () => {
    const at = ({ now }, defaults) => now.getBundle(NAME, directory, defaults).format('at', 0, 1);
    const store = createLocaleStore({ locale: 'fr-u-nu-arab', timeZone: 'Asia/Tokyo' });
    const copy = createLocaleStore(JSON.parse(JSON.stringify(store.now.options)));
    expect([at(store), at(copy, { timeZone: 'UTC' })]).to.deep.equal(['٠٩:٠٠ ١', '٠٩:٠٠ ١']);
    expect(at(createLocaleStore({ locale: 'fr' }), { timeZone: 'Europe/Paris' })).to.equal('01:00 1');
  });

  it('refuses a wrong locale or time zone, and keeps what it had', async () => {
    expect(thrownBy(() => createLocaleStore({ locale: '?' })).code).to.equal('INVALID_LOCALE');
    expect(thrownBy(() => createLocaleStore({ timeZone: 'Mars' })).code).to.equal('INVALID_ARGUMENT');
    const store = createLocaleStore({ locale: 'fr' });
    expect([(await rejectionOf(store.setLocale('?'))).code, hi(store.now)]).to.deep.equal(['INVALID_LOCALE', 'Salut']);
  });

  it('waits for an async provider before it switches', async () => {
    const provider =
      'export default { getBundle: async (name, { language }) => (language ? { hi: `In ${language}` } : undefined) }';
    const slow = app({ '': 'hi=Hi' }, [codePack('slow', provider)]);
    const store = createLocaleStore({ locale: 'fr' });
    await store.now.getBundleAsync(BASE, slow);
    const seen = [];
    store.subscribe((now) => seen.push(`${now.isLoading} ${now.getBundle(BASE, slow).getString('hi')}`));
    await store.setLocale('de');
    expect(seen).to.deep.equal(['false In fr', 'true In fr', 'false In de']);
  });

  describe('in a page', () => {
    /** The states that a script goes through. French is slow to load, and Italian fails. */
    function states(script) {
      const page = link(shop({ ...FILES, 'it.json': { hi: 'Ciao' } }), 'localepack');
      cli(page, 'compile', '--out', 'out', '--target', 'browser');
      write(page, {
        'out/locales/it.js': 'throw new Error("offline")',
        'out/locales/fr.js': `await new Promise((resolve) => setTimeout(resolve, 100));\n${read(page, 'out/locales/fr.js')}`,
        'main.js': `import './out/register.js'; import { createLocaleStore } from 'localepack';
          const start = (locale) => {
            const store = createLocaleStore({ locale });
            store.subscribe((now) => console.log(now.isLoading ? now.locale + '…' : now.getBundle('${NAME}').getString('hi')));
            return store;
          };
          ${script}`,
      });
      return node(page, ['--conditions=browser', 'main.js']).replaceAll('\n', ' ');
    }

    it('loads, and then tells', () =>
      expect(states("const store = start('de'); await store.ready; await store.setLocale('fr')")).to.equal(
        'de… Hallo de… Salut',
      ));

    it('lets the last call win, over a slow load and over a failed one', () => {
      const script =
        "const store = start('fr'); await Promise.all([store.ready, ...['it', 'fr', 'de'].map(store.setLocale)])";
      expect(states(script)).to.equal('fr… Hallo');
    });

    it('keeps the old locale if a load fails', () => {
      const script =
        "const store = start('de'); await store.ready; await store.setLocale('it').catch(({ code }) => console.log(code))";
      expect(states(script)).to.equal('de… Hallo de… Hallo LOAD_FAILED');
    });
  });
});

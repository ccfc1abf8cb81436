// The other frameworks that are built on Vite.
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { read, write } from '../support/fixtures.js';
import { environment, prepare } from '../support/recipes.js';
import { textAt, withServer } from '../support/servers.js';
import {
  amend,
  clickUntil,
  editFrench,
  ENGLISH,
  expectNoComplaint,
  FRENCH,
  IN_PARIS,
  installGerman,
  installLibrary,
  says,
  shows,
} from './pages.js';

const IN_TOKYO = { 'localepack()': "localepack({ timeZone: 'Asia/Tokyo' })" };
const TIME = { 'locales/en.json': { greeting: 'Hello, {name}!', at: 'At {0,time,short}' } };

describe('SvelteKit', () => {
  const open = useBrowser();

  it("renders two languages at once, hydrates, and switches a library's component too", async () => {
    const { directory, build } = prepare('SvelteKit');
    const component = `<script>
        import { getContext } from 'svelte';
        const store = getContext('localepack');
      </script>
      <p>{$store.getBundle('uikit.Messages', import.meta.url).format('close', { at: 0 })}</p>`;
    installLibrary(directory, { 'Close.svelte': component }, { exports: { '.': { svelte: './Close.svelte' } } });
    amend(directory, 'src/routes/+page.svelte', {
      '</script>': "import Close from 'uikit';\n</script>",
      '</h1>': '</h1><Close />',
    });
    // Another request makes its store meanwhile.
    amend(directory, 'src/routes/+layout.js', {
      'await store.ready;': 'await store.ready; await new Promise((resolve) => setTimeout(resolve, 50));',
    });
    build();
    write(directory, { 'locales/en.json': '{}', 'node_modules/uikit/resources/en.json': '{}' });
    await withServer(directory, 'node build', { TZ: 'UTC' }, async (url) => {
      const [french, english] = await Promise.all([textAt(url, 'fr'), textAt(url, 'en')]);
      expect(french).to.include(FRENCH).and.include('Fermer à 00:00');
      expect(english).to.include(ENGLISH).and.include('Close at 12:00');
      const page = await open(url, IN_PARIS);
      await shows(page, 'Fermer à 01:00');
      await clickUntil(page, 'English', ENGLISH);
      await shows(page, 'Close at 1:00');
      expectNoComplaint(page);
    });
  });

  it('gives the options and an edit to a .svelte file in dev, where no other module imports localepack', async () => {
    const { directory, shell } = prepare('SvelteKit');
    shell('rm src/routes/+layout*');
    amend(directory, 'vite.config.js', IN_TOKYO);
    write(directory, {
      ...TIME,
      'src/routes/+page.svelte': `<script>import { getBundle } from 'localepack'; const m = getBundle('shop.Messages', 'fr');</script>
        {m.format('greeting', { name: 'Ana' })} {m.format('at', 0)}`,
    });
    await withServer(directory, 'vite dev --host 127.0.0.1 --port $PORT', environment(), async (url) => {
      expect(await textAt(url)).to.include(`${FRENCH} At 09:00`);
      editFrench(directory, 'Bonjour', 'Salut');
      await says(url, 'Salut, Ana');
    });
  });
});

describe('Astro', () => {
  const open = useBrowser();

  it('follows the recipe', () => {
    const { directory, build } = prepare('Astro');
    build();
    expect(read(directory, 'dist/fr/index.html')).to.include(`<h1>${FRENCH}</h1>`);
  });

  it('shows the options, an edit and a new pack in dev', async () => {
    const { directory } = prepare('Astro');
    amend(write(directory, TIME), 'astro.config.mjs', IN_TOKYO);
    amend(directory, 'src/pages/[locale].astro', {
      '<h1>': "<head><meta charset='utf-8' /></head>\n<p>{messages.format('at', 0)}</p>\n<h1>",
    });
    await withServer(directory, 'astro dev --host 127.0.0.1 --port $PORT', environment(), async (url) => {
      const page = await open(`${url}/fr`);
      await shows(page, 'At 09:00');
      await page.waitForLoadState('networkidle');
      editFrench(directory, 'Bonjour', 'Salut');
      await shows(page, 'Salut, Ana');
      installGerman(directory);
      await says(`${url}/de`, 'Hallo, Ana');
    });
  });
});

describe('React Router', () => {
  const open = useBrowser();

  it('follows the recipe', async () => {
    const { directory, build } = prepare('React Router');
    amend(directory, 'app/root.jsx', {
      '<Scripts />': '<Scripts /><i ref={(node) => void node?.append("Hydrated")} />',
      '<body>': '<head><meta charSet="utf-8" /></head><body>',
    });
    build();
    write(directory, { 'locales/en.json': '{}' });
    await withServer(directory, 'react-router-serve build/server/index.js', environment(), async (url) => {
      expect(await textAt(url, 'en')).to.include(ENGLISH);
      const page = await open(url, IN_PARIS);
      await shows(page, 'Hydrated');
      await shows(page, FRENCH);
      expect(page.seen.errors).to.deep.equal([]);
    });
  });
});

import { expect } from 'chai';
import { serve } from '../e2e/builds/targets.js';
import { useBrowser } from '../support/browser.js';
import { read, write } from '../support/fixtures.js';
import { environment, movedAway, prepare } from '../support/recipes.js';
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

const LIBRARY = {
  'index.js': `import { useBundle } from 'localepack/vue'; import { h } from 'vue';
    export const Close = { async setup() {
      const messages = useBundle('uikit.Messages', import.meta.url);
      // Another request renders meanwhile.
      await new Promise((resolve) => setTimeout(resolve, 50));
      return () => h('p', messages.value.format('close', { at: 0 }));
    } };`,
};

describe('Vue', () => {
  const open = useBrowser();

  it('follows the recipe', async () => {
    const { directory, build } = prepare('Vue');
    build();
    const { url, close } = await serve(movedAway(directory, 'dist'));
    try {
      const page = await open(url, IN_PARIS);
      await shows(page, FRENCH);
      expect(await page.innerHTML('#app')).to.include('Read <a href="/terms">the terms</a>.');
      await clickUntil(page, 'English', ENGLISH);
      expectNoComplaint(page);
    } finally {
      close();
    }
  });
});

describe('Nuxt', () => {
  const open = useBrowser();

  function project() {
    const made = prepare('Nuxt');
    installLibrary(made.directory, {
      ...LIBRARY,
      'text.js': `import { getBundle } from 'localepack';
        export const close = () => getBundle('uikit.Messages', 'fr', import.meta.url).getString('close');`,
    });
    write(made.directory, {
      'server/api/library.js': "import { close } from 'uikit/text.js'; export default defineEventHandler(close);",
    });
    amend(made.directory, 'app.vue', {
      '</script>': "import { Close } from 'uikit';\n</script>",
      '</h1>': '</h1><Close />',
    });
    return made;
  }

  it('answers API routes before any page, renders two languages at once, hydrates and switches', async () => {
    const { directory, build } = project();
    build();
    await withServer(movedAway(directory, '.output'), 'node server/index.mjs', { TZ: 'Asia/Tokyo' }, async (url) => {
      expect(await textAt(`${url}/api/library`)).to.include('Fermer');
      expect(await textAt(`${url}/api/greeting`)).to.equal(FRENCH);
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

  it('has the types of the text for its pages and its server, after `nuxt prepare`', () => {
    const { directory, shell } = prepare('Nuxt');
    amend(directory, 'nuxt.config.js', { "'localepack/nuxt'": "['localepack/nuxt', { types: true }]" });
    shell('npx nuxt prepare');
    expect(read(directory, 'localepack.d.ts')).to.include('"greeting"');
    for (const file of ['nuxt.d.ts', 'tsconfig.server.json'])
      expect(read(directory, '.nuxt', file), file).to.include('/localepack.d.ts');
  });

  const CONFIGS = {
    'the module': undefined,
    'only the plugin for Vite':
      "import localepack from 'localepack/vite'; export default { vite: { plugins: [localepack()] } };",
  };
  for (const [name, config] of Object.entries(CONFIGS)) {
    it(`shows an edit and a new pack in dev, with ${name}`, async () => {
      const { directory } = prepare('Nuxt');
      if (config) write(directory, { 'nuxt.config.js': config });
      await withServer(directory, 'nuxt dev --no-fork --host 127.0.0.1 --port $PORT', environment(), async (url) => {
        await says(url, FRENCH);
        editFrench(directory, 'Bonjour', 'Salut');
        await says(url, 'Salut, Ana');
        await says(`${url}/api/greeting`, 'Salut, Ana');
        installGerman(directory);
        await says(url, 'Hallo, Ana', 'de');
        if (config) return;
        const page = await open(url, IN_PARIS);
        await page.waitForFunction(() => globalThis.useNuxtApp?.().isHydrating === false, null, { timeout: 90_000 });
        editFrench(directory, 'Salut', 'Coucou');
        await shows(page, 'Coucou, Ana');
      });
    });
  }
});

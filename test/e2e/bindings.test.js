// Vue in Chromium, and edits under Vite's dev server.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { useBrowser } from '../support/browser.js';
import { folder, install, link, node, read, shop, under, write } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';
import { typeErrors } from '../support/tsc.js';
import { pluginOf, serve, viteConfig } from './builds/targets.js';

const library = (name, english, french) => ({
  'package.json': {
    name,
    type: 'module',
    main: 'index.js',
    localepack: { uses: [`${name}.*`], bundleName: '{locale}' },
  },
  'resources/en.json': { text: english },
  'resources/fr.json': { text: french },
  'index.js': `import { useBundle } from 'localepack/vue'; import { h } from 'vue';
    export default { setup() {
      const messages = useBundle('${name}.Messages', import.meta.url);
      return () => h('p', messages.value.format('text', { at: 0 }));
    } };`,
});

const TEXTS = { 'en.json': { hi: 'Hi <b>{name}</b>' }, 'fr.json': { hi: 'Salut <b>{name}</b>' } };
const PAGE = '<!doctype html><meta charset="utf-8"><main></main><script type="module" src="/main.js"></script>';
const shows = (page, text) =>
  page.waitForFunction((wanted) => globalThis.document.querySelector('main').textContent === wanted, text);

describe('a binding', function () {
  this.timeout(120_000);
  const open = useBrowser();
  let installed;
  before(() => {
    installed = folder({ 'package.json': {} });
    npm(installed, 'install', coreTarball());
  });

  function project(files) {
    const directory = shop(TEXTS, {}, files);
    fs.cpSync(path.join(installed, 'node_modules'), path.join(directory, 'node_modules'), { recursive: true });
    return link(directory, 'vue', 'react', 'react-dom');
  }

  describe('for Vue', () => {
    const APP = `import { createLocaleStore } from 'localepack'; import { localepack, Message, useBundle } from 'localepack/vue';
      import { createSSRApp, h, ref } from 'vue'; import Close from 'uikit';
      export const more = ref([]);
      export async function create(locale) {
        const store = createLocaleStore({ locale });
        await store.ready;
        const App = { setup() {
          const bundle = useBundle('shop.Messages');
          return () => [h(Message, { bundle, id: 'hi', values: { name: 'Ana' } }, { b: ({ children }) => h('b', children) }), h(Close), more.value.map((each) => h(each))];
        } };
        return { store, app: createSSRApp(App).use(localepack(store)) };
      }`;

    it('hydrates, and switches with its libraries, even one that loads late or has its own copy', async () => {
      const directory = project({
        'app.js': APP,
        'server.js': `import { renderToString } from 'vue/server-renderer'; import { create } from './app.js';
          console.log(JSON.stringify(await Promise.all(['fr', 'en'].map(async (tag) => renderToString((await create(tag)).app)))));`,
        'main.js': `import { h, markRaw, render } from 'vue'; import Close from 'uikit'; import { useBundle } from 'localepack/vue'; import Admin from 'admin'; import { create, more } from './app.js';
          const { app, store } = await create('fr');
          app.mount('main');
          globalThis.store = store;
          const toast = document.createElement('aside');
          render(h(Close), toast);
          globalThis.outside = () => toast.textContent + useBundle('shop.Messages').value.getString('hi');
          globalThis.showMore = async () => (more.value = [Admin, (await import('./inlined/index.js')).default].map(markRaw));`,
        ...under('inlined-source', library('inlined', 'Own', 'Propre')),
      });
      install(
        install(directory, library('uikit', 'At {at,time,short}', 'À {at,time,short}')),
        library('admin', 'Users', 'Membres'),
      );
      const common = { bundle: true, format: 'esm', splitting: true, logLevel: 'error' };
      const source = path.join(directory, 'inlined-source');
      await esbuild.build({
        ...common,
        absWorkingDir: source,
        entryPoints: ['index.js'],
        outdir: '../inlined',
        external: ['vue'],
        plugins: [await pluginOf(directory, 'esbuild', { application: source })],
      });
      const outdir = folder();
      const define = {
        __VUE_OPTIONS_API__: 'true',
        __VUE_PROD_DEVTOOLS__: 'false',
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
      };
      await esbuild.build({
        ...common,
        absWorkingDir: directory,
        entryPoints: ['main.js'],
        outdir,
        define,
        plugins: [await pluginOf(directory, 'esbuild', { separate: ['admin.*'] })],
      });

      const [french, english] = JSON.parse(node(directory, ['server.js'], { TZ: 'Asia/Tokyo', LANG: 'de_DE.UTF-8' }));
      expect(english).to.include('Hi ').and.include('At 12:00');
      const { url, close } = await serve(write(outdir, { 'index.html': PAGE.replace('<main>', `<main>${french}`) }));
      try {
        const page = await open(url, { locale: 'de-DE', timezoneId: 'Europe/Paris' });
        await shows(page, 'Salut AnaÀ 01:00');
        expect(await page.evaluate(() => globalThis.outside())).to.equal('À 01:00Salut <b>{name}</b>');
        await page.evaluate(() => void globalThis.showMore());
        await shows(page, 'Salut AnaÀ 01:00MembresPropre');
        await page.evaluate(() => globalThis.store.setLocale('en-GB'));
        await shows(page, 'Hi AnaAt 01:00UsersOwn');
        expect([...page.seen.errors, ...page.seen.complaints.filter((text) => !text.includes('404'))]).to.deep.equal(
          [],
        );
      } finally {
        close();
      }
    });

    it('has types that check keys', () => {
      const directory = project({
        'main.ts': `import { createLocaleStore } from 'localepack'; import { localepack, Message, useBundle } from 'localepack/vue'; import { createApp, h } from 'vue';
          const bundle = useBundle('shop.Messages');
          createApp({}).use(localepack(createLocaleStore({ locale: 'fr' })));
          Message({ bundle, id: 'hi', values: { name: 'Ana', b: h('b') } }, { slots: {} });
          // @ts-expect-error There is no such key.
          Message({ bundle, id: 'ho' }, { slots: {} });
          // @ts-expect-error The name is missing.
          bundle.value.format('hi');
          // @ts-expect-error There is no such key.
          createLocaleStore().now.getBundle('shop.Messages').getString('ho');`,
      });
      node(directory, ['node_modules/localepack/dist/cli.cjs', 'types']);
      expect(typeErrors(directory, '--skipLibCheck', 'main.ts', 'localepack.d.ts')).to.equal('');
    });
  });

  const PAGES = {
    Vue: `import { createLocaleStore } from 'localepack'; import { localepack, useBundle } from 'localepack/vue'; import { createApp } from 'vue';
      const store = createLocaleStore({ locale: 'fr-CA' });
      await store.ready;
      createApp({ setup() { const messages = useBundle('shop.Messages'); return () => messages.value.getString('hi').split(' ')[0]; } }).use(localepack(store)).mount('main');`,
    React: `import { LocaleProvider, useBundle } from 'localepack/react'; import { createElement as h, memo } from 'react'; import { createRoot } from 'react-dom/client';
      const Hi = memo(() => useBundle('shop.Messages').getString('hi').split(' ')[0]);
      createRoot(document.querySelector('main')).render(h(LocaleProvider, { locale: 'fr-CA' }, h(Hi)));`,
    'a subscriber': `import { createLocaleStore } from 'localepack';
      createLocaleStore({ locale: 'fr-CA' }).subscribe((now) => {
        if (!now.isLoading) document.querySelector('main').textContent = now.getBundle('shop.Messages').getString('hi').split(' ')[0];
      });`,
  };
  for (const [name, main] of Object.entries(PAGES)) {
    it(`shows an edit and a new locale in place, for ${name}`, async () => {
      const directory = project({ 'index.html': PAGE, 'main.js': main });
      const server = await (await vite.createServer(await viteConfig(directory, {}, { base: '/shop/' }))).listen();
      try {
        const page = await open(server.resolvedUrls.local[0]);
        await shows(page, 'Salut');
        await page.evaluate(() => (globalThis.state = 'kept'));
        write(directory, { 'locales/fr.json': read(directory, 'locales/fr.json').replace('Salut', 'Bonjour') });
        await shows(page, 'Bonjour');
        // No text had a date, so this one also needs more code.
        write(directory, { 'locales/fr-CA.json': { hi: 'Allô {0,date}' } });
        await shows(page, 'Allô');
        expect([await page.evaluate(() => globalThis.state), page.seen.errors]).to.deep.equal(['kept', []]);
        await page.reload();
        await shows(page, 'Allô');
      } finally {
        await server.close();
      }
    });
  }

  it('keeps the page while a file is saved with a fault, and shows the fault until it is mended', async () => {
    const directory = project({ 'index.html': PAGE, 'main.js': PAGES.Vue });
    const server = await (await vite.createServer(await viteConfig(directory, {}, { logLevel: 'silent' }))).listen();
    try {
      const page = await open(server.resolvedUrls.local[0]);
      await shows(page, 'Salut');
      await page.evaluate(() => (globalThis.state = 'kept'));
      for (const [file, word] of [
        ['en.json', 'Salut'],
        ['fr.json', 'Bonjour'],
      ]) {
        write(directory, { [`locales/${file}`]: '{\n "hi": "Bon' });
        expect(await page.locator('vite-error-overlay .message-body').textContent()).to.include(`${file}:2`);
        write(directory, { [`locales/${file}`]: { hi: word } });
        await page.locator('vite-error-overlay').waitFor({ state: 'detached' });
        await shows(page, word);
      }
      expect(await page.evaluate(() => globalThis.state)).to.equal('kept');
    } finally {
      await server.close();
    }
  });
});

// A Next.js application with a component library, both with packs, from tarballs.
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { folder, install, node, read, under, until, write } from '../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
import { recipe } from '../support/recipes.js';
import { withServer } from '../support/servers.js';
import { tool } from '../support/tools.js';
import { pack } from './builds/differential.js';
import { filesIn, serve } from './builds/targets.js';

const ENVIRONMENT = { NEXT_TELEMETRY_DISABLED: '1', TZ: 'Asia/Tokyo', LANG: 'de_DE.UTF-8' };
const NEXT = 'node_modules/next/dist/bin/next';

const LIBRARY = {
  'package.json': {
    name: 'uikit',
    version: '1.0.0',
    type: 'module',
    exports: { '.': './index.js', './text': './text.js' },
    localepack: { uses: ['uikit.spi.MessagesProvider'], bundleName: '{locale}' },
  },
  'index.js': `'use client'; import { useBundle } from 'localepack/react';
    export const Close = () => useBundle('uikit.Messages', import.meta.url).getString('close');`,
  'text.js': `import { getBundle } from 'localepack';
    export const close = (locale) => getBundle('uikit.Messages', locale, import.meta.url).getString('close');`,
  'resources/en.json': { close: 'Close' },
};

const french = (hello) =>
  pack('shop-fr', 'shop.*', { 'fr.json': { hello, terms: 'Lisez <a>ceci</a>', at: 'À {at,time,short}' } });

const APPLICATION = {
  'resources/en.json': {
    hello: 'Hello',
    terms: 'Read <a>this</a>',
    at: 'At {at,time,short}',
    rows: '{n, plural, one {# row} other {# rows}}',
  },
  'next.config.mjs': `import { withLocalepack } from 'localepack/next';
    export default withLocalepack({ output: process.env.OUTPUT, basePath: process.env.BASE_PATH, trailingSlash: true, experimental: { cpus: 1 } });`,
  'app/[locale]/layout.js': `import { availableLocales, Locale } from 'localepack'; import { LocaleProvider } from 'localepack/react';
    export const generateStaticParams = () => availableLocales('shop.Messages').map((locale) => ({ locale: String(locale) }));
    export default async function Layout({ children, params }) {
      const locale = Locale.parse((await params).locale);
      return <html lang={String(locale)}><body><LocaleProvider locale={locale}>{children}</LocaleProvider></body></html>;
    }`,
  'app/[locale]/page.js': `import { getBundle } from 'localepack'; import { LocaleProvider, Message } from 'localepack/react';
    import { Close } from 'uikit'; import { close } from 'uikit/text'; import { Client } from '../client.js';
    export default async function Page({ params }) {
      const { locale } = await params;
      const messages = getBundle('shop.Messages', locale, import.meta.url);
      const tenant = messages.map((text, key) => (key === 'at' ? 'Acme {at,date,yyyy/HH}' : text));
      return <>
        <p id="server">{messages.getString('hello')} <Message bundle={messages} id="terms" values={{ a: (text) => <a>{text}</a> }} /> {close(locale)}</p>
        <p id="client"><Client /> <Close /></p>
        <p id="tenant"><LocaleProvider bundles={[tenant.serialize()]}><Client /></LocaleProvider></p>
      </>;
    }`,
  'app/client.js': `'use client'; import { useState } from 'react'; import { useBundle } from 'localepack/react';
    export function Client() {
      const messages = useBundle('shop.Messages', import.meta.url);
      const [n, setN] = useState(0);
      return <button onClick={() => setN(n + 1)}>{messages.getString('hello')} {messages.format('rows', { n })} {messages.format('at', { at: 0 })}</button>;
    }`,
};

/** A CommonJS library with no text, whose own library has some. */
const INDIRECT = [
  {
    'package.json': { name: 'dialogs', version: '1.0.0', dependencies: { buttons: '*' } },
    'index.js': "exports.Dialog = require('buttons').Button;",
  },
  {
    'package.json': { name: 'buttons', version: '1.0.0', localepack: { uses: ['buttons.*'], bundleName: '{locale}' } },
    'index.js': "exports.Button = () => require('localepack/react').useBundle('buttons.Messages').getString('ok');",
    'resources/en.json': { ok: 'OK' },
    'resources/fr.json': { ok: 'Valider' },
  },
];

/** What needs a server. */
const DYNAMIC = {
  'app/i18next/route.js': `import i18next from 'i18next'; import Backend from 'localepack/i18next';
    export const dynamic = 'force-dynamic';
    export const GET = async () => new Response((await i18next.createInstance().use(Backend).init({ lng: 'fr' }))('hello'));`,
  'pages/hook.js': `import { LocaleProvider } from 'localepack/react'; import { Dialog } from 'dialogs';
    export const getServerSideProps = () => ({ props: {} });
    export default function Hook() { return <LocaleProvider locale="fr"><p><Dialog /></p></LocaleProvider> }`,
  'pages/older.js': `import { close } from 'uikit/text';
    export const getServerSideProps = () => ({ props: { text: close('fr') } });
    export default function Older({ text }) { return <p>{text}</p> }`,
};

/** A site at the root, and one under a basePath, which needs the recipe's proxy. */
const SITES = [
  {
    where: '',
    basePath: '',
    proxy: `import { NextResponse } from 'next/server'; import { BundleLoader } from 'localepack';
      const loader = new BundleLoader();
      export const proxy = (request) => NextResponse.redirect(new URL('/' + loader.negotiate('shop.Messages', request.headers.get('accept-language')) + '/', request.url));
      export const config = { matcher: '/' };`,
    location: /\/fr\/$/,
  },
  {
    where: ' with a basePath',
    basePath: '/shop',
    proxy: recipe('Next').find(({ file }) => file === 'proxy.js').body,
    location: /\/shop\/fr\/$/,
  },
];

describe('Next.js', function () {
  this.timeout(300_000);
  const open = useBrowser();
  let original;
  before(() => {
    const version = (name) => JSON.parse(read(tool(name, 'package.json'))).version;
    const localepack = { uses: ['shop.spi.MessagesProvider'], bundleName: '{locale}' };
    original = folder({ 'package.json': { name: 'shop', private: true, localepack }, ...APPLICATION });
    const packs = [LIBRARY, french('Salut'), pack('uikit-fr', 'uikit.*', { 'fr.json': { close: 'Fermer' } })];
    const peers = ['next', 'react', 'react-dom'].map((name) => `${name}@${version(name)}`);
    npm(original, 'install', coreTarball(), ...tarballs(...packs.map((each) => folder(each))), ...peers, 'i18next@26');
    install(original, INDIRECT[0]);
    write(original, under('node_modules/buttons', INDIRECT[1]));
  });

  function copy(files) {
    const directory = path.join(folder(), 'the-source');
    fs.cpSync(original, directory, { recursive: true, verbatimSymlinks: true });
    return write(directory, files);
  }

  const texts = async (page) =>
    (await Promise.all(['#server', '#client', '#tenant'].map((id) => page.textContent(id)))).join(' | ');

  /** The browser differs from the server in language and time zone. */
  async function expectFrench(url) {
    const page = await open('about:blank', { locale: 'es-MX', timezoneId: 'Europe/Paris' });
    const complaints = [];
    page.on(
      'console',
      (message) =>
        message.type() === 'error' && !/404|WebSocket/.test(message.text()) && complaints.push(message.text()),
    );
    await page.goto(`${url}/fr/`, { timeout: 120_000 });
    await page.getByText('À 01:00').waitFor();
    expect(await texts(page)).to.equal(
      'Salut Lisez ceci Fermer | Salut 0 rows À 01:00 Fermer | Salut 0 rows Acme 1970/09',
    );
    await page.click('#tenant button');
    await page.getByText('1 row Acme 1970/09').waitFor();
    expect([...page.seen.errors, ...complaints]).to.deep.equal([]);
    return page;
  }

  async function expectExported(out) {
    expect(filesIn(out).filter((file) => read(file).includes('the-source'))).to.deep.equal([]);
    const { url, close } = await serve(out);
    await expectFrench(url).finally(close);
  }

  for (const [bundler, flag] of [
    ['Turbopack', '--turbopack'],
    ['webpack', '--webpack'],
  ]) {
    for (const { where, basePath, proxy, location } of SITES) {
      it(`under ${bundler} runs standalone${where}, with the source gone`, async () => {
        const directory = copy({ ...DYNAMIC, 'proxy.js': proxy });
        node(directory, [NEXT, 'build', flag], { ...ENVIRONMENT, OUTPUT: 'standalone', BASE_PATH: basePath });
        const moved = path.join(folder(), 'moved');
        fs.renameSync(path.join(directory, '.next/standalone'), moved);
        fs.renameSync(path.join(directory, '.next/static'), path.join(moved, '.next/static'));
        fs.rmSync(directory, { recursive: true });
        await withServer(moved, 'node server.js', ENVIRONMENT, async (origin) => {
          const url = origin + basePath;
          // This comes first, before any route that imports localepack itself.
          expect(await (await fetch(`${url}/i18next/`)).text()).to.equal('Salut');
          await expectFrench(url);
          const response = await fetch(`${url}/`, {
            headers: { 'accept-language': 'it, fr-CH;q=0.8' },
            redirect: 'manual',
          });
          expect(response.headers.get('location')).to.match(location);
          expect(await (await fetch(`${url}/fr-CA/`)).text())
            .to.include('Salut')
            .and.include('Fermer');
          expect(await (await fetch(`${url}/older/`)).text()).to.include('<p>Fermer</p>');
          expect(await (await fetch(`${url}/hook/`)).text()).to.include('<p>Valider</p>');
        });
      });
    }

    it(`under ${bundler} exports static pages`, async () => {
      const directory = copy({});
      node(directory, [NEXT, 'build', flag], { ...ENVIRONMENT, OUTPUT: 'export' });
      await expectExported(path.join(directory, 'out'));
    });

    it(`under ${bundler} exports static pages, from a folder with no package.json`, async () => {
      const directory = copy({});
      const inner = path.join(directory, 'apps/web');
      fs.mkdirSync(inner, { recursive: true });
      for (const name of ['app', 'next.config.mjs']) fs.renameSync(path.join(directory, name), path.join(inner, name));
      // Nx runs Next in that folder, and a script of the root names it.
      const [cwd, ...named] = bundler === 'Turbopack' ? [inner] : [directory, 'apps/web'];
      node(cwd, [path.join(directory, NEXT), 'build', flag, ...named], { ...ENVIRONMENT, OUTPUT: 'export' });
      await expectExported(path.join(inner, 'out'));
    });

    it(`under ${bundler} shows an edit and a new pack in dev`, async () => {
      const directory = copy({});
      await withServer(directory, `node ${NEXT} dev ${flag} --hostname 127.0.0.1`, ENVIRONMENT, async (url) => {
        const page = await expectFrench(url);
        write(directory, under('node_modules/shop-fr', french('Bonjour')));
        await until(async () => /^Bonjour.*\| Bonjour.*\| Bonjour/.test(await texts(page).catch(String)), 60_000);
        install(directory, pack('uikit-it', 'uikit.*', { 'it.json': { close: 'Chiudi' } }));
        await until(async () => (await (await fetch(`${url}/it/`)).text()).match(/Chiudi/g)?.length > 2, 60_000);
      });
    });
  }
});

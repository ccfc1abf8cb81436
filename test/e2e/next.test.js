// A Next.js application with a component library, both with packs, from tarballs.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import {
  cleanEnvironment,
  folder,
  install,
  listen,
  node,
  read,
  stop,
  under,
  until,
  write,
} from '../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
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
    export default withLocalepack({ output: process.env.OUTPUT, trailingSlash: true, experimental: { cpus: 1 } });`,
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

/** What needs a server. */
const DYNAMIC = {
  'proxy.js': `import { NextResponse } from 'next/server'; import { BundleLoader } from 'localepack';
    const loader = new BundleLoader();
    export const proxy = (request) => NextResponse.redirect(new URL('/' + loader.negotiate('shop.Messages', request.headers.get('accept-language')) + '/', request.url));
    export const config = { matcher: '/' };`,
  'pages/older.js': `import { close } from 'uikit/text';
    export const getServerSideProps = () => ({ props: { text: close('fr') } });
    export default function Older({ text }) { return <p>{text}</p> }`,
};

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
    npm(original, 'install', coreTarball(), ...tarballs(...packs.map((each) => folder(each))), ...peers);
  });

  function copy(files) {
    const directory = path.join(folder(), 'the-source');
    fs.cpSync(original, directory, { recursive: true, verbatimSymlinks: true });
    return write(directory, files);
  }

  async function start(cwd, args) {
    const probe = createServer();
    const url = await listen(probe);
    stop(probe);
    const env = cleanEnvironment({ ...ENVIRONMENT, PORT: new URL(url).port, HOSTNAME: '127.0.0.1' });
    const child = spawn(process.execPath, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
    let printed = '';
    child.stdout.on('data', (chunk) => (printed += chunk));
    const close = () => process.kill(-child.pid, 'SIGKILL');
    await until(() => printed.includes('Ready'), 60_000).catch((error) => (close(), Promise.reject(error)));
    return { url, close };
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

  for (const [bundler, flag] of [
    ['Turbopack', '--turbopack'],
    ['webpack', '--webpack'],
  ]) {
    it(`under ${bundler} runs standalone, with the source gone`, async () => {
      const directory = copy(DYNAMIC);
      node(directory, [NEXT, 'build', flag], { ...ENVIRONMENT, OUTPUT: 'standalone' });
      const moved = path.join(folder(), 'moved');
      fs.renameSync(path.join(directory, '.next/standalone'), moved);
      fs.renameSync(path.join(directory, '.next/static'), path.join(moved, '.next/static'));
      fs.rmSync(directory, { recursive: true });
      const { url, close } = await start(moved, ['server.js']);
      try {
        await expectFrench(url);
        const response = await fetch(url, { headers: { 'accept-language': 'it, fr-CH;q=0.8' }, redirect: 'manual' });
        expect(response.headers.get('location')).to.match(/\/fr\/$/);
        expect(await (await fetch(`${url}/fr-CA/`)).text())
          .to.include('Salut')
          .and.include('Fermer');
        expect(await (await fetch(`${url}/older/`)).text()).to.include('<p>Fermer</p>');
      } finally {
        close();
      }
    });

    it(`under ${bundler} exports static pages`, async () => {
      const directory = copy({});
      node(directory, [NEXT, 'build', flag], { ...ENVIRONMENT, OUTPUT: 'export' });
      const out = path.join(directory, 'out');
      expect(filesIn(out).filter((file) => read(file).includes('the-source'))).to.deep.equal([]);
      const { url, close } = await serve(out);
      await expectFrench(url).finally(close);
    });

    it(`under ${bundler} shows an edit and a new pack in dev`, async () => {
      const directory = copy({});
      const { url, close } = await start(directory, [NEXT, 'dev', flag, '--hostname', '127.0.0.1']);
      try {
        const page = await expectFrench(url);
        write(directory, under('node_modules/shop-fr', french('Bonjour')));
        await until(async () => /^Bonjour.*\| Bonjour.*\| Bonjour/.test(await texts(page).catch(String)), 60_000);
        install(directory, pack('uikit-it', 'uikit.*', { 'it.json': { close: 'Chiudi' } }));
        await until(async () => (await (await fetch(`${url}/it/`)).text()).match(/Chiudi/g)?.length > 2, 60_000);
      } finally {
        close();
      }
    });
  }
});

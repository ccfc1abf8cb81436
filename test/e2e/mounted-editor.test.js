// The editor in a product, from the packed tarball, in Chromium: on each framework, bundled, and behind a proxy.
import fs from 'node:fs';
import { createServer, request } from 'node:http';
import path from 'node:path';
import { expect } from 'chai';
import { expectAccessible, useBrowser } from '../support/browser.js';
import { folder, link, listen, node, read, shop, stop, until, write } from '../support/fixtures.js';
import { coreTarball, npm } from '../support/npm.js';
import { withServer } from '../support/servers.js';
import { tool } from '../support/tools.js';

const ENGLISH = {
  hello: 'Welcome to Shop, {name}!',
  terms: 'Read <a>the terms</a> first',
  save: 'Save',
  keep: 'Save',
  search: 'Search Shop',
  reset: 'Reset your Shop password',
};

/** What every server has: the editor's options, and a page of the product. */
const SHARED = `import { getBundle } from 'localepack';
  import { folderStore } from 'localepack/editor';
  export const optionsFor = (cookieOf) => ({
    store: folderStore('data/texts'),
    authorize: (request) => cookieOf(request) === 'staff=1' && { user: 'Ana' },
    locked: ['reset'],
  });
  export function page(locale = 'en') {
    const messages = getBundle('shop.Messages', locale);
    return \`<!doctype html><html lang="\${locale}"><meta charset="utf-8"><script src="/admin/texts/pick.js"></script>
      <h1>\${messages.format('hello', { name: 'Ben' })}</h1><p>\${messages.getString('terms').replace('<a>', '<a href="/t">')}</p>
      <button onclick="document.title = 'pressed'">\${messages.getString('keep')}</button>
      <input placeholder="\${messages.getString('search')}">\`;
  }`;

const express = (parser = '') => `import express from 'express'; import { textEditor } from 'localepack/editor';
  import { optionsFor, page } from './shared.js';
  const app = express(); ${parser}
  app.use('/admin/texts', textEditor(optionsFor((req) => req.headers.cookie)));
  app.get('/', (req, res) => res.send(page(req.query.lang)));
  app.listen(process.env.PORT, '127.0.0.1');`;

const SERVERS = {
  Express: express(),
  'Express, after its body parsers': express('app.use(express.json(), express.urlencoded(), express.raw());'),
  'Express, after a parser for every type': express("app.use(express.json({ type: '*/*' }));"),
  Fastify: `import Fastify from 'fastify'; import { textEditorFastify } from 'localepack/editor';
    import { optionsFor, page } from './shared.js';
    const app = Fastify();
    app.addHook('preHandler', async (request) => void (request.session = request.headers.cookie));
    app.register(textEditorFastify(optionsFor((request) => request.session)), { prefix: '/admin/texts' });
    app.get('/', (request, reply) => reply.type('text/html').send(page()));
    app.listen({ port: process.env.PORT, host: '127.0.0.1' });`,
  Koa: `import Koa from 'koa'; import { textEditorKoa } from 'localepack/editor';
    import { optionsFor, page } from './shared.js';
    const editor = textEditorKoa(optionsFor((ctx) => ctx.get('cookie')));
    new Koa().use((ctx, next) => (ctx.path.startsWith('/admin/texts') ? editor(ctx) : next()))
      .use((ctx) => void (ctx.body = page())).listen(process.env.PORT, '127.0.0.1');`,
  Hono: `import { serve } from '@hono/node-server'; import { Hono } from 'hono'; import { editorResponse } from 'localepack/editor';
    import { optionsFor, page } from './shared.js';
    const app = new Hono().get('/', (c) => c.html(page()));
    app.all('/admin/texts/*', (c) => editorResponse(c.req.raw, optionsFor(() => c.req.header('cookie'))));
    serve({ fetch: app.fetch, port: Number(process.env.PORT), hostname: '127.0.0.1' });`,
};

const NEXT = {
  'app/route.js': `import { page } from '../shared.js'; export const dynamic = 'force-dynamic';
    export const GET = () => new Response(page(), { headers: { 'content-type': 'text/html' } });`,
  'app/admin/texts/[[...path]]/route.js': `import { editorResponse } from 'localepack/editor'; import { optionsFor } from '../../../../shared.js';
    export const GET = (request) => editorResponse(request, optionsFor(() => request.headers.get('cookie')));
    export const POST = GET;`,
  'next.config.mjs': `import { withLocalepack } from 'localepack/next';
    export default withLocalepack({ output: 'standalone', experimental: { cpus: 1 } });`,
};

describe('the editor in a product', function () {
  this.timeout(400_000);
  const open = useBrowser();
  let installed;
  before(() => npm((installed = folder({ 'package.json': { private: true } })), 'install', coreTarball()));

  function product(files) {
    const texts = { 'en.json': ENGLISH, 'de-DE.json': { hello: 'Willkommen bei Shop, {name}!' } };
    const directory = shop(texts, { syntax: 'formatjs', plugins: ['data/texts'] }, { 'shared.js': SHARED, ...files });
    fs.cpSync(path.join(installed, 'node_modules'), path.join(directory, 'node_modules'), {
      recursive: true,
      verbatimSymlinks: true,
    });
    for (const name of ['fastify', 'koa']) fs.symlinkSync(tool(name), path.join(directory, 'node_modules', name));
    return link(directory, 'express', 'hono', '@hono/node-server');
  }

  async function asStaff(url, options) {
    const page = await open('about:blank', options);
    page.context().setDefaultTimeout(15_000);
    await page.context().addCookies([{ name: 'staff', value: '1', url: new URL('/', url).href }]);
    await page.goto(url);
    return page;
  }

  async function altClick(page, selector) {
    const [editor] = await Promise.all([
      page.context().waitForEvent('page'),
      page.locator(selector).click({ modifiers: ['Alt'] }),
    ]);
    return editor;
  }
  const says = (locator, text) => until(async () => (await locator.innerText()) === text);

  /** The whole round: a click, the wording in place, a save, and the product's next page. */
  async function rewords(url, takesFiles = true) {
    expect((await fetch(`${url}/admin/texts`)).status).to.equal(403);
    const page = await asStaff(url);
    const editor = await altClick(page, 'h1');
    await editor.getByRole('textbox').fill("Good to see you, {name}. It's late");
    await says(page.locator('h1'), "Good to see you, Ben. It's late");
    await editor.keyboard.press('Control+Enter');
    await editor.getByText('Saved.').waitFor();
    expect(await editor.locator('.banner').allInnerTexts()).to.deep.equal([]);
    await page.reload();
    expect(await page.locator('h1').innerText()).to.equal("Good to see you, Ben. It's late");

    const [download] = await Promise.all([
      editor.waitForEvent('download'),
      editor.getByRole('button', { name: 'Download changes' }).click(),
    ]);
    await editor.getByRole('button', { name: 'Close' }).click();
    await editor.getByRole('button', { name: 'Go back to' }).click();
    await editor.getByText("product's own text again").waitFor();
    const buffer = fs.readFileSync(await download.path());
    // A parser for every type of body has refused a file before the editor is asked.
    if (takesFiles) {
      await editor.locator('[type=file]').setInputFiles({ name: 'a.tgz', mimeType: 'application/gzip', buffer });
      await editor.getByText('1 text has come in').waitFor();
    }
    await page.context().close();
  }

  for (const [name, source] of Object.entries(SERVERS))
    it(`works with ${name}`, () =>
      withServer(product({ 'server.js': source }), 'node server.js', {}, (url) =>
        rewords(url, !source.includes("'*/*'")),
      ));

  for (const [name, plugin] of Object.entries({
    'with the text built in': '[localepack()]',
    'with the text on the disk': '[]',
  }))
    it(`works in an ES bundle, ${name}`, () => {
      const build = `import { build } from 'esbuild'; import localepack from 'localepack/esbuild';
        await build({ entryPoints: ['server.js'], bundle: true, platform: 'node', format: 'esm', outfile: 'out/server.mjs', plugins: ${plugin} });`;
      const directory = link(product({ 'server.js': SERVERS.Hono, 'build.js': build }), 'esbuild');
      node(directory, ['build.js']);
      const moved = folder();
      for (const each of ['out/server.mjs', ...(plugin === '[]' ? ['package.json', 'locales'] : [])])
        fs.renameSync(path.join(directory, each), path.join(moved, path.basename(each)));
      return withServer(moved, 'node server.mjs', {}, rewords);
    });

  it("works in a Next route handler, in Next's standalone output", () => {
    const directory = shop(
      { 'en.json': ENGLISH },
      { syntax: 'formatjs', plugins: ['data/texts'] },
      { 'shared.js': SHARED, ...NEXT },
    );
    const tools = ['next', 'react', 'react-dom'].map(
      (name) => `${name}@${JSON.parse(read(tool(name, 'package.json'))).version}`,
    );
    npm(directory, 'install', coreTarball(), ...tools);
    node(directory, ['node_modules/next/dist/bin/next', 'build'], { NEXT_TELEMETRY_DISABLED: '1' });
    const moved = path.join(folder(), 'app');
    fs.renameSync(path.join(directory, '.next/standalone'), moved);
    fs.rmSync(directory, { recursive: true });
    return withServer(moved, 'node server.js', { NEXT_TELEMETRY_DISABLED: '1' }, rewords);
  });

  it('works behind a proxy that has another host and a prefix', () =>
    withServer(product({ 'server.js': express() }), 'node server.js', {}, async (inner) => {
      const proxy = createServer((asked, answer) => {
        const headers = { ...asked.headers, host: new URL(inner).host };
        const passed = request(
          inner + asked.url.replace(/^\/shop/, ''),
          { method: asked.method, headers },
          (response) => response.pipe(answer.writeHead(response.statusCode, response.headers)),
        );
        asked.pipe(passed);
      });
      const page = await asStaff(`${await listen(proxy)}/shop/admin/texts?locale=de&key=hello`);
      await page.getByRole('textbox').fill('Servus, {name}!');
      await page.keyboard.press('Control+Enter');
      await page.getByText('Saved.').waitFor();
      expect(await (await fetch(`${inner}/?lang=de`)).text()).to.include('Servus, Ben!');
      await page.context().close();
      stop(proxy);
    }));

  it('changes a served page at its next load, in a product that has only its build', async () => {
    const server = `import express from 'express'; import { textEditor } from 'localepack/editor'; import { servePacks } from 'localepack/http';
      import { optionsFor } from './shared.js';
      express().use('/admin/texts', textEditor({ ...optionsFor((req) => req.headers.cookie), build: 'dist' }))
        .use(servePacks({ build: 'dist' }), express.static('dist')).listen(process.env.PORT, '127.0.0.1');`;
    const directory = link(
      product({
        'server.js': server,
        'vite.config.js':
          "import localepack from 'localepack/vite'; export default { plugins: [localepack({ served: true })] };",
        'index.html': '<html lang="en"><h1></h1><script type="module" src="/page.js"></script>',
        'page.js': `import { getBundle, loadLocale } from 'localepack'; await loadLocale('en');
        document.querySelector('h1').textContent = getBundle('shop.Messages', 'en').format('hello', { name: 'Ben' });
        document.head.append(Object.assign(document.createElement('script'), { src: '/admin/texts/pick.js' }));`,
      }),
      'vite',
    );
    node(directory, ['node_modules/vite/bin/vite.js', 'build']);
    fs.rmSync(path.join(directory, 'locales'), { recursive: true });
    await withServer(directory, 'node server.js', {}, async (url) => {
      const page = await asStaff(url);
      await says(page.locator('h1'), 'Welcome to Shop, Ben!');
      const editor = await page.context().newPage();
      await editor.goto(`${url}/admin/texts?q=Welcome`);
      await editor.getByRole('textbox').fill('Hello, {name}!');
      await editor.keyboard.press('Control+Enter');
      await editor.getByText('Saved.').waitFor();
      await page.reload();
      await says(page.locator('h1'), 'Hello, Ben!');
      await page.context().close();
    });
  });

  it('lets staff choose among texts that fit, rename a word, and review an upgrade', () => {
    const directory = product({ 'server.js': express() });
    return withServer(directory, 'node server.js', {}, async (url) => {
      const visitor = await open(url);
      await visitor.locator('button').click({ modifiers: ['Alt'] });
      expect([await visitor.title(), visitor.context().pages().length, visitor.seen.errors]).to.deep.equal([
        'pressed',
        1,
        [],
      ]);

      const page = await asStaff(url);
      const editor = await altClick(page, 'button');
      await editor.getByText('2 texts fit').waitFor();
      expect([await editor.getByRole('textbox').count(), await page.title()]).to.deep.equal([0, '']);
      await editor.getByRole('option', { name: /keep/ }).click();
      await editor.getByRole('textbox').fill('Keep it');
      await says(page.locator('button'), 'Keep it');
      await editor.getByRole('button', { name: 'Discard my edit' }).click();
      await says(page.locator('button'), 'Save');

      await page.locator('p a').click({ modifiers: ['Alt'] });
      await editor.getByRole('heading', { name: /the terms/ }).waitFor();
      await editor.getByRole('textbox').fill('See <a>our rules</a> now');
      await says(page.locator('p a'), 'our rules');
      await editor.keyboard.press('Control+Enter');
      await editor.getByText('It is reworded in every language').waitFor();
      await expectAccessible(editor);

      await page.locator('input').click({ modifiers: ['Alt'] });
      await editor.getByRole('heading', { name: 'Search Shop' }).waitFor();
      await editor.getByRole('button', { name: 'Rename a word' }).click();
      await editor.getByLabel('Word', { exact: true }).fill('Shop');
      await editor.getByLabel('New word').fill('Acme');
      await editor.keyboard.press('Enter');
      await editor.getByRole('row', { name: /English 2/ }).waitFor();
      await expectAccessible(editor);
      await editor.getByRole('button', { name: 'Rename in 3 texts' }).click();
      await editor.getByRole('button', { name: 'Reset your Shop password' }).click();
      await editor.getByText('This text is locked').waitFor();
      expect(await (await fetch(`${url}/?lang=de`)).text()).to.include('Willkommen bei Acme');

      write(directory, { 'locales/en.json': { ...ENGLISH, terms: 'Accept <a>the terms</a>' } });
      await editor.getByRole('button', { name: 'Review', exact: true }).click();
      await editor.getByRole('button', { name: 'Still right' }).click();
      await editor.locator('.banner').waitFor({ state: 'detached' });
      await page.context().close();
    });
  });
});

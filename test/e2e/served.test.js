import fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import express from 'express';
import { Hono } from 'hono';
import * as vite from 'vite';
import { useBrowser } from '../support/browser.js';
import { folder, link, listen, node, read, REPOSITORY, shop, shopPack, stop, write } from '../support/fixtures.js';
import { coreTarball, npm, tarballs } from '../support/npm.js';
import { servedPage } from '../support/served.js';
import { tool } from '../support/tools.js';
import { installed, pack } from './builds/differential.js';
import { pluginOf, viteConfig } from './builds/targets.js';

const require = createRequire(import.meta.url);

/** A server's project, with localepack and some packs installed from tarballs, and its own copy of `localepack/http`. */
async function operator(...packs) {
  const directory = folder({ 'package.json': { name: 'host', private: true } });
  npm(directory, 'install', coreTarball(), ...tarballs(...packs.map((each) => folder(each))));
  return {
    directory,
    http: await import(pathToFileURL(path.join(directory, 'node_modules/localepack/dist/http.mjs'))),
  };
}

const servers = [];
const started = (listener) => (servers.push(createServer(listener)), listen(servers.at(-1)));
const withSlash = (url) => url.replace(/\/?$/, '/');

describe('a served page', function () {
  this.timeout(240_000);
  const open = useBrowser();
  afterEach(() => Promise.all(servers.splice(0).map(stop)));

  const MAIN = `import { availableLocales, getBundle, loadLocale } from 'localepack';
    import { messages } from 'uikit';
    loadLocale('pl').then(() => {
      const own = getBundle('shop.Messages', 'pl').format('day', { when: 0 });
      const texts = [own, messages('pl').format('rows', { count: 3 }), availableLocales('shop.Messages')];
      document.body.append(Object.assign(document.createElement('p'), { textContent: texts.join(' / ') }));
    });`;
  const POLISH = '1970-01-01 / 3 wiersze / en,pl';
  const options = { served: true, timeZone: 'UTC' };

  /** Each writes its code below the output's root, and gives the path of the entry. */
  const BUILDS = {
    async Vite(directory, outDir) {
      const rollupOptions = { input: path.join(directory, 'main.js'), output: { entryFileNames: 'js/main.js' } };
      await vite.build(await viteConfig(directory, options, { base: './', build: { outDir, rollupOptions } }));
    },
    async esbuild(directory, outdir) {
      await esbuild.build({
        ...{ absWorkingDir: directory, entryPoints: ['main.js'], bundle: true, splitting: true, format: 'esm', outdir },
        ...{
          entryNames: 'js/[name]',
          assetNames: 'files/[name]-[hash]',
          plugins: [await pluginOf(directory, 'esbuild', options)],
        },
      });
    },
    async Rollup(directory, dir) {
      const plugins = [
        require(tool('@rollup/plugin-node-resolve'))({ browser: true }),
        await pluginOf(directory, 'rollup', options),
      ];
      const bundle = await require(tool('rollup')).rollup({ input: path.join(directory, 'main.js'), plugins });
      await bundle.write({ dir, entryFileNames: 'js/main.js' });
    },
    async webpack(directory, out) {
      const plugins = [await pluginOf(directory, 'webpack', options)];
      const config = {
        context: directory,
        entry: './main.js',
        mode: 'production',
        output: { path: out, filename: 'js/main.js' },
        plugins,
      };
      const stats = await new Promise((resolve, reject) =>
        require(tool('webpack'))(config, (error, result) => (error ? reject(error) : resolve(result))),
      );
      expect(stats.compilation.errors.map(String)).to.deep.equal([]);
    },
  };

  const outputs = {};
  let host;
  before(async () => {
    const manifest = { uses: ['shop.*'], bundleName: '{locale}' };
    const vendor = installed(
      { 'package.json': { name: 'shop', localepack: manifest }, 'resources/en.json': { day: 'Today' } },
      [],
      MAIN,
    );
    for (const [name, build] of Object.entries(BUILDS)) await build(vendor, (outputs[name] = folder()));
    fs.rmSync(vendor, { recursive: true });
    host = await operator(
      pack('shop-pl', 'shop.*', { 'pl.json': { day: '{when,date,yyyy-MM-dd}' } }),
      pack('uikit-pl', 'uikit.*', { 'pl.json': { rows_few: '{{count}} wiersze' } }),
    );
  });

  /** What a page shows, on an origin of its own and under a strict CSP, when its files are under `files`. */
  async function shown(files, type = 'module') {
    const { origin } = new URL(files);
    const url = await started((_request, response) => {
      response.setHeader('Content-Security-Policy', `default-src 'none'; script-src ${origin}; connect-src ${origin}`);
      response.setHeader('Content-Type', 'text/html; charset=utf-8');
      response.end(`<!doctype html><body><script type="${type}" src="${files}js/main.js"></script>`);
    });
    const page = await open(url, { locale: 'en-US' });
    const text = await page.textContent('p', { timeout: 20_000 }).catch(() => page.seen.errors.join());
    expect(page.seen.requests.filter((name) => name.endsWith('.json'))).to.have.length(2);
    return text;
  }
  const statics = (build) =>
    express.static(build, { setHeaders: (response) => response.setHeader('Access-Control-Allow-Origin', '*') });

  for (const name of Object.keys(BUILDS)) {
    it(`from ${name} gains a language, under a sub-path of another origin`, async () => {
      const build = outputs[name];
      const app = express().use(
        '/cdn/v1',
        host.http.servePacks({ build, application: host.directory }),
        statics(build),
      );
      expect(
        await shown(`${withSlash(await started(app))}cdn/v1/`, name === 'webpack' ? 'text/javascript' : 'module'),
      ).to.equal(POLISH);
    });
  }

  it('gains it on a file server, after refresh', async () => {
    const build = folder();
    fs.cpSync(outputs.Vite, build, { recursive: true });
    const url = withSlash(await started(express().use(statics(build))));
    expect(await shown(url)).to.equal('Today / 3 rows / en');
    node(host.directory, ['node_modules/localepack/dist/cli.cjs', 'refresh', build]);
    expect(await shown(url)).to.equal(POLISH);
  });

  it('gains it under Fastify, Koa and Hono', async () => {
    const { servePacks, packsResponse } = host.http;
    const settings = { build: outputs.Vite, application: host.directory };
    const packs = servePacks(settings);
    const fastify = require(tool('fastify'))().addHook('onRequest', (request, reply, done) =>
      packs(request.raw, reply.raw, done),
    );
    await fastify.ready();
    const Koa = require(tool('koa'));
    const koa = new Koa().use(async (ctx, next) => {
      const response = await packsResponse(
        new Request(ctx.href, { method: ctx.method, headers: ctx.headers }),
        settings,
      );
      if (response) ctx.body = response;
      else await next();
    });
    const hono = new Hono().use(async (c, next) => (await packsResponse(c.req.raw, settings)) ?? next());
    const file = fs
      .readdirSync(path.join(outputs.Vite, 'localepack'))
      .find((name) => name.startsWith('index.'))
      .replace('index', 'pl');
    for (const listener of [
      fastify.routing,
      koa.callback(),
      getRequestListener(hono.fetch, { overrideGlobalObjects: false }),
    ]) {
      const url = withSlash(await started(listener));
      const response = await fetch(`${url}localepack/${file}`);
      expect([response.headers.get('Content-Encoding'), await response.text()].join()).to.match(/^(gzip|br),.*wiersze/);
      expect((await fetch(`${url}other`)).status).to.equal(404);
    }
  });

  it("is how the example's React page gets Polish", async () => {
    const example = path.join(REPOSITORY, 'consumer-app');
    const vendor = folder();
    for (const name of ['react', 'resources', 'public'])
      fs.cpSync(path.join(example, name), path.join(vendor, name), { recursive: true });
    const { localepack } = JSON.parse(read(example, 'package.json'));
    write(vendor, { 'package.json': { name: 'consumer-app', type: 'module', localepack } });
    const packages = ['providers/fr', 'consumer-app/ui'].map((name) => path.join(REPOSITORY, name));
    npm(vendor, 'install', '--legacy-peer-deps', coreTarball(), ...tarballs(...packages));
    link(vendor, 'react', 'react-dom');
    const build = folder();
    await vite.build({ root: path.join(vendor, 'react'), logLevel: 'error', build: { outDir: build } });
    fs.rmSync(vendor, { recursive: true });

    const polish = pack('example-pl', 'com.example.app.spi.MessagesProvider', {
      'pl.json': { parcels: '{count, plural, one {# paczka} few {# paczki} many {# paczek} other {# paczki}}' },
    });
    const { directory, http } = await operator(polish);
    const app = express().use(http.servePacks({ build, application: directory }), express.static(build));
    const page = await open(await started(app), { locale: 'fr' });
    await page.getByRole('button', { name: 'polski' }).click();
    await page.getByText('3 paczki').waitFor();
    expect(page.seen.errors).to.deep.equal([]);
  });
});

describe('packsResponse', function () {
  this.timeout(120_000);

  it('keeps no more for three times as many tenants and unknown files', async () => {
    const texts = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`key${index}`, `Text ${index}`]));
    const build = await servedPage(shop({ 'en.json': texts, 'fr.json': texts }));
    const file = fs.readdirSync(path.join(build, 'localepack')).find((name) => name.startsWith('fr.'));
    const host = folder({
      'package.json': { name: 'host', type: 'module', localepack: { plugins: ['plugins/*'] } },
      ...shopPack('tenants', {}, { with: 'index.mjs', live: true }),
      'plugins/tenants/index.mjs': 'export default { getBundle: (name) => ({ key1: name }) };',
      'main.js': `import { packsResponse } from 'localepack/http';
        const options = { build: process.argv[2], maxBrandings: 200, branding: (request) => request.headers.get('tenant') };
        let count = 0;
        async function bytesAfter(requests) {
          for (; count < requests; count++) {
            const name = (count % 2 ? 'x' + count : '') + '${file}';
            await packsResponse(new Request('http://shop.test/localepack/' + name, { headers: { tenant: 'tenant' + count } }), options);
          }
          gc();
          gc();
          return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
        }
        console.log(-(await bytesAfter(2000)) + (await bytesAfter(6000)));`,
    });
    expect(Number(node(link(host, 'localepack'), ['--expose-gc', 'main.js', build]))).to.be.below(5e6);
  });
});

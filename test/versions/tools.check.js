// The oldest and the newest version of each tool that docs/frameworks.md lists: npm run test:versions
import { once } from 'node:events';
import fs from 'node:fs';
import http2 from 'node:http2';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { servePacksFastify, servePacksKoa } from 'localepack/http';
import { FRENCH } from '../frameworks/pages.js';
import { installed, start } from '../support/code-cache.js';
import { CLI, folder, run, shop, succeed, write } from '../support/fixtures.js';
import { inToolbox, movedAway, recipe, shopProject } from '../support/recipes.js';
import { servedPage } from '../support/served.js';
import { textAt, withServer } from '../support/servers.js';
import { tool } from '../support/tools.js';

const require = createRequire(import.meta.url);
const versioned = (...parts) => inToolbox('versions', 'node_modules', ...parts);

let node24;
/** The Node that `NEWER_NODE` names, or else Node 24 from conda-forge. */
function newerNode() {
  if ((node24 ??= process.env.NEWER_NODE)) return node24;
  const prefix = path.join(folder(), 'node');
  const source = ['--override-channels', '--channel', 'conda-forge'];
  succeed('micromamba', ['create', '--yes', '--prefix', prefix, ...source, 'nodejs>=24.15,<25']);
  return (node24 = path.join(prefix, 'bin/node'));
}
const onNewerNode = () => ({ PATH: [versioned('.bin'), path.dirname(newerNode()), process.env.PATH].join(':') });

describe('SvelteKit 3', () => {
  it('follows the recipe', async () => {
    const directory = shopProject('versions');
    const blocks = recipe('SvelteKit');
    for (const { file, body } of blocks) if (file) write(directory, { [file]: body });
    const commands = blocks.at(-1).body.replace(/^npm install.*/m, '');
    succeed('bash', ['-ec', commands], { cwd: directory, env: onNewerNode() });
    await withServer(directory, `'${newerNode()}' build`, {}, async (url) =>
      expect(await textAt(url, 'fr')).to.include(FRENCH),
    );
  });
});

describe('the cache of compiled code', () => {
  it('is kept apart for each version of Node', () => {
    const { directory, files } = installed();
    const onEach = () => [process.execPath, newerNode()].map((program) => start(directory, [], {}, program));
    expect([onEach(), onEach()].flat()).to.deep.equal(['none', 'none', 'used', 'used']);
    expect(files()).to.have.length(2);
  });
});

describe('a page', () => {
  const PAGE = `import { getBundleAsync } from 'localepack';
    getBundleAsync('shop.Messages', 'fr').then((bundle) => console.log(bundle.format('greeting', { name: 'Ana' })));`;
  const script = (body) => write(shopProject('versions'), { 'page.mjs': PAGE, 'build.mjs': body });

  function expectFrench(body) {
    const directory = script(body);
    succeed(process.execPath, ['build.mjs'], { cwd: directory });
    const output = write(movedAway(directory, 'dist'), { 'package.json': { type: 'module' } });
    expect(succeed(process.execPath, ['page.js'], { cwd: output }).trim()).to.equal(FRENCH);
  }

  it('is built by the oldest esbuild', () =>
    expectFrench(`import { build } from 'esbuild-oldest'; import localepack from 'localepack/esbuild';
      await build({ entryPoints: ['page.mjs'], bundle: true, splitting: true, format: 'esm', outdir: 'dist', plugins: [localepack()] });`));

  it('is built by the oldest Vite', () =>
    expectFrench(`import { build } from 'vite-oldest'; import localepack from 'localepack/vite';
      await build({ plugins: [localepack()], build: { lib: { entry: 'page.mjs', formats: ['es'] }, rollupOptions: { output: { entryFileNames: 'page.js' } } } });`));

  it('is built by the oldest Rollup', () =>
    expectFrench(`import { createRequire } from 'node:module'; import { rollup } from 'rollup-oldest'; import localepack from 'localepack/rollup';
      const resolve = createRequire(import.meta.url)(${JSON.stringify(tool('@rollup/plugin-node-resolve'))});
      const bundle = await rollup({ input: 'page.mjs', plugins: [localepack(), resolve({ browser: true })] });
      await bundle.write({ dir: 'dist' });`));

  for (const [age, webpack] of [
    ['oldest', () => versioned('webpack-oldest')],
    ['newest', () => tool('webpack')],
  ])
    it(`is built by the ${age} webpack, with Create React App's rule for all other files`, () =>
      expectFrench(`import { createRequire } from 'node:module'; import localepack from 'localepack/webpack';
        const others = { exclude: [/^$/, /\\.(js|mjs|jsx|ts|tsx)$/, /\\.html$/, /\\.json$/], type: 'asset/resource' };
        createRequire(import.meta.url)(${JSON.stringify(webpack())})({
          mode: 'production', entry: './page.mjs', plugins: [localepack()], module: { rules: [{ oneOf: [others] }] },
          experiments: { outputModule: true }, output: { filename: 'page.js', publicPath: './', chunkLoading: 'import', chunkFormat: 'module' },
        }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(String(stats)); });`));

  it("is served by the oldest Vite, and refused at the start by Vite 5's server", () => {
    const serving = (vite) =>
      run(process.execPath, ['build.mjs'], {
        cwd: script(`import { createServer } from '${vite}'; import localepack from 'localepack/vite';
          const server = await createServer({ plugins: [localepack()], server: { middlewareMode: true, ws: false } });
          console.log((await server.transformRequest('/page.mjs')).code);
          await server.close();`),
      });
    expect(serving('vite-oldest').stdout).to.include('virtual:localepack');
    expect(serving('vite-5').stderr).to.include('needs Vite 6 or later');
  });
});

describe("a served page's text", () => {
  let options, file;
  before(async () => {
    const application = shop({ 'en.json': { hi: 'Hi' }, 'fr.json': { hi: 'Salut' } });
    options = { application, build: await servedPage(application) };
    const index = fs.readdirSync(path.join(options.build, 'localepack')).find((name) => name.startsWith('index.'));
    file = `/localepack/${index.replace('index', 'fr')}`;
  });

  const EARLIER = { Vary: 'Origin', 'Access-Control-Allow-Origin': 'https://shop.example', 'X-Earlier': 'kept' };

  async function withKoa(Koa) {
    const packs = servePacksKoa(options);
    const app = new Koa().use((context, next) => (context.set(EARLIER), next())).use(packs);
    const server = http2.createServer(app.callback()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    return { server, close: () => (server.close(), packs.close()) };
  }

  async function withFastify(fastify) {
    const app = fastify({ http2: true }).addHook('onRequest', async (_request, reply) => void reply.headers(EARLIER));
    await app.register(servePacksFastify(options));
    await app.listen({ port: 0, host: '127.0.0.1' });
    return { server: app.server, close: () => app.close() };
  }

  for (const [title, start] of [
    ['the oldest Koa', () => withKoa(require(versioned('koa-oldest')))],
    ['the newest Koa', () => withKoa(require(tool('koa')))],
    ['the oldest Fastify', () => withFastify(require(versioned('fastify-oldest')))],
    ['the newest Fastify', () => withFastify(require(tool('fastify')))],
  ])
    it(`comes from ${title} over HTTP/2, with the headers that were set before`, async () => {
      const { server, close } = await start();
      const client = http2.connect(`http://127.0.0.1:${server.address().port}`);
      async function ask(given) {
        const stream = client.request({ ':path': file, ...given }).end();
        const [headers] = await once(stream, 'response');
        return { ...headers, body: (await stream.toArray()).join('') };
      }
      try {
        const answer = await ask();
        expect(answer.body).to.include('Salut');
        expect(answer).to.include({
          vary: 'Origin, Accept-Encoding',
          'access-control-allow-origin': 'https://shop.example',
          'x-earlier': 'kept',
          'content-type': 'application/json; charset=utf-8',
        });
        const head = { ':status': 200, body: '', 'content-length': answer['content-length'] };
        expect(await ask({ ':method': 'HEAD' })).to.include(head);
        expect(await ask({ 'if-none-match': answer.etag })).to.include({ ':status': 304, body: '' });
        for (const other of [{ ':method': 'TRACE' }, { ':path': '/other' }])
          expect((await ask(other))[':status']).to.equal(404);
      } finally {
        client.close();
        await close();
      }
    });
});

describe('check', () => {
  const LISTS = [
    ['locales', '!fr.json'],
    ['locales', '!locales/fr.json'],
    ['locales/', '!**/fr.json'],
    ['locales/*.json', '!fr*'],
    ['locales/fr.json', '!locales/f*', 'locales/en.json'],
    ['!locales/fr.json', './locales/**'],
  ];

  for (const [version, name] of [
    [10, 'npm-oldest'],
    [12, 'npm'],
  ])
    it(`says that a file is left out just when npm ${version} leaves it out`, () => {
      const bin = folder({ npm: `#!/bin/sh\nexec '${newerNode()}' '${versioned(name, 'bin/npm-cli.js')}' "$@"` });
      fs.chmodSync(path.join(bin, 'npm'), 0o755);
      const env = { PATH: `${bin}:${process.env.PATH}`, npm_config_user_agent: '' };
      const leftOut = LISTS.map((files) => {
        const cwd = shop({ 'en.json': { hi: 'Hi' }, 'fr.json': { hi: 'Salut' } });
        const json = JSON.parse(fs.readFileSync(path.join(cwd, 'package.json')));
        write(cwd, { 'package.json': { ...json, version: '1.0.0', private: undefined, files } });
        const isPacked = succeed('npm', ['pack', '--dry-run', '--json'], { cwd, env }).includes('locales/fr.json');
        const { stdout } = run(process.execPath, [CLI, 'check', '--json'], { cwd, env });
        expect(/not publish locales\/fr\.json/.test(stdout), files.join()).to.equal(!isPacked);
        return !isPacked;
      });
      expect(leftOut).to.include.members([true, false]);
    });
});

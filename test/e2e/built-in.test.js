// What a build does beyond giving the same texts: later packs, failures, and watching.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { useBrowser } from '../support/browser.js';
import { folder, install, node, read, rejectionOf, run, succeed, under, until, write } from '../support/fixtures.js';
import { rootTool, tool } from '../support/tools.js';
import { installed, pack } from './builds/differential.js';
import { bundlers, filesIn, pluginOf, serve, viteBuild, viteConfig } from './builds/targets.js';

const require = createRequire(import.meta.url);

const SERVICE = 'cli.spi.MessagesProvider';
const MAIN = `import { getBundle } from 'localepack'; import { messages } from 'uikit';
  console.log(getBundle('cli.Messages', process.argv[2], import.meta.url).getString('hi'), messages(process.argv[2]).getString('close'));`;
const MANIFEST = { uses: [SERVICE], bundleName: '{locale}', plugins: ['../cli-locale-*'] };

const french = (hi) => pack('cli-fr', SERVICE, { 'fr.json': { hi } });
const GERMAN = pack(
  'cli-locale-de',
  '*',
  { 'cli/Messages/de.json': { hi: 'Hallo' }, 'uikit/Messages/de.json': { close: 'Zu' } },
  { bundleName: '{baseName}/{locale}' },
);

describe('a build', function () {
  this.timeout(240_000);
  let original;
  before(() => {
    original = installed(
      { 'package.json': { name: 'cli', localepack: MANIFEST }, 'resources/en.json': { hi: 'Hi' } },
      [french('Salut')],
      MAIN,
    );
  });
  function copy(files = {}) {
    const directory = path.join(folder(), 'cli');
    fs.cpSync(original, directory, { recursive: true });
    return write(directory, files);
  }
  const withManifest = (directory, more) =>
    write(directory, {
      'package.json': { ...JSON.parse(read(directory, 'package.json')), localepack: { ...MANIFEST, ...more } },
    });
  const oneFile = async (directory, options) =>
    read(await bundlers.esbuild(directory, options, { format: 'cjs' }), 'main.cjs');

  const viteServer = async (directory, options) => {
    const outDir = folder();
    const build = { ssr: 'main.js', outDir, rollupOptions: { output: { entryFileNames: 'main.mjs' } } };
    await vite.build(await viteConfig(directory, options, { build, ssr: { noExternal: true } }));
    return outDir;
  };
  for (const [name, bundle] of Object.entries({ ...bundlers, vite: viteServer })) {
    it(`by ${name} has the YAML parser only if it is asked for`, async () => {
      const late = folder(pack('cli-locale-de', SERVICE, { 'de.yml': 'hi: Hallo' }));
      async function outcome(options) {
        const files = filesIn(await bundle(original, options));
        const main = files.find((file) => /main\.[mc]js$/.test(file));
        const { stdout, stderr } = run(process.execPath, [main, 'de'], {
          cwd: folder(),
          env: { LOCALEPACK_PATH: late },
        });
        const hasParser = files.some((file) => read(file).includes('BLOCK_IN_FLOW'));
        return [hasParser, stdout.trim(), stderr.includes('without the YAML parser')];
      }
      expect(await outcome({})).to.deep.equal([false, 'Hi Close', true]);
      expect(await outcome({ formats: ['yaml'] })).to.deep.equal([true, 'Hallo Close', false]);
    });
  }

  describe('of a CLI as one file', () => {
    let program;
    before(async () => (program = await oneFile(original)));
    const says = (file, tag, env) => node(folder(), [file, tag], env);

    it('gains a language from a dependency beside it, a global sibling or LOCALEPACK_PATH', () => {
      const beside = install(folder({ 'package.json': { name: 'user' }, 'cli.cjs': program }), GERMAN);
      const global = folder(
        under('lib/node_modules', {
          'cli/package.json': { name: 'cli' },
          'cli/dist/cli.cjs': program,
          ...under('cli-locale-de', GERMAN),
        }),
      );
      const alone = path.join(folder({ 'cli.cjs': program }), 'cli.cjs');
      expect([
        says(alone, 'de'),
        says(path.join(beside, 'cli.cjs'), 'de'),
        says(path.join(global, 'lib/node_modules/cli/dist/cli.cjs'), 'de'),
        says(alone, 'de', { LOCALEPACK_PATH: folder(GERMAN) }),
        says(path.join(beside, 'cli.cjs'), 'fr'),
      ]).to.deep.equal(['Hi Close', 'Hallo Zu', 'Hallo Zu', 'Hallo Zu', 'Salut Fermer']);
    });

    it('does so as an executable of Bun too', () => {
      const directory = copy({ 'start.js': "import './out/register.js'; import './main.js';" });
      node(directory, ['node_modules/localepack/dist/cli.cjs', 'compile', '--out', 'out', '--target', 'node']);
      const outfile = path.join(install(folder({ 'package.json': { name: 'user' } }), GERMAN), 'program');
      succeed(rootTool('.bin/bun'), ['build', '--compile', 'start.js', '--outfile', outfile], { cwd: directory });
      expect(succeed(outfile, ['de'], { cwd: folder() })).to.equal('Hallo Zu');
    });

    it('lets a pack replace its built-in copy, and layers any other by priority', () => {
      const alone = path.join(folder({ 'cli.cjs': program }), 'cli.cjs');
      const other = (priority) => pack('other', SERVICE, { 'fr.json': { hi: 'Autre' } }, { priority });
      const packs = [french('Neuf'), pack('cli-fr', SERVICE, { 'fr.json': {} }), other(1), other(-1)];
      expect(packs.map((each) => says(alone, 'fr', { LOCALEPACK_PATH: folder(each) }).split(' ')[0])).to.deep.equal([
        'Neuf',
        'Hi',
        'Autre',
        'Salut',
      ]);
    });
  });

  it('for a server leaves a provider with no locales to run time, and warns there if it is absent', async () => {
    const live = {
      ...pack('live', SERVICE, {}, { with: 'p.cjs' }),
      'p.cjs': "module.exports = { getBundle: (_, locale) => (locale.language === 'it' ? { hi: 'Ciao' } : null) }",
    };
    const directory = install(copy(), live);
    const out = folder({ 'package.json': {}, 'cli.cjs': await oneFile(directory) });
    const { stdout, stderr } = run(process.execPath, ['cli.cjs', 'it'], { cwd: out });
    expect([stdout, stderr.includes('live: Its provider of cli.Messages could not be built in')]).to.deep.equal([
      'Hi Close\n',
      true,
    ]);
    expect(run(process.execPath, ['cli.cjs', 'it'], { cwd: install(out, live) })).to.include({
      stdout: 'Ciao Close\n',
      stderr: '',
    });
    expect((await rejectionOf(bundlers.webpack(directory, {}, 'web'))).actual.join()).to.include('lists no locales');
  });

  it('gives its text to BundleLoader and the middleware, with the brandings that were asked for', async () => {
    const directory = copy({
      'main.js': `import { BundleLoader } from 'localepack'; import { localizeRequest } from 'localepack/http';
        const options = { loader: new BundleLoader({ module: import.meta.url }), baseName: 'cli.Messages' };
        for (const tenant of [undefined, 'acme'])
          localizeRequest(new Request('http://localhost', { headers: { 'accept-language': 'fr-CH' } }), { ...options, branding: () => tenant })
            .then(({ locale, messages }) => console.log(String(locale), messages.getString('hi'), messages.explain('hi')[0].file));`,
    });
    install(
      directory,
      pack(
        'brands',
        SERVICE,
        { 'Messages_acme.fr.json': { hi: 'Acme' }, 'Messages_rival.fr.json': { hi: 'NOT-SHIPPED' } },
        { bundleName: '{simpleName}.{locale}' },
      ),
    );
    const program = await oneFile(directory, { brandings: ['acme'] });
    expect(node(folder({ 'a.cjs': program }), ['a.cjs'])).to.equal(
      'fr Salut resources/fr.json\nfr Acme resources/Messages_acme.fr.json',
    );
  });

  it('fails for a base name with no bundle, or a required locale that is absent, and says what to install', async () => {
    const failure = async (more) => (await rejectionOf(bundlers.rollup(withManifest(copy(), more)))).message;
    expect(await failure({ uses: [SERVICE, 'cli.spi.GoneProvider'], bundleName: '{simpleName}' })).to.include(
      'install a pack that provides cli.spi.GoneProvider',
    );
    expect(await failure({ requiredLocales: ['fr', 'de'] })).to.include(
      'The required locale de is not installed. Install a pack',
    );
  });

  describe('in watch mode', () => {
    const WATCHERS = {
      async esbuild(directory, outdir) {
        const plugins = [await pluginOf(directory, 'esbuild')];
        const context = await esbuild.context({
          absWorkingDir: directory,
          entryPoints: ['main.js'],
          bundle: true,
          platform: 'node',
          format: 'esm',
          outdir,
          plugins,
        });
        await context.watch();
        return () => context.dispose();
      },
      async Rollup(directory, dir) {
        const plugins = [
          await pluginOf(directory, 'rollup'),
          require(tool('@rollup/plugin-node-resolve'))(),
          require(tool('@rollup/plugin-commonjs'))(),
        ];
        const watcher = require(tool('rollup')).watch({
          input: path.join(directory, 'main.js'),
          output: { dir },
          plugins,
          onwarn() {},
        });
        return () => watcher.close();
      },
      async webpack(directory, out) {
        const plugins = [await pluginOf(directory, 'webpack')];
        const watcher = require(tool('webpack'))({
          context: directory,
          entry: './main.js',
          mode: 'development',
          devtool: false,
          output: { path: out },
          plugins,
        }).watch({}, () => {});
        return () => new Promise((resolve) => watcher.close(resolve));
      },
      async Vite(directory, outDir) {
        const watcher = await vite.build(
          await viteConfig(directory, {}, { build: { ssr: 'main.js', outDir, watch: {} } }),
        );
        return () => watcher.close();
      },
    };
    for (const [name, start] of Object.entries(WATCHERS)) {
      it(`follows an edit and a new pack under ${name}`, async () => {
        const [directory, out] = [copy(), folder()];
        const close = await start(directory, out);
        const shows = (text) =>
          until(() => filesIn(out).some((file) => fs.existsSync(file) && read(file).includes(text)), 30_000);
        try {
          await shows('Salut');
          // A watcher may start only after its first build is written, so the edit is repeated until it is seen.
          const editing = setInterval(() => write(directory, under('node_modules/cli-fr', french('Bonjour'))), 1500);
          await shows('Bonjour').finally(() => clearInterval(editing));
          install(directory, GERMAN);
          await shows('Hallo');
        } finally {
          await close();
        }
      });
    }
  });

  it("in Vite's dev server has one copy of localepack on the server, and updates every environment", async () => {
    const directory = copy({
      'ssr.js': `import { getBundle, Locale } from 'localepack'; import { loadBundle } from 'virtual:localepack'; import { messages } from 'uikit';
        Locale.setDefault('fr');
        export const text = async () => [getBundle('cli.Messages', undefined, import.meta.url), await loadBundle('cli.Messages')].map((each) => each.getString('hi')) + messages().getString('close');`,
    });
    const environments = { ssr: {}, other: { resolve: { noExternal: true } } };
    const server = await vite.createServer(
      await viteConfig(directory, {}, { environments, server: { middlewareMode: true, ws: false } }),
    );
    const texts = async () => {
      const modules = await Promise.all(
        Object.keys(environments).map((name) => server.environments[name].runner.import('/ssr.js')),
      );
      return (await Promise.all(modules.map(({ text }) => text()))).join(' ');
    };
    try {
      expect(await texts()).to.equal('Salut,SalutFermer Salut,SalutFermer');
      write(directory, under('node_modules/cli-fr', french('Bonjour')));
      await until(async () => (await texts()) === 'Bonjour,BonjourFermer Bonjour,BonjourFermer');
    } finally {
      await server.close();
    }
  });

  describe('in Chromium', () => {
    const open = useBrowser();
    const PAGE = `import { getBundle, loadLocale } from 'localepack'; import { messages } from 'uikit';
      const text = () => getBundle('cli.Messages', 'fr-CA').getString('hi') + messages('fr-CA').getString('close');
      globalThis.attempt = async (load) => { try { if (load) await loadLocale('fr-CA'); return text() } catch (error) { return error.code } };`;
    const BUILDS = {
      esbuild: (directory) => bundlers.esbuild(directory, {}, { platform: 'browser' }),
      webpack: (directory) => bundlers.webpack(directory, {}, 'web'),
      Vite: (directory) => viteBuild(directory),
    };
    for (const [name, build] of Object.entries(BUILDS)) {
      it(`from ${name} takes one request for a locale, and tries again after a failure`, async () => {
        const requests = [];
        let isDown = false;
        const server = await serve(
          await build(copy({ 'main.js': PAGE })),
          (file) => file.endsWith('.js') && requests.push(file) && isDown,
        );
        try {
          const page = await open(server.url);
          const attempt = (load) => page.evaluate((flag) => globalThis.attempt(flag), load);
          isDown = true;
          expect([await attempt(false), await attempt(true)]).to.deep.equal(['ASYNC_REQUIRED', 'LOAD_FAILED']);
          isDown = false;
          requests.length = 0;
          expect([await attempt(true), await attempt(false), requests.length]).to.deep.equal([
            'SalutFermer',
            'SalutFermer',
            1,
          ]);
        } finally {
          server.close();
        }
      });
    }
  });
});

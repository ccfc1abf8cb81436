// One program in every build. Each target takes an installed application with a `main.js`, and gives what that prints.
import fs from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { folder, listen, node, stop, succeed, write } from '../../support/fixtures.js';
import { rootTool, tool } from '../../support/tools.js';

const require = createRequire(import.meta.url);

/** The plugin of the application's own localepack. */
export const pluginOf = async (directory, bundler, options) =>
  (await import(pathToFileURL(path.join(directory, `node_modules/localepack/dist/${bundler}.mjs`)))).default({
    application: directory,
    onWarning() {},
    ...options,
  });

export const filesIn = (directory) =>
  fs
    .readdirSync(directory, { recursive: true })
    .map((name) => path.join(directory, name))
    .filter((file) => fs.statSync(file).isFile());

/** Fails if a build's output has a path of this machine, or text that it should not ship. */
function checked(out, directory) {
  for (const file of filesIn(out)) {
    const text = fs.readFileSync(file, 'latin1');
    for (const secret of [`${path.basename(directory)}/`, 'NOT-SHIPPED'])
      expect(
        text
          .split('\n')
          .find((line) => line.includes(secret))
          ?.slice(0, 300),
        file,
      ).to.equal(undefined);
  }
  return out;
}

const PAGE = '<!doctype html><meta charset="utf-8"><script type="module" src="/main.js"></script>';
const WORKER = "new Worker(new URL('./main.js', import.meta.url), { type: 'module' });";

export const bundlers = {
  async esbuild(directory, options, { format = 'esm', platform = 'node' } = {}) {
    const outdir = folder();
    const outExtension = platform === 'node' ? { '.js': format === 'esm' ? '.mjs' : '.cjs' } : {};
    await esbuild.build({
      ...{ absWorkingDir: directory, entryPoints: ['main.js'], bundle: true, platform, format, outdir, outExtension },
      ...{ splitting: platform === 'browser', minify: platform === 'browser', logLevel: 'error' },
      plugins: [await pluginOf(directory, 'esbuild', options)],
    });
    return checked(outdir, directory);
  },

  async rollup(directory, options) {
    const { rollup } = require(tool('rollup'));
    const plugins = [require(tool('@rollup/plugin-node-resolve'))(), require(tool('@rollup/plugin-commonjs'))()];
    const bundle = await rollup({
      input: path.join(directory, 'main.js'),
      plugins: [...plugins, await pluginOf(directory, 'rollup', options)],
      onwarn() {},
    });
    const out = folder();
    await bundle.write({ file: path.join(out, 'main.mjs') });
    return checked(out, directory);
  },

  async webpack(directory, options, target = 'node') {
    const output = { path: folder(), filename: target === 'node' ? 'main.cjs' : 'main.js' };
    const plugins = [await pluginOf(directory, 'webpack', options)];
    const config = {
      context: directory,
      entry: './main.js',
      target,
      mode: 'production',
      output,
      plugins,
      performance: false,
      optimization: { minimize: false },
    };
    const stats = await new Promise((resolve, reject) =>
      require(tool('webpack'))(config, (error, result) => (error ? reject(error) : resolve(result))),
    );
    expect([...stats.compilation.errors, ...stats.compilation.warnings].map(String)).to.deep.equal([]);
    return checked(output.path, directory);
  },
};

export const viteConfig = async (root, options, more) => ({
  root,
  configFile: false,
  logLevel: 'error',
  plugins: [await pluginOf(root, 'vite', options)],
  server: { host: '127.0.0.1', port: 0 },
  ...more,
});

/** Serves a folder, with a page that runs its main.js unless it has one. `fails` may refuse a request. */
export async function serve(directory, fails = () => false) {
  const server = createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://localhost').pathname);
    const file = path.join(directory, name.endsWith('/') ? `${name}index.html` : name);
    if (fails(name) || (name !== '/' && !fs.existsSync(file))) return response.writeHead(404).end();
    response.setHeader('Content-Type', file.endsWith('.html') ? 'text/html' : 'text/javascript');
    response.end(fs.existsSync(file) ? fs.readFileSync(file) : PAGE);
  });
  return { url: await listen(server), close: () => stop(server) };
}

/** The line of JSON that a page prints. */
async function printedAt(open, { url, close }) {
  try {
    const page = await open('about:blank', { locale: 'en-US' });
    const printed = new Promise((resolve, reject) => {
      page.on('console', (message) => message.text().startsWith('[[') && resolve(message.text()));
      page.on('pageerror', reject);
    });
    await page.goto(url);
    return await printed;
  } finally {
    await close();
  }
}

const runs = (out, name) => node(folder(), [path.join(out, name)]);

function registered(directory, { branding }) {
  const cli = path.join(directory, 'node_modules/localepack/dist/cli.cjs');
  node(directory, [cli, 'compile', '--out', 'compiled', ...(branding ? ['--branding', branding] : [])]);
  return write(directory, { 'registered.js': "import './compiled/register.js';\nimport './main.js';" });
}

export async function viteBuild(directory, options, page = PAGE) {
  const outDir = folder();
  write(directory, { 'index.html': page });
  await vite.build(await viteConfig(directory, options, { build: { outDir } }));
  return checked(outDir, directory);
}

async function viteSsr(directory, options, noExternal) {
  const outDir = folder({ 'package.json': { type: 'module' } });
  await vite.build(
    await viteConfig(directory, options, {
      build: { ssr: 'main.js', outDir, emptyOutDir: false, minify: true },
      ssr: { noExternal },
    }),
  );
  checked(outDir, directory);
  if (noExternal !== true)
    fs.cpSync(path.join(directory, 'node_modules'), path.join(outDir, 'node_modules'), { recursive: true });
  return runs(outDir, 'main.js');
}

/** These run the source as it is, so a build's options do not reach them. */
export const UNBUNDLED = {
  Node: (directory) => runs(directory, 'main.js'),
  Bun: (directory) => succeed(rootTool('.bin/bun'), ['main.js'], { cwd: directory }),
  Deno: (directory) =>
    succeed(tool('.bin/deno'), ['run', '--allow-read', '--allow-env', 'main.js'], {
      cwd: directory,
      env: { DENO_NO_UPDATE_CHECK: '1' },
    }),
};

export const SERVERS = {
  'esbuild, CommonJS': async (directory, options) =>
    runs(await bundlers.esbuild(directory, options, { format: 'cjs' }), 'main.cjs'),
  'esbuild, ES': async (directory, options) => runs(await bundlers.esbuild(directory, options), 'main.mjs'),
  Rollup: async (directory, options) => runs(await bundlers.rollup(directory, options), 'main.mjs'),
  webpack: async (directory, options) => runs(await bundlers.webpack(directory, options), 'main.cjs'),
  'bun build --compile'(directory, options) {
    const outfile = path.join(folder(), 'program');
    succeed(rootTool('.bin/bun'), ['build', '--compile', 'registered.js', '--outfile', outfile], {
      cwd: registered(directory, options),
    });
    checked(path.dirname(outfile), directory);
    return succeed(outfile, [], { cwd: folder() });
  },
  'Vite SSR, with the library external': (directory, options) => viteSsr(directory, options),
  'Vite SSR, with noExternal': (directory, options) => viteSsr(directory, options, true),
  async '@vercel/nft, with register.js'(directory, options) {
    const entry = path.join(registered(directory, options), 'registered.js');
    const { fileList } = await require(tool('@vercel/nft')).nodeFileTrace([entry], { base: directory });
    const copy = folder();
    for (const file of fileList) fs.cpSync(path.join(directory, file), path.join(copy, file));
    return runs(checked(copy, directory), 'registered.js');
  },
};

export const BROWSERS = {
  async 'Vite, in dev'(directory, options, open) {
    const server = await (
      await vite.createServer(await viteConfig(write(directory, { 'index.html': PAGE }), options))
    ).listen();
    return printedAt(open, { url: server.resolvedUrls.local[0], close: () => server.close() });
  },
  'Vite, built': async (directory, options, open) => printedAt(open, await serve(await viteBuild(directory, options))),
  'Vite, in a Web Worker': async (directory, options, open) =>
    printedAt(
      open,
      await serve(await viteBuild(write(directory, { 'start.js': WORKER }), options, PAGE.replace('main', 'start'))),
    ),
  esbuild: async (directory, options, open) =>
    printedAt(open, await serve(await bundlers.esbuild(directory, options, { platform: 'browser' }))),
  webpack: async (directory, options, open) =>
    printedAt(open, await serve(await bundlers.webpack(directory, options, 'web'))),
  async 'esbuild with no plugin, and register.js'(directory, options, open) {
    const outdir = folder();
    await esbuild.build({
      absWorkingDir: registered(directory, options),
      entryPoints: { main: 'registered.js' },
      bundle: true,
      splitting: true,
      format: 'esm',
      outdir,
    });
    return printedAt(open, await serve(checked(outdir, directory)));
  },
};

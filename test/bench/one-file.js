import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { localepack } from 'localepack/esbuild';
import { BASE, CLI, folder, node, REPOSITORY, write } from '../support/fixtures.js';
import { products, shownOf } from './products.js';
import { table } from './report.js';
import { applicationWith, race, raceTable, textsByTag } from './start-up.js';

/** Bundles a program of an application into an empty folder, and returns that folder. */
async function bundled(directory, contents, options = {}) {
  const out = folder();
  await build({
    absWorkingDir: write(directory, { 'program.js': contents }),
    entryPoints: ['program.js'],
    outfile: path.join(out, 'main.mjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    nodePaths: [path.join(REPOSITORY, 'node_modules')],
    ...options,
  });
  return out;
}

const printing = (keys, call) => `console.log(JSON.stringify(${JSON.stringify(keys)}.map((key) => ${call}(key))));`;

const withLocalepack = (keys) => `import { getBundle } from 'localepack';
  const bundle = getBundle('${BASE}', 'de', import.meta.url);
  ${printing(keys, 'bundle.format')}`;

const withI18next = (keys, tags) => `import i18next from 'i18next';
  const files = { ${tags.map((tag) => `${tag}: () => import('./locales/${tag}.json')`).join()} };
  const backend = { type: 'backend', init() {}, read: (tag, _, done) => files[tag]().then((file) => done(null, file.default)) };
  await i18next.use(backend).init({ lng: 'de', fallbackLng: 'en', keySeparator: false, nsSeparator: false });
  ${printing(keys, 'i18next.t')}`;

/** The library's share of a program: the size of one that has a single text. */
async function sizes() {
  const { directory } = applicationWith({ source: { a: 'A' }, translations: [{ a: 'A' }] }, 0, 'json');
  const kilobytesOf = async (options) =>
    `${Math.round(fs.statSync(path.join(await bundled(directory, withLocalepack(['a']), options), 'main.mjs')).size / 1000)} kB`;
  table('The library in a one-file CLI, minified', [
    ['Bundled by esbuild', 'Size'],
    ['With the plugin', await kilobytesOf({ plugins: [localepack()] })],
    ["With the plugin and `formats: ['yaml']`", await kilobytesOf({ plugins: [localepack({ formats: ['yaml'] })] })],
    ['Without the plugin', await kilobytesOf()],
  ]);
}

const running = (out) => () => {
  const start = performance.now();
  const printed = node(out, ['main.mjs']);
  return [performance.now() - start, JSON.parse(printed.split('\n').at(-1))];
};

async function columnOf(product) {
  const keys = shownOf(product).map(([key]) => key);
  const { directory, tags } = applicationWith(product, 25, 'json');
  write(directory, Object.fromEntries(textsByTag(product, 25).map(([tag, text]) => [`locales/${tag}.json`, text])));
  node(directory, [CLI, 'compile', '--out', 'built', '--target', 'node']);
  const program = withLocalepack(keys);
  return race(product, [
    ['i18next, loading its JSON lazily', running(await bundled(directory, withI18next(keys, ['en', ...tags])))],
    ['With the plugin', running(await bundled(directory, program, { plugins: [localepack()] }))],
    ['With `compile`', running(await bundled(directory, `import './built/register.js'; ${program}`))],
  ]);
}

export async function oneFile(text) {
  await sizes();
  const columns = [];
  for (const product of products(text)) columns.push(await columnOf(product));
  raceTable('A one-file CLI with 26 locales prints 50 texts, as a whole process', columns);
}

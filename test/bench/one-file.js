import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { localepack } from 'localepack/esbuild';
import { BASE, CLI, folder, node, REPOSITORY, write } from '../support/fixtures.js';
import { median, ratio, table } from './report.js';
import { applicationWith, ROUNDS, shownOf, startUpText } from './start-up.js';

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
  const { directory } = applicationWith({ a: 'A' }, 0, 'json');
  const kilobytesOf = async (options) =>
    `${Math.round(fs.statSync(path.join(await bundled(directory, withLocalepack(['a']), options), 'main.mjs')).size / 1000)} kB`;
  table('The library in a one-file CLI, minified', [
    ['Bundled by esbuild', 'Size'],
    ['With the plugin', await kilobytesOf({ plugins: [localepack()] })],
    ["With the plugin and `formats: ['yaml']`", await kilobytesOf({ plugins: [localepack({ formats: ['yaml'] })] })],
    ['Without the plugin', await kilobytesOf()],
  ]);
}

export async function oneFile(given) {
  await sizes();
  const text = startUpText(given);
  const keys = shownOf(Object.keys(text));
  const { directory, tags } = applicationWith(text, 25, 'json');
  write(directory, Object.fromEntries(tags.map((tag) => [`locales/${tag}.json`, text])));
  node(directory, [CLI, 'compile', '--out', 'built', '--target', 'node']);
  const runs = [
    ['i18next, loading its JSON lazily', await bundled(directory, withI18next(keys, ['en', ...tags]))],
    ['localepack, with the plugin', await bundled(directory, withLocalepack(keys), { plugins: [localepack()] })],
    ['localepack, with `compile`', await bundled(directory, `import './built/register.js'; ${withLocalepack(keys)}`)],
  ].map(([name, out]) => ({ name, out, times: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, out, times } of runs) {
      const start = performance.now();
      const printed = node(out, ['main.mjs']);
      times.push(performance.now() - start);
      if (printed.split('\n').at(-1) !== JSON.stringify(shownOf(Object.values(text))))
        throw new Error(`${name} gives other text`);
    }
  }
  table(`A one-file CLI with 26 locales prints ${keys.length} texts, as a whole process`, [
    ['Contestant', 'Median', 'Against i18next'],
    ...runs.map(({ name, times }) => [
      name,
      `${median(times).toFixed(1)} ms`,
      ratio(median(times) / median(runs[0].times)),
    ]),
  ]);
}

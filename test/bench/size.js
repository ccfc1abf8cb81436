import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import localepack from 'localepack/esbuild';
import { folder, link, REPOSITORY } from '../support/fixtures.js';
import { ratio, table } from './report.js';

/** The gzipped size of each file of a minified browser build, by its name. */
async function built(directory, contents, plugins = []) {
  const { outputFiles } = await build({
    ...{ stdin: { contents, resolveDir: directory }, absWorkingDir: directory, outdir: 'out', write: false, plugins },
    ...{ bundle: true, minify: true, splitting: true, format: 'esm', charset: 'utf8', external: ['react'] },
  });
  return new Map(outputFiles.map((file) => [path.basename(file.path), gzipSync(file.contents).length]));
}

const total = (sizes, isFetched = () => true) =>
  [...sizes].reduce((sum, [name, size]) => sum + (isFetched(name) ? size : 0), 0);
const bytes = (count) => count.toLocaleString('en');

export async function size() {
  const entries = {
    localepack: "export * from 'localepack'",
    'localepack with localepack/styles': "export * from 'localepack'; import 'localepack/styles'",
    'intl-messageformat': "export * from 'intl-messageformat'",
    i18next: "export { default } from 'i18next'",
  };
  const rows = [];
  for (const [name, source] of Object.entries(entries))
    rows.push([name, bytes(total(await built(REPOSITORY, source)))]);
  table('In a browser, minified and gzipped', [['Entry', 'Bytes'], ...rows]);
  await visitor();
}

/** All that a French visitor to Seerr downloads for its text: the code, the index and the one locale. */
async function visitor() {
  const locales = path.resolve(process.env.INIT_CWD ?? '.', process.env.SHARED ?? '', 'corpus/seerr/locales');
  if (!fs.existsSync(locales))
    return console.log("\nSet SHARED to measure a visitor's download, on Seerr's translations.");
  const manifest = {
    uses: ['seerr.*'],
    resources: 'locales',
    bundleName: '{locale}',
    syntax: 'formatjs',
    empty: 'missing',
  };
  const files = fs.readdirSync(locales).map((name) => [`locales/${name}`, fs.readFileSync(path.join(locales, name))]);
  const directory = folder({
    'package.json': { name: 'seerr', localepack: manifest },
    ...Object.fromEntries(files),
    // As a module, because esbuild would give each key of a JSON file an export of its own too.
    'fr.js': `export default ${fs.readFileSync(path.join(locales, 'fr.json'))}`,
  });
  link(directory, 'localepack', 'use-intl');

  const ours = await built(
    directory,
    "import { getBundle, loadLocale } from 'localepack'; await loadLocale('fr'); console.log(getBundle('seerr.Messages', 'fr').format('a'))",
    [localepack()],
  );
  const theirs = await built(
    directory,
    `import { createTranslator } from 'use-intl/core';
    console.log(createTranslator({ locale: 'fr', messages: (await import('./fr.js')).default })('a'))`,
  );
  const isCode = (name) => /^(stdin|chunk)/.test(name);
  const isFrench = (name) => /(^|_)fr-[A-Z\d]+\.js$/.test(name);
  const sumOf = (sizes) => total(sizes, isCode) + total(sizes, isFrench);
  const row = (name, sizes) => [
    name,
    ...[total(sizes, isCode), total(sizes, isFrench), sumOf(sizes)].map(bytes),
    ratio(sumOf(sizes) / sumOf(theirs)),
  ];
  table('A French visitor to Seerr, minified and gzipped', [
    ['Contestant', 'Code', 'Text', 'In all', 'Against use-intl'],
    row('use-intl, with the French file', theirs),
    row('localepack', ours),
  ]);
}

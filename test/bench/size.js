import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { compileMessage } from '@lingui/message-utils/compileMessage';
import { build } from 'esbuild';
import localepack from 'localepack/esbuild';
import { folder, link } from '../support/fixtures.js';
import { ratio, table } from './report.js';

const bytes = (count) => count.toLocaleString('en');

/**
 * What a minified page downloads to show French, gzipped. That is its entry, the French text, any module that the text
 * names as a feature, and all that those import.
 */
export async function download(directory, contents, plugins = []) {
  const { outputFiles, metafile } = await build({
    ...{ stdin: { contents, resolveDir: directory }, absWorkingDir: directory, outdir: 'out', write: false, plugins },
    ...{
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      charset: 'utf8',
      metafile: true,
      external: ['react'],
    },
  });
  const outputs = Object.entries(metafile.outputs);
  const fileOf = (name) => outputFiles.find((file) => path.basename(file.path) === path.basename(name));
  const named = (pattern) =>
    outputs.filter(([, { entryPoint = '' }]) => pattern.test(entryPoint)).map(([name]) => name);
  const [text] = named(/(^|\/)fr(\.js)?$/);
  const features = /features:(\[.*?\])/.exec(fileOf(text).text)?.[1] ?? '[]';
  const code = new Set([
    ...named(/^<stdin>$/),
    ...JSON.parse(features).flatMap((file) => named(new RegExp(`features\\.${file}$`))),
  ]);
  for (const name of code)
    for (const each of metafile.outputs[name].imports)
      if (each.kind === 'import-statement' && !each.external) code.add(each.path);
  const sizeOf = (name) => gzipSync(fileOf(name).contents).length;
  return { code: [...code].reduce((sum, name) => sum + sizeOf(name), 0), text: sizeOf(text) };
}

/** What each library downloads for a project. `files` has each locale's texts in ICU's syntax, by the file's name. */
async function downloads(files, syntax = 'formatjs') {
  const french = JSON.parse(files['fr.json']);
  // Lingui's build gives each message a short id, takes the source text for what is missing, and parses the rest.
  const filled = {
    ...JSON.parse(files['en.json']),
    ...Object.fromEntries(Object.entries(french).filter(([, text]) => text)),
  };
  const idOf = (key) => createHash('sha256').update(key).digest('base64').slice(0, 6);
  const parsed = Object.fromEntries(
    Object.entries(filled).map(([key, text]) => [idOf(key), quietly(() => compileMessage(text))]),
  );
  const localepackField = { uses: ['shop.*'], resources: 'locales', bundleName: '{locale}', syntax, empty: 'missing' };
  const directory = folder({
    'package.json': { name: 'shop', localepack: localepackField },
    ...Object.fromEntries(Object.entries(files).map(([name, content]) => [`locales/${name}`, content])),
    // As modules, because esbuild would give each key of a JSON file an export of its own too.
    'use-intl/fr.js': `export default ${files['fr.json']}`,
    'lingui/fr.js': `export default ${JSON.stringify(parsed)}`,
  });
  link(directory, 'localepack', 'use-intl', '@lingui/core');
  return {
    'use-intl, with the French file': await download(
      directory,
      `import { createTranslator } from 'use-intl/core';
      console.log(createTranslator({ locale: 'fr', messages: (await import('./use-intl/fr.js')).default })('a'))`,
    ),
    'Lingui, with its compiled catalogue': await download(
      directory,
      `import { i18n } from '@lingui/core';
      i18n.loadAndActivate({ locale: 'fr', messages: (await import('./lingui/fr.js')).default }); console.log(i18n._('a'))`,
    ),
    localepack: await download(directory, PAGE, [localepack()]),
  };
}

export const PAGE =
  "import { getBundle, loadLocale } from 'localepack'; await loadLocale('fr'); console.log(getBundle('shop.Messages', 'fr').format('a'))";

/** Lingui logs each message that it cannot parse. */
function quietly(call) {
  const { error } = console;
  console.error = () => {};
  try {
    return call();
  } finally {
    console.error = error;
  }
}

export async function size() {
  const small = {
    'en.json': JSON.stringify({ a: 'Hello, {name}', b: '{count, plural, one {# file} other {# files}}' }),
    'fr.json': JSON.stringify({ a: 'Bonjour, {name}', b: '{count, plural, one {# fichier} other {# fichiers}}' }),
  };
  const inJava = (await downloads(small, 'java')).localepack;
  const rows = Object.entries({ ...(await downloads(small)), 'localepack, in the default syntax': inJava });
  table('The code of a page with ICU text and plurals, minified and gzipped', [
    ['Contestant', 'Bytes'],
    ...rows.map(([name, { code }]) => [name.replace(/, with .*/, ''), bytes(code)]),
  ]);

  const locales = path.resolve(process.env.INIT_CWD ?? '.', process.env.SHARED ?? '', 'corpus/seerr/locales');
  if (!fs.existsSync(locales))
    return console.log("\nSet SHARED to measure a visitor's download, on Seerr's translations.");
  const files = fs.readdirSync(locales).map((name) => [name, fs.readFileSync(path.join(locales, name), 'utf8')]);
  const results = Object.entries(await downloads(Object.fromEntries(files)));
  const [[, theirs]] = results;
  table('A French visitor to Seerr, minified and gzipped', [
    ['Contestant', 'Code', 'Text', 'In all', 'Against use-intl'],
    ...results.map(([name, { code, text }]) => [
      name,
      ...[code, text, code + text].map(bytes),
      ratio((code + text) / (theirs.code + theirs.text)),
    ]),
  ]);
}

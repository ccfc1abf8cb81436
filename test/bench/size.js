import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { REPOSITORY } from '../support/fixtures.js';
import { table } from './report.js';

/** The bytes of some browser code, bundled, minified and gzipped. */
function gzippedSize(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: REPOSITORY },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

export function size() {
  const entries = {
    localepack: "export * from 'localepack'",
    'localepack with localepack/styles': "export * from 'localepack'; import 'localepack/styles'",
    'intl-messageformat': "export * from 'intl-messageformat'",
    i18next: "export { default } from 'i18next'",
  };
  table('In a browser, minified and gzipped', [
    ['Entry', 'Bytes'],
    ...Object.entries(entries).map(([name, source]) => [name, gzippedSize(source).toLocaleString('en')]),
  ]);
}

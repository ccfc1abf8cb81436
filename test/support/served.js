import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import localepack from 'localepack/esbuild';
import { folder, link, write } from './fixtures.js';

const EXPORTS = "export * from 'localepack';\nexport { default as Backend } from 'localepack/i18next';";

/**
 * Builds a project's page with `served`, and gives the output's folder. The page only exports the library. It takes its
 * own URL from a global, so that Node can run it against a server.
 */
export async function servedPage(directory, options) {
  if (!fs.existsSync(path.join(directory, 'node_modules/localepack'))) link(directory, 'localepack');
  const outdir = folder({ 'package.json': { type: 'module' } });
  await build({
    ...{ absWorkingDir: write(directory, { 'page.js': EXPORTS }), entryPoints: ['page.js'], outdir, logLevel: 'error' },
    ...{ bundle: true, splitting: true, format: 'esm', define: { 'import.meta.url': 'globalThis.pageUrl' } },
    plugins: [localepack({ served: true, onWarning() {}, ...options })],
  });
  return outdir;
}

/** A visit to a page that is served under `url`. Each visit has its own copy of the page's code. */
export async function visit(output, url) {
  const copy = folder();
  fs.cpSync(output, copy, { recursive: true, filter: (file) => path.basename(file) !== 'localepack' });
  globalThis.pageUrl = `${url}page.js`;
  return import(pathToFileURL(path.join(copy, 'page.js')));
}

import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { folder, link, REPOSITORY } from './fixtures.js';

/**
 * Bundles some exports of the source into one file, as a server's bundler would, and gives its path. It is for the parts
 * that no entry point exports.
 * @param exports The names to export, by the path of their module in core/src.
 */
export function bundleSource(exports) {
  const lines = Object.entries(exports).map(([module, names]) => `export { ${names} } from './${module}';`);
  const outfile = path.join(link(folder(), 'tsyringe'), 'bundle.mjs');
  buildSync({
    stdin: {
      contents: ["import './node/features/install.ts';", ...lines].join('\n'),
      resolveDir: path.join(REPOSITORY, 'core/src'),
    },
    bundle: true,
    platform: 'node',
    format: 'esm',
    mainFields: ['module', 'main'],
    ignoreAnnotations: true,
    external: ['tsyringe'],
    banner: {
      js: "import { createRequire as requireFor } from 'node:module'; const require = requireFor(import.meta.url);",
    },
    outfile,
  });
  return outfile;
}

export const importSource = (exports) => import(pathToFileURL(bundleSource(exports)));

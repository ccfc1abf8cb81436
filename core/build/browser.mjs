// The build for browsers has a file for each module of the source. A bundler can leave out a whole file, or put it in a
// lazy chunk, where it could not do so with a part of one.
import fs from 'node:fs';
import path from 'node:path';

import { licences } from './licences.mjs';
import { externals } from './plugins.mjs';

const PORTABLE = 'src/portable';

/** `src/portable/features/dates.ts` becomes `features.dates.js`. One folder keeps the imports short, and easy to copy. */
const builtName = (cwd, file) =>
  path.relative(path.join(cwd, 'src'), file).replace(/\.ts$/, '.js').split(path.sep).slice(1).join('.');

/** Writes some entries as nothing but re-exports, which every bundler sees through. */
const onlyReExports = (names) => ({
  name: 'only-re-exports',
  renderChunk(code, { fileName }) {
    if (!names.includes(fileName)) return null;
    const lines = code.match(/^import \{.*\} from ".*";$/gm).map((line) => line.replace('import', 'export'));
    return { code: lines.join('\n'), map: { mappings: '' } };
  },
});

/** This file takes the place of `base/dependencies.ts`, which calls `require`. */
const DEPENDENCIES = 'dependencies.js';

/**
 * @param libraries The variants of `localepack` and `localepack/internal`, which only re-export.
 * @param others The other variants that export conditions lead to.
 */
export function browserBuilds(cwd, libraries, others) {
  const dir = path.join(cwd, 'dist', path.dirname(libraries[0].file));
  const names = new Map(
    [...libraries, ...others].map(({ source, file }) => [path.join(cwd, 'src', source), path.basename(file)]),
  );
  const features = fs.readdirSync(path.join(cwd, PORTABLE, 'features')).filter((name) => name !== 'server.ts');
  const common = { cwd, platform: 'browser', transform: { target: 'es2022' } };
  // A field that only declares its type would otherwise be written out.
  const fields = {
    assumptions: { setPublicClassFields: true },
    typescript: { removeClassFieldsWithoutInitializer: true },
  };
  const modules = {
    ...common,
    transform: { ...common.transform, ...fields },
    input: [...names.keys(), ...features.map((name) => path.join(cwd, PORTABLE, 'features', name))],
    // Otherwise an import whose constant has been inlined would stay, and bundlers would warn that it does nothing.
    treeshake: { moduleSideEffects: (file) => path.basename(path.dirname(file)) === 'features' },
    makeAbsoluteExternalsRelative: false,
    plugins: [
      externals({ '../base/dependencies.js': `./${DEPENDENCIES}` }),
      onlyReExports(libraries.map(({ file }) => path.basename(file))),
    ],
    output: {
      dir,
      format: 'esm',
      preserveModules: true,
      entryFileNames: ({ facadeModuleId: file }) => names.get(path.normalize(file)) ?? builtName(cwd, file),
      sourcemap: true,
      comments: false,
      postBanner: '/*! localepack, MIT licence */',
    },
  };
  const dependencies = {
    ...common,
    input: 'build/browser-dependencies.mjs',
    plugins: [licences()],
    output: { file: path.join(dir, DEPENDENCIES), format: 'esm', comments: { legal: true, jsdoc: false } },
  };
  return [modules, dependencies];
}

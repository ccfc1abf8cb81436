// The build for browsers has a file for each module of the source. A bundler can leave out a whole file, or put it in a
// lazy chunk, where it could not do so with a part of one.
import fs from 'node:fs';
import path from 'node:path';

const PORTABLE = 'src/portable';

/** `src/portable/features/dates.ts` becomes `features.dates.js`. One folder keeps the imports short, and easy to copy. */
const builtName = (cwd, file) =>
  path.relative(path.join(cwd, PORTABLE), file).replace(/\.ts$/, '.js').replaceAll(path.sep, '.');

/** Writes the entry as nothing but re-exports, which every bundler sees through. */
const onlyReExports = (name) => ({
  name: 'only-re-exports',
  renderChunk(code, { fileName }) {
    if (fileName !== name) return null;
    const lines = code.match(/^import \{.*\} from ".*";$/gm).map((line) => line.replace('import', 'export'));
    return { code: lines.join('\n'), map: { mappings: '' } };
  },
});

/** @param entries The variants that export conditions lead to. The first is the library's own. */
export function browserBuild(cwd, entries) {
  const [runtime] = entries;
  const names = new Map(entries.map(({ source, file }) => [path.join(cwd, 'src', source), path.basename(file)]));
  const features = fs.readdirSync(path.join(cwd, PORTABLE, 'features')).filter((name) => name !== 'server.ts');
  return {
    cwd,
    input: [...names.keys(), ...features.map((name) => path.join(cwd, PORTABLE, 'features', name))],
    platform: 'browser',
    transform: { target: 'es2022' },
    // Otherwise an import whose constant has been inlined would stay, and bundlers would warn that it does nothing.
    treeshake: { moduleSideEffects: (file) => path.basename(path.dirname(file)) === 'features' },
    plugins: [onlyReExports(path.basename(runtime.file))],
    output: {
      dir: path.join(cwd, 'dist', path.dirname(runtime.file)),
      format: 'esm',
      preserveModules: true,
      entryFileNames: ({ facadeModuleId: file }) => names.get(path.normalize(file)) ?? builtName(cwd, file),
      sourcemap: true,
      comments: false,
      postBanner: '/*! localepack, MIT licence */',
    },
  };
}

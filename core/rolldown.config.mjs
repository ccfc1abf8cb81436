// Builds dist/, but for the types, which tsc adds. docs/architecture.md gives the reasons for its shape.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'rolldown';
import { builtinsOnDemand, copyFolder, esWrappers, executable, externals, licences } from './build/plugins.mjs';

const cwd = fileURLToPath(new URL('.', import.meta.url));

/** Dependencies that ship in dist/vendor, because some tool cannot follow them as they are published. */
const VENDORED = {
  // An ES module with imports, which neither Jest nor Yarn PnP on Node 20 can `require`.
  '@formatjs/intl-localematcher': 'locale-matcher',
  // It calls `require('fs')`, which fails in an ES bundle.
  glob: 'glob',
  // Its main file is UMD, whose `require` calls no bundler sees.
  'jsonc-parser': 'jsonc-parser',
  // It calls `require('crypto')`, and most of it is a message compiler that is not needed.
  'pofile-ts': 'pofile',
};

/** The main entry. Its chunk also takes all that it imports. */
const LIBRARY = /src[\\/]index\.ts/;

const CHUNKS = /catalog[\\/]\w+-chunks\.ts/;

const BUNDLERS = ['vite', 'esbuild', 'rollup', 'webpack'];

const library = {
  cwd,
  input: {
    index: 'src/index.ts',
    http: 'src/integrations/http/index.ts',
    internal: 'src/internal.ts',
    ...Object.fromEntries(BUNDLERS.map((name) => [name, `src/integrations/bundlers/${name}.ts`])),
    next: 'src/integrations/bundlers/next.ts',
    check: 'src/tools/checks/text.ts',
    i18next: 'src/integrations/i18next/index.ts',
    cli: 'src/tools/cli/main.ts',
    ...Object.fromEntries(
      ['json', 'arb', 'po', 'xml', 'properties'].map((n) => [`editors/${n}`, `src/portable/formats/${n}/editor.ts`]),
    ),
  },
  platform: 'node',
  external: (id) => !/^(\.|src\/|\0)/.test(id) && !path.isAbsolute(id),
  transform: {
    target: 'node20.19',
    // The portable folders use this global, which Jest's jsdom environment lacks.
    inject: { TextDecoder: [path.join(cwd, 'src/node/disk/node.ts'), 'TextDecoder'] },
  },
  plugins: [
    esWrappers({
      index: null,
      http: null,
      internal: null,
      next: null,
      check: null,
      ...Object.fromEntries(BUNDLERS.map((name) => [name, 'localepack'])),
      i18next: 'Backend',
    }),
    copyFolder(path.join(cwd, 'static')),
    executable('cli.cjs'),
  ],
  output: {
    dir: path.join(cwd, 'dist'),
    cleanDir: true,
    format: 'cjs',
    exports: 'named',
    strict: true,
    sourcemap: true,
    // Shorter source starts faster. Lines and the names of functions stay, for stack traces.
    minify: {
      mangle: { toplevel: false, keepNames: true },
      compress: { keepNames: { function: true, class: true } },
      codegen: { removeWhitespace: false, asciiOnly: true },
    },
    comments: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    paths: Object.fromEntries(Object.entries(VENDORED).map(([id, name]) => [id, `./vendor/${name}.cjs`])),
    // Each file costs start-up time, so all that a lookup needs is in one.
    codeSplitting: {
      groups: [
        { name: 'library', test: LIBRARY, priority: 2 },
        { name: 'chunks', test: CHUNKS, priority: 1 },
        { name: 'tools', minShareCount: 2 },
      ],
    },
    externalLiveBindings: false,
    generatedCode: { symbols: false },
  },
};

const vendored = Object.entries(VENDORED).map(([id, name]) => ({
  cwd,
  input: name === 'pofile' ? 'build/pofile.mjs' : id,
  platform: 'node',
  resolve: { mainFields: ['module', 'main'] },
  // Without `--allow-env`, Deno would stop glob as it loads.
  transform: { define: { 'process.env.__MINIMATCH_TESTING_PLATFORM__': 'undefined' } },
  plugins: [builtinsOnDemand(), licences()],
  output: { file: `dist/vendor/${name}.cjs`, format: 'cjs' },
}));

// The styles register themselves with the runtime, which is where a browser has that module.
const REGISTRY = './portable/message/styles/styles.js';
const browser = Object.entries({ runtime: 'src/browser.ts', styles: 'src/styles.ts' }).map(([name, input]) => ({
  cwd,
  input,
  platform: 'browser',
  external: name === 'styles' ? [REGISTRY] : [],
  makeAbsoluteExternalsRelative: false,
  transform: { target: 'es2022' },
  output: {
    file: `dist/browser/${name}.js`,
    format: 'esm',
    sourcemap: true,
    comments: false,
    paths: { [REGISTRY]: './runtime.js' },
    postBanner: '/*! localepack, MIT licence */',
  },
}));

// React's bindings reach the library as an application does, so that a plugin or an alias leads them to the same copy.
const REACT_IMPORTS = {
  react: 'react',
  '../../index.js': 'localepack',
  '../../internal.js': 'localepack/internal',
  '../../styles.js': 'localepack/styles',
  './index.js': './react-client.mjs',
};
const react = [
  ['index', 'react.cjs', 'cjs'],
  ['index', 'browser/react.js', 'esm'],
  ['server', 'react-server.mjs', 'esm'],
].map(([name, file, format]) => ({
  cwd,
  input: `src/integrations/react/${name}.ts`,
  platform: 'neutral',
  plugins: [externals(REACT_IMPORTS)],
  makeAbsoluteExternalsRelative: false,
  transform: { target: 'es2022' },
  output: {
    file: `dist/${file}`,
    format,
    sourcemap: true,
    comments: false,
    dynamicImportInCjs: false,
    generatedCode: { symbols: false },
  },
}));

export default defineConfig([library, ...vendored, ...browser, ...react]);

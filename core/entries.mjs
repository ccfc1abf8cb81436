// The package's entry points. The build and the manifests are derived from this table.
// After a change, run `npm run manifests`.

import fs from 'node:fs';

/**
 * @typedef {object} Entry
 * @property {string} name `http` is `localepack/http`, and `index` is `localepack` itself.
 * @property {'node' | 'binding' | 'internal' | 'effect' | 'types'} kind How the entry is built and exported:
 *   - `node` is part of the Node build, with which it shares one copy of the library.
 *   - `binding` is built apart, and imports the library and its framework by their names, on any platform.
 *   - `internal` is built as `node` is, but publishes no types.
 *   - `effect` exports nothing, and does nothing on Node. Only its conditions lead to code.
 *   - `types` is a declaration file beside package.json, with no code.
 * @property {string} [source] The entry's module, in src/.
 * @property {string} [sameAs] The entry whose files this one exports, if it has none of its own.
 * @property {string} [defaultExport] The named export that is also the default one.
 * @property {string} [types] A `.d.cts` file in static/, to publish in place of the types that tsc writes.
 * @property {Record<string, Variant>} [conditions] What `import` gets under each export condition. The first match wins.
 */

/**
 * An ES module for some platforms. Several conditions or entries may share one.
 * The variants of a binding are built as it is. Any other is a file of the browser build.
 * @typedef {object} Variant
 * @property {string} file The file to write, in dist/. It ends in `.mjs`, or else lies in browser/.
 * @property {string} [source] Its module, in src/. The default is the entry's.
 * @property {Record<string, string>} [imports] Imports to leave out of the file, each with the name that replaces it.
 */

export const RUNTIME = { file: 'browser/runtime.js', source: 'entries/browser.ts' };
export const PORTABLE = { file: 'browser/portable.js', source: 'entries/portable.ts' };
export const INTERNAL = { file: 'browser/internal.js', source: 'entries/browser-internal.ts' };
export const PORTABLE_INTERNAL = { file: 'browser/portable-internal.js', source: 'entries/portable-internal.ts' };
export const HTTP = { file: 'browser/http.js', source: 'integrations/http/portable.ts' };
export const I18NEXT = { file: 'browser/i18next.js', source: 'integrations/i18next/page.ts' };
const STYLES = { file: 'browser/features.styles.js' };

/** The conditions of the runtimes that get the portable build. Unlike `browser`, they apply to `require` too. */
export const PORTABLE_CONDITIONS = ['react-native', 'workerd', 'edge-light'];

/** The conditions of every runtime that has no disk. */
const withNoDisk = (inBrowser, elsewhere = inBrowser) => ({
  ...Object.fromEntries(PORTABLE_CONDITIONS.map((condition) => [condition, elsewhere])),
  browser: inBrowser,
});

/** The modules of src/portable/features/ that generated code and the bindings import, each as `localepack/internal/<name>`. */
const FEATURE_NAMES = fs
  .readdirSync(new URL('src/portable/features', import.meta.url))
  .map((file) => file.replace(/\.ts$/, ''))
  .filter((name) => name !== 'server' && name !== 'subclasses');

/** @type {Entry[]} */
export const ENTRIES = [
  { name: 'index', kind: 'node', source: 'entries/index.ts', conditions: withNoDisk(RUNTIME, PORTABLE) },
  {
    name: 'http',
    kind: 'node',
    source: 'integrations/http/index.ts',
    types: 'http.d.cts',
    conditions: withNoDisk(HTTP),
  },
  { name: 'vite', kind: 'node', source: 'integrations/bundlers/vite.ts', defaultExport: 'localepack' },
  {
    name: 'i18next',
    kind: 'node',
    source: 'integrations/i18next/index.ts',
    defaultExport: 'Backend',
    conditions: withNoDisk(I18NEXT),
  },
  { name: 'esbuild', kind: 'node', source: 'integrations/bundlers/esbuild.ts', defaultExport: 'localepack' },
  { name: 'rollup', kind: 'node', source: 'integrations/bundlers/rollup.ts', defaultExport: 'localepack' },
  { name: 'webpack', kind: 'node', source: 'integrations/bundlers/webpack.ts', defaultExport: 'localepack' },
  { name: 'next', kind: 'node', source: 'integrations/bundlers/next.ts' },
  { name: 'nuxt', kind: 'node', source: 'integrations/bundlers/nuxt.ts', defaultExport: 'localepack' },
  {
    name: 'react',
    kind: 'binding',
    source: 'integrations/react/index.ts',
    conditions: {
      'react-server': {
        file: 'react-server.mjs',
        source: 'integrations/react/server.ts',
        imports: { './index.js': './react-client.mjs' },
      },
      browser: { file: 'browser/react.js' },
    },
  },
  {
    name: 'vue',
    kind: 'binding',
    source: 'integrations/vue/index.ts',
    conditions: withNoDisk({ file: 'browser/vue.js' }),
  },
  { name: 'editor', kind: 'node', source: 'integrations/editor/index.ts' },
  { name: 'check', kind: 'node', source: 'tools/checks/text.ts' },
  { name: 'styles', kind: 'effect', conditions: withNoDisk(STYLES) },
  { name: 'features', kind: 'effect', conditions: withNoDisk({ file: 'browser/features.all.js' }) },
  {
    name: 'internal',
    kind: 'internal',
    source: 'entries/internal.ts',
    conditions: withNoDisk(INTERNAL, PORTABLE_INTERNAL),
  },
  {
    name: 'internal/catalog',
    kind: 'internal',
    source: 'entries/internal-catalog.ts',
    conditions: withNoDisk(RUNTIME),
  },
  // Next.js can only redirect an entry by an alias, so the module that takes its place needs another name for it.
  { name: 'internal/entry/http', kind: 'internal', sameAs: 'http', conditions: withNoDisk(HTTP) },
  { name: 'internal/entry/i18next', kind: 'internal', sameAs: 'i18next', conditions: withNoDisk(I18NEXT) },
  { name: 'internal/entry/editor', kind: 'internal', sameAs: 'editor' },
  ...FEATURE_NAMES.map((name) => ({
    name: `internal/${name}`,
    kind: 'effect',
    conditions: withNoDisk({ file: `browser/features.${name}.js` }),
  })),
  { name: 'client', kind: 'types' },
];

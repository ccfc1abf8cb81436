// Builds dist/. On Node every entry point, for `import` or `require`, reaches one instance of the library: so there is
// one cache and one set of classes.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const require = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const write = (file, text) => fs.writeFileSync(`dist/${file}`, text);
const licenceOf = (file) => `/*!\n${fs.readFileSync(file, 'utf8').trim()}\n*/`;

fs.rmSync('dist', { recursive: true, force: true });

const LIBRARY = /^(base|locale|message|bundle|formats|spi|packages|loader)[\\/]/;
const isPackage = (id) => !id.startsWith('.') && !path.isAbsolute(id) && !id.startsWith('\0');
const sourceOf = (id, importer) => path.relative('src', path.resolve(path.dirname(importer), id));

/** Bundles one file for Node. `external` may map a source file to the built file that has it. */
const buildForNode = (input, file, external, ...plugins) =>
  build({
    input,
    platform: 'node',
    transform: { target: 'node20.19' },
    plugins: [
      ...plugins,
      {
        name: 'externals',
        resolveId(id, importer) {
          const target = importer && (isPackage(id) || id.endsWith('.cjs') ? id : external(sourceOf(id, importer)));
          return target ? { id: target, external: true } : null;
        },
      },
    ],
    makeAbsoluteExternalsRelative: false,
    output: {
      file,
      format: 'cjs',
      exports: 'named',
      strict: true,
      // Shorter source starts faster. Lines and the names of functions stay, for stack traces.
      minify: {
        mangle: { toplevel: false, keepNames: true },
        compress: { keepNames: { function: true, class: true } },
        codegen: { removeWhitespace: false },
      },
      externalLiveBindings: false,
      generatedCode: { symbols: false },
      comments: false,
      banner: file.includes('cli') ? '#!/usr/bin/env node' : '',
    },
  });

// The library exports all that its files do, for the front ends. Only what index.ts names is public.
const modules = fs.readdirSync('src', { recursive: true }).filter((file) => LIBRARY.test(file) && file.endsWith('.ts'));
const exported = modules.flatMap(
  (file) =>
    fs.readFileSync(`src/${file}`, 'utf8').match(/(?<=^export (abstract |async )?(const|let|function|class) )\w+/gm) ??
    [],
);
const clash = exported.find((name, index) => exported.indexOf(name) !== index);
if (clash) throw new Error(`Two library files export "${clash}"`);
const barrel = path.resolve('src/library.ts');
await buildForNode(barrel, 'dist/library.cjs', () => null, {
  name: 'library',
  resolveId: (id) => (id === barrel ? id : null),
  load: (id) =>
    id === barrel
      ? ['styles.ts', ...modules.sort()].map((file) => `export * from ${JSON.stringify(`./${file}`)};`).join('\n')
      : null,
});

const fromLibrary = (source) => (LIBRARY.test(source) || source === 'styles.js') && './library.cjs';
for (const [name, input] of Object.entries({
  index: 'index',
  http: 'http/index',
  vite: 'vite/index',
  cli: 'cli/main',
})) {
  await buildForNode(path.resolve(`src/${input}.ts`), `dist/${name}.cjs`, fromLibrary);
}
fs.chmodSync('dist/cli.cjs', 0o755);

// The matcher is an ES module with an import of its own, which Yarn PnP on Node 20 cannot `require`.
const matcher = require.resolve('@formatjs/intl-localematcher');
await build({
  input: matcher,
  output: {
    file: 'dist/locale-matcher.cjs',
    format: 'cjs',
    postBanner: licenceOf(matcher.replace(/index\.js$/, 'LICENSE.md')),
  },
});

for (const [name, input] of Object.entries({ runtime: 'browser', styles: 'styles' })) {
  const isRegistry = (id) => name === 'styles' && id === './message/styles.js';
  await build({
    input: `src/${input}.ts`,
    platform: 'browser',
    transform: { target: 'es2022' },
    plugins: [
      { name: 'registry', resolveId: (id) => (isRegistry(id) ? { id: './runtime.js', external: true } : null) },
    ],
    makeAbsoluteExternalsRelative: false,
    output: {
      file: `dist/browser/${name}.js`,
      format: 'esm',
      comments: false,
      postBanner: '/*! localepack, MIT licence */',
    },
  });
}
write('browser/package.json', '{ "type": "module" }\n');

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', '.'], { stdio: 'inherit' });
fs.rmSync('dist/types/cli', { recursive: true });

// Small gains at start-up: Node's own modules are taken as they are, and V8 reads ASCII fastest.
const library = fs
  .readFileSync('dist/library.cjs', 'utf8')
  .replace(/require\(("node:\w+")\)/g, 'process.getBuiltinModule($1)')
  .replace(/__toESM\((node_\w+)\)/g, '$1')
  .replace(/[^\t\n -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

// The library's code is in both library.cjs and index.mjs, and runs from whichever is loaded first. An ES wrapper of
// CommonJS would start more slowly, and the reverse, `require` of an ES module, does not work under Jest.
const shared = `globalThis[Symbol.for('localepack in ' + __dirname)] ??= (function (exports) {\n${library}\nreturn exports;\n})({});\n`;
write('library.cjs', `module.exports = ${shared}`);

for (const [name, types] of Object.entries({ index: 'index', http: 'http/index', vite: 'vite/index' })) {
  const names = Object.keys(require(`./dist/${name}.cjs`));
  const hasDefault = names.includes('default');
  const lines = [
    `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`,
    name === 'index' &&
      `const __dirname = process.getBuiltinModule('node:path').dirname(process.getBuiltinModule('node:url').fileURLToPath(import.meta.url));`,
    `export const { ${names.filter((each) => each !== 'default').join(', ')} } = ${name === 'index' ? shared : `require('./${name}.cjs');`}`,
    hasDefault && 'export default localepack;',
  ];
  write(`${name}.mjs`, `${lines.filter(Boolean).join('\n')}\n`);
  write(
    `${name}.d.mts`,
    `export * from './types/${types}.js';\n${hasDefault ? `export { localepack as default } from './types/${types}.js';\n` : ''}`,
  );
}
write('styles.cjs', '// On Node, every style is always on.\n');
write('styles.d.cts', 'export {};\n');

// What `localepack compile` writes has the types of the Vite plugin's virtual module.
const virtualModule = /^declare module .*\n([^]*)\}\n$/m.exec(fs.readFileSync('client.d.ts', 'utf8'))[1];
write('browser/index.d.ts', virtualModule.replace(/^ {2}/gm, ''));

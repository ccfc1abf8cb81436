// Builds dist/, but for the types, which tsc adds. docs/architecture.md gives the reasons for its shape.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'rolldown';
import { EDITOR_PAGE, editorPageBuild } from './build/editor-page.mjs';
import { stubsOf } from './build/entry-files.mjs';
import { builtinsWithoutRequire, loadOnFirstUse, plainExports } from './build/first-use.mjs';
import { licences } from './build/licences.mjs';
import { chunkOf, isPart, withImporters } from './build/parts.mjs';
import {
  builtinsOnDemand,
  copyFolder,
  emitFiles,
  esWrappers,
  executable,
  externals,
  redirects,
  withoutEnums,
  withoutMethods,
  withoutSourceMaps,
} from './build/plugins.mjs';
import { browserBuilds } from './build/browser.mjs';
import { ENTRIES, HTTP, I18NEXT, INTERNAL, PORTABLE, PORTABLE_INTERNAL, RUNTIME } from './entries.mjs';

const cwd = fileURLToPath(new URL('.', import.meta.url));

/** Dependencies that ship in dist/vendor, mostly because some tool cannot follow them as they are published. */
const VENDORED = {
  // It calls `require('fs')`, which fails in an ES bundle.
  glob: 'glob',
  // Its main file is UMD, whose `require` calls no bundler sees.
  'jsonc-parser': 'jsonc-parser',
  'jsonc-parser/lib/esm/main.js': 'jsonc-tree',
  // These three are smaller in a bundled program this way, and negotiator has only its code for languages.
  negotiator: 'negotiator',
  '@rgrove/parse-xml': 'parse-xml',
  'properties-file/parser': 'properties-parser',
  // It calls `require('crypto')`, and most of it is a message compiler that is not needed.
  'pofile-ts': 'pofile',
  // Only `import` loads it, and as a dependency it would add a megabyte to every install.
  'csv-parse/sync': 'csv-parse',
  // Only the command uses it, and as a dependency it would add five packages to every install.
  'npm-packlist': 'npm-packlist',
  // Its build for Node calls `require('process')` and reads the environment, so this is its build for browsers.
  yaml: 'yaml',
};

/** The parser of `check --code`. As a dependency it would add 4 MB of types and source maps to every install. */
const CODE_PARSER = { id: '@babel/parser', file: 'code/parser.cjs' };

/** What writes a tarball. Only a small part of the package is needed, and it would add five more to every install. */
const TAR = { id: 'tar', file: 'archive/tar.cjs' };

/** What loads the library from compiled code. It runs before the library, so it is built apart. */
const CODE_CACHE = { source: 'node/disk/code-cache.ts', file: 'code-cache.cjs' };

/** Only an installed copy has a cache. In a bundle, `module` has no path. */
const LOADS_CODE_CACHE = `if (module.path?.includes("node_modules")) require("./${CODE_CACHE.file}");`;

/** Of these, only the exports that a file in build/ names are taken. */
const IN_PART = ['jsonc-parser', 'jsonc-tree', 'negotiator', 'parse-xml', 'pofile', 'properties-parser', 'yaml'];

/** The main files of these packages have their dependencies built in, so the build takes the files that import them. */
const UNBUNDLED = { glob: 'glob/raw', minimatch: 'minimatch/raw' };

/** A vendored copy lacks these enums. They would add 4 kB to every bundled program. */
const UNUSED_ENUMS = { 'jsonc-parser': ['CharacterCodes', 'ScanError', 'SyntaxKind', 'ParseErrorCode'] };

/** They would add another 5 kB. */
const UNUSED_METHODS = {
  'properties-file/parser': [
    'format',
    'getBlankLines',
    'getComments',
    'getEffectiveProperty',
    'getKeyCollisions',
    'getLeadingNodes',
    'getProperties',
    'getPropertyNodes',
    'toObject',
    // With no method left, its class needs none of the compiler's helpers.
    '_class_call_check',
    '_create_class',
    '_defineProperties',
  ],
  '@rgrove/parse-xml': [
    'toJSON',
    'isRootNode',
    'preserveWhitespace',
    'isEmpty',
    'document',
    // Only options that localepack does not pass make these nodes.
    'XmlComment',
    'XmlDeclaration',
    'XmlDocumentType',
  ],
  // These match languages, which localepack does itself, and write a media type.
  negotiator: ['getLanguagePriority', 'format'],
};

/** The members of a package's own scanner, which need not keep their long names. */
const INNER_MEMBERS = {
  '@rgrove/parse-xml':
    /^(consume|char(Index|Count|Length|sToBytes)|currentNode|multiByteMode|validateChars|scanner|add(Node|Text)|TYPE_|advance$|peek$|reset$|isEnd$|error$|options$)/,
  'jsonc-parser': /^getToken/,
};

/** Shorter source starts faster. Lines and the names of functions stay, for stack traces. */
const MINIFY = {
  mangle: { toplevel: false, keepNames: true },
  compress: { keepNames: { function: true, class: true } },
  codegen: { removeWhitespace: false, asciiOnly: true },
};

/** What `servePacks` shares with the tools. A server loads it on first use, and none of the other tools. */
const PAGES =
  /(compile[\\/](page-plan|routing|probes|lines|layer-code|locale-limit)|project[\\/]build-file|served[\\/](answers|installed-text|page-families|recent-snapshot|late-consumers)|output[\\/](literal|slices)|catalog[\\/]index-search)\.ts/;

/** The formats' writers, which only a tool that changes a file loads. */
const WRITERS = /formats[\\/]\w+[\\/](writer|write|edit)\.ts/;

/** The editor's server, which no other command loads. */
const EDITOR = /tools[\\/]((editor|overrides)[\\/].*|packs[\\/]tarball|texts[\\/]boxes[\\/](typing|icu-select))\.ts/;

/** What only `localepack edit` needs of the editor. */
const DESK = /editor[\\/]desk[\\/]/;

/** The adapters of `localepack/editor`. */
const MOUNTED = /integrations[\\/]editor[\\/]/;

/** The reader of a page's chunks, which a server needs only for `loadBundle`. */
const CHUNKS = /catalog[\\/](\w+-chunks|page-format|routes|compiled-layers)\.ts/;

/** The chunks of the tools. Their source maps would be a third of the package, and their code keeps its names and lines. */
const TOOLS = /^(cli|commands|project|store|tools|part-(desk|editor|pages|writers))$/;

const isPackage = (id) => !/^(\.|src\/|\0)/.test(id) && !path.isAbsolute(id);

const nodeEntries = ENTRIES.filter(({ kind, sameAs }) => (kind === 'node' || kind === 'internal') && !sameAs);

// Rolldown takes src/ to stand for dist/, and makes these paths relative to each file.
const vendorPaths = Object.fromEntries([
  ...Object.entries(VENDORED).map(([id, name]) => [id, path.join(cwd, `src/vendor/${name}.cjs`)]),
  ...[CODE_PARSER, TAR, EDITOR_PAGE].map(({ id, file }) => [id, path.join(cwd, 'src', file)]),
]);

const input = {
  ...Object.fromEntries(nodeEntries.map(({ name, source }) => [name, `src/${source}`])),
  cli: 'src/tools/cli/main.ts',
};

const isEntry = (id) => Object.values(input).some((source) => path.join(cwd, source) === path.normalize(id));

/**
 * The chunk of what the editor shares with the other tools. A bundler plugin loads only `project`, and a server that mounts
 * the editor loads nothing of the plugins.
 */
function sharedWithEditor(id, graph) {
  const importers = withImporters(id, graph);
  if (isEntry(id) || !importers.some((each) => MOUNTED.test(each))) return null;
  const isOtherEntry = (each) => isEntry(each) && !/[\\/](cli|editor)[\\/]/.test(each);
  return importers.some(isOtherEntry) ? 'project' : 'store';
}

/** The chunk of what `localepack edit` shares with other commands. A part cannot take it from `cli.cjs`, which runs as it loads. */
const sharedWithDesk = (id, graph) =>
  !isEntry(id) && withImporters(id, graph).some((each) => DESK.test(each)) ? 'commands' : null;

const library = {
  cwd,
  input,
  platform: 'node',
  preserveEntrySignatures: 'allow-extension',
  external: (id) => isPackage(id) && !Object.hasOwn(vendorPaths, id),
  makeAbsoluteExternalsRelative: true,
  transform: {
    target: 'node20.19',
    // The portable folders use this global, which Jest's jsdom environment lacks.
    inject: { TextDecoder: [path.join(cwd, 'src/node/disk/node.ts'), 'TextDecoder'] },
  },
  plugins: [
    externals(vendorPaths),
    loadOnFirstUse(isPart),
    plainExports(),
    builtinsWithoutRequire(),
    esWrappers(nodeEntries),
    emitFiles(Object.assign({}, ...ENTRIES.map(stubsOf))),
    copyFolder(path.join(cwd, 'static')),
    executable('cli.cjs'),
    withoutSourceMaps(TOOLS),
  ],
  output: {
    dir: path.join(cwd, 'dist'),
    cleanDir: true,
    format: 'cjs',
    exports: 'named',
    strict: true,
    sourcemap: true,
    minify: MINIFY,
    comments: false,
    intro: ({ name }) => (name === 'index' ? LOADS_CODE_CACHE : ''),
    entryFileNames: '[name].cjs',
    // With the hash, a process whose localepack was upgraded under it cannot load a part of the other version.
    chunkFileNames: ({ name }) => (isPart(name) ? '[name].[hash].cjs' : '[name].cjs'),
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [
        { name: chunkOf, debugName: 'library', priority: 2 },
        { name: 'part-pages', test: PAGES, priority: 1 },
        { name: 'part-writers', test: WRITERS, priority: 1 },
        { name: 'part-desk', test: DESK, priority: 1 },
        { name: 'part-editor', test: (id) => EDITOR.test(id) && !isEntry(id), priority: 1 },
        { name: 'chunks', test: CHUNKS, priority: 1 },
        { name: sharedWithEditor, debugName: 'store' },
        // A group that had an entry in it would be written to that entry's file.
        { name: 'tools', test: (id) => !isEntry(id), minShareCount: 2 },
        { name: sharedWithDesk, debugName: 'commands' },
      ],
    },
    externalLiveBindings: false,
    generatedCode: { symbols: false },
  },
};

const vendored = Object.entries(VENDORED).map(([id, name]) => ({
  cwd,
  input: IN_PART.includes(name) ? `build/${name}.mjs` : id,
  platform: name === 'yaml' ? 'neutral' : 'node',
  resolve: { mainFields: ['module', 'main'] },
  // Without `--allow-env`, Deno would stop glob as it loads.
  transform: { define: { 'process.env.__MINIMATCH_TESTING_PLATFORM__': 'undefined' } },
  plugins: [
    redirects(UNBUNDLED),
    builtinsOnDemand(),
    withoutEnums(UNUSED_ENUMS[id] ?? []),
    withoutMethods(UNUSED_METHODS[id] ?? []),
    licences(),
  ],
  output: {
    file: `dist/vendor/${name}.cjs`,
    format: 'cjs',
    minify: { ...MINIFY, ...(INNER_MEMBERS[id] && { mangleProps: { include: INNER_MEMBERS[id] } }) },
    comments: { legal: true, annotation: false, jsdoc: false },
    generatedCode: { symbols: false },
  },
}));

const codeParser = {
  cwd,
  input: CODE_PARSER.id,
  plugins: [licences()],
  output: { ...vendored[0].output, file: `dist/${CODE_PARSER.file}`, minify: true },
};

const tar = {
  ...codeParser,
  input: 'build/tar.mjs',
  platform: 'node',
  plugins: [builtinsOnDemand(), licences()],
  output: { ...codeParser.output, file: `dist/${TAR.file}` },
};

// A binding reaches the library as an application does, so that a plugin or an alias leads it to the same copy.
const LIBRARY_IMPORTS = {
  '../../entries/index.js': 'localepack',
  '../../entries/features.js': 'localepack/features',
};
const builtApart = ({ source, file, imports }, format, plugins = []) => ({
  cwd,
  input: `src/${source}`,
  platform: 'neutral',
  external: isPackage,
  plugins: [externals({ ...LIBRARY_IMPORTS, ...imports }), ...plugins],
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
});

const bindings = ENTRIES.filter(({ kind }) => kind === 'binding').map((entry) =>
  builtApart({ source: entry.source, file: `${entry.name}.cjs` }, 'cjs', [esWrappers([entry])]),
);

/** The other files that conditions lead to. Each is built once, however many conditions share it. */
const variantsByFile = new Map(
  ENTRIES.filter(({ kind }) => kind === 'binding').flatMap(({ source, conditions = {} }) =>
    Object.values(conditions)

      .map((variant) => [variant.file, { source, ...variant }]),
  ),
);
const variants = Array.from(variantsByFile.values(), (variant) => builtApart(variant, 'esm'));

export default defineConfig([
  library,
  ...vendored,
  builtApart(CODE_CACHE, 'cjs'),
  codeParser,
  tar,
  editorPageBuild(cwd),
  ...browserBuilds(cwd, [RUNTIME, PORTABLE, INTERNAL, PORTABLE_INTERNAL], [HTTP, I18NEXT]),
  ...bindings,
  ...variants,
]);

// `npm run manifests` writes the parts of the manifests that follow from core/entries.mjs and core/package.json.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { applyEdits, modify } from 'jsonc-parser';
import * as prettier from 'prettier';
import { browserPathsOf, exportOf, hasDeclarations, typesOf } from '../core/build/entry-files.mjs';
import { ENTRIES } from '../core/entries.mjs';

/** A git URL installs the repository's root, so the root's package.json repeats these fields of core's. */
const COPIED = ['name', 'version', 'type', 'engines', 'dependencies', 'peerDependencies', 'peerDependenciesMeta'];
/** The root repeats these too, with each path leading into core/. */
const COPIED_PATHS = ['main', 'types', 'bin', 'browser', 'sideEffects', 'exports', 'typesVersions', 'files'];

const pathOf = (file) => fileURLToPath(new URL(`../${file}`, import.meta.url));
const read = (file) => fs.readFileSync(pathOf(file), 'utf8');

function entryFields() {
  const subpathOf = ({ name }) => (name === 'index' ? '.' : `./${name}`);
  const subpaths = ENTRIES.filter(({ name }) => name !== 'index');
  return {
    browser: Object.assign({}, ...ENTRIES.map(browserPathsOf)),
    exports: {
      ...Object.fromEntries(ENTRIES.map((entry) => [subpathOf(entry), exportOf(entry)])),
      './package.json': './package.json',
    },
    typesVersions: { '*': Object.fromEntries(subpaths.map((entry) => [entry.name, [typesOf(entry)]])) },
  };
}

/** Turns `./dist/a.js` into `./core/dist/a.js`, at any depth. The root exports its own package.json. */
function fromRoot(paths) {
  const isMoved = (value) => typeof value === 'string' && value !== './package.json';
  // The `browser` field has a file's path as a key.
  const text = JSON.stringify(paths).replace(/"\.\/(dist\/[^"]+":)/g, '"./core/$1');
  return JSON.parse(text, (_, value) => (isMoved(value) ? value.replace(/^(\.\/)?/, '$1core/') : value));
}

/** A JSON file's text with some fields replaced. Its other fields and its comments stay. */
async function withFields(file, fields) {
  let text = read(file);
  for (const [field, value] of Object.entries(fields)) text = applyEdits(text, modify(text, [field], value, {}));
  return prettier.format(text, { ...(await prettier.resolveConfig(pathOf(file))), filepath: pathOf(file) });
}

/** The text that each file should have, by its path in the repository. */
export async function manifests() {
  const derived = entryFields();
  const core = { ...JSON.parse(read('core/package.json')), ...derived };
  const root = Object.fromEntries([
    ...COPIED.map((field) => [field, core[field]]),
    ...COPIED_PATHS.map((field) => [field, fromRoot(core[field])]),
  ]);
  const files = ENTRIES.filter(hasDeclarations).map(({ source }) => `src/${source}`);
  return {
    'core/package.json': await withFields('core/package.json', derived),
    'core/tsconfig.json': await withFields('core/tsconfig.json', { files }),
    'package.json': await withFields('package.json', root),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [file, text] of Object.entries(await manifests())) fs.writeFileSync(pathOf(file), text);
}

// What a row of entries.mjs means: the files that it has in dist/, and how package.json leads to them.

import { PORTABLE_CONDITIONS } from '../entries.mjs';

/** The declarations of the entries that have no types to offer. */
const NO_TYPES = 'styles.d.cts';
const NO_ES_TYPES = 'internal.d.mts';
/** What Node gets for the entries that do nothing there. */
const NO_CODE = 'styles.cjs';
const EMPTY_MODULE = 'export {};\n';

export const hasDeclarations = ({ kind }) => kind === 'node' || kind === 'binding';

/** The file in dist/ that has an entry's types for `require`. */
function declarationsOf(entry) {
  if (!hasDeclarations(entry)) return NO_TYPES;
  return entry.types ?? `types/${entry.source.replace(/\.ts$/, '.d.ts')}`;
}

/** An entry's types, for a TypeScript project that does not read `exports`. */
export const typesOf = (entry) => (entry.kind === 'types' ? `./${entry.name}.d.ts` : `./dist/${declarationsOf(entry)}`);

/** An entry's value in `exports`. The order of the keys matters, because the first condition that matches wins. */
export function exportOf(entry) {
  const { name, sameAs = name, kind, conditions = {} } = entry;
  const types = typesOf(entry);
  const commonJs = `./dist/${sameAs}.cjs`;
  const variants = Object.fromEntries(Object.entries(conditions).map(([key, { file }]) => [key, `./dist/${file}`]));
  // Jest's jsdom environment has the condition `browser`, and needs the library for Node when it calls `require`.
  const required = Object.fromEntries(Object.entries(variants).filter(([key]) => PORTABLE_CONDITIONS.includes(key)));
  const imported = { ...variants, default: `./dist/${sameAs}.mjs` };
  switch (kind) {
    case 'node':
    case 'binding':
      return {
        import: { types: `./dist/${name}.d.mts`, ...imported },
        require: { types, ...required, default: commonJs },
      };
    case 'internal':
      return { import: { types: `./dist/${NO_ES_TYPES}`, ...imported }, types, ...required, default: commonJs };
    case 'effect':
      return {
        types,
        ...required,
        import: { browser: variants.browser, default: `./dist/${NO_CODE}` },
        default: `./dist/${NO_CODE}`,
      };
    case 'types':
      return { types };
    default:
      throw new Error(`The entry "${name}" has the unknown kind "${kind}".`);
  }
}

/** The entry's line in the `browser` field, for a bundler that does not read `exports`, as Parcel by default does not. */
export function browserPathsOf({ name, conditions = {} }) {
  if (!conditions.browser) return {};
  return { [name === 'index' ? './dist/index.cjs' : `./${name}`]: `./dist/${conditions.browser.file}` };
}

/** The text of an entry's one-line files, by their names in dist/. `esWrappers` writes the `.mjs` file. */
export function stubsOf(entry) {
  const { name, kind, defaultExport } = entry;
  if (kind === 'types') return {};
  if (kind === 'effect') return { [NO_CODE]: '// On Node, this is always on.\n', [NO_TYPES]: EMPTY_MODULE };
  if (kind === 'internal') return { [NO_ES_TYPES]: EMPTY_MODULE, [NO_TYPES]: EMPTY_MODULE };
  const module = `./${declarationsOf(entry).replace(/\.d\.(c?)ts$/, '.$1js')}`;
  const defaultLine = defaultExport ? `export { ${defaultExport} as default } from '${module}';\n` : '';
  return { [`${name}.d.mts`]: `export * from '${module}';\n${defaultLine}` };
}

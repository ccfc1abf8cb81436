// What a row of entries.mjs means: the files that it has in dist/, and how package.json leads to them.

/** The declarations of the entries that have no types to offer. */
const NO_TYPES = 'styles.d.cts';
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
  const { name, kind, conditions = {} } = entry;
  const types = typesOf(entry);
  const commonJs = `./dist/${name}.cjs`;
  const variants = Object.fromEntries(Object.entries(conditions).map(([key, { file }]) => [key, `./dist/${file}`]));
  const imported = { types: `./dist/${name}.d.mts`, ...variants, default: `./dist/${name}.mjs` };
  switch (kind) {
    case 'node':
    case 'binding':
      return { import: imported, require: { types, default: commonJs } };
    case 'internal':
      return { import: imported, types, default: commonJs };
    case 'effect':
      return { types, import: { ...variants, default: `./dist/${NO_CODE}` }, default: `./dist/${NO_CODE}` };
    case 'types':
      return { types };
    default:
      throw new Error(`The entry "${name}" has the unknown kind "${kind}".`);
  }
}

/** The text of an entry's one-line files, by their names in dist/. `esWrappers` writes the `.mjs` file. */
export function stubsOf(entry) {
  const { name, kind, defaultExport } = entry;
  if (kind === 'types') return {};
  if (kind === 'effect') return { [NO_CODE]: '// On Node, this is always on.\n', [NO_TYPES]: EMPTY_MODULE };
  if (kind === 'internal') return { [`${name}.d.mts`]: EMPTY_MODULE, [NO_TYPES]: EMPTY_MODULE };
  const module = `./${declarationsOf(entry).replace(/\.d\.(c?)ts$/, '.$1js')}`;
  const defaultLine = defaultExport ? `export { ${defaultExport} as default } from '${module}';\n` : '';
  return { [`${name}.d.mts`]: `export * from '${module}';\n${defaultLine}` };
}

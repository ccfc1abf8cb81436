// Makes a chunk of the Node build load when one of its exports is first read. The source keeps its plain imports.
import { RolldownMagicString } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';

/**
 * Rolldown starts a chunk with `const other = require('./other.cjs')`, and writes each use as `other.name`. This turns
 * `other` into a function that holds the same plain `require`, so that bundlers and file tracers still follow it.
 * @param {(specifier: string) => boolean} isDeferred Whether a chunk waits for its first use. It must have no effects.
 */
export const loadOnFirstUse = (isDeferred) =>
  editChunks('load-on-first-use', (program, code) => {
    const deferred = new Set();
    for (const statement of program.body) {
      // A `require` on its own only keeps the order in which modules run.
      if (isDeferred(specifierOf(statement.expression))) code.remove(statement.start, statement.end);
      const { id, init } = statement.declarations?.[0] ?? {};
      const specifier = specifierOf(init);
      if (!isDeferred(specifier)) continue;
      deferred.add(id.name);
      const loaded = `${id.name}_loaded`;
      const loader = `let ${loaded}; const ${id.name} = () => ${loaded} ??= require("${specifier}");`;
      code.overwrite(statement.start, statement.end, loader);
    }
    new Visitor({
      MemberExpression({ object }) {
        // The outer brackets are for `new other.Name()`.
        if (deferred.has(object.name)) code.overwrite(object.start, object.end, `(${object.name}())`);
      },
    }).visit(program);
  });

/** Rolldown gives a shared chunk a getter for each export, which is slow to define. Only a `let` needs one. */
export const plainExports = () =>
  editChunks('plain-exports', (program, code) => {
    const variables = program.body
      .filter(({ kind }) => kind === 'let')
      .flatMap(({ declarations }) => declarations.map(({ id }) => id.name));
    const members = [];
    for (const { start, end } of program.body) {
      const { name, local } = GETTER.exec(code.original.slice(start, end))?.groups ?? {};
      if (!name || variables.includes(local)) continue;
      members.push(`${name}: ${local}`);
      code.remove(start, end);
    }
    if (members.length) code.append(`\nObject.assign(exports, { ${members.join(', ')} });\n`);
  });

/** A server's bundler may put the tools into an ES module, where there is no `require` for Node's own modules. */
export const builtinsWithoutRequire = () =>
  editChunks('builtins-without-require', (program, code) => {
    for (const statement of program.body) {
      const call = statement.declarations?.[0].init ?? statement.expression;
      if (specifierOf(call).startsWith('node:'))
        code.overwrite(call.callee.start, call.callee.end, 'process.getBuiltinModule');
    }
  });

const GETTER =
  /^Object\.defineProperty\(exports, (?<name>['"][\w$]+['"]), \{[^]*return (?<local>[\w$]+);\s*\}\s*\}\);$/;

/** What a `require` call names, or an empty string for any other node. */
const specifierOf = (node) => (node?.callee?.name === 'require' && node.arguments[0].value) || '';

/** A plugin that lets `edit` change each chunk by its syntax tree, and keeps the source map true. */
const editChunks = (name, edit) => ({
  name,
  renderChunk(text, { fileName }) {
    const code = new RolldownMagicString(text);
    edit(parseSync(fileName, text).program, code);
    return { code: code.toString(), map: code.generateMap({ hires: 'boundary' }).toString() };
  },
});

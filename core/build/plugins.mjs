// Plugins for rolldown.config.mjs. Each adds files or resolves imports; none changes built text.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { parseSync, Visitor } from 'rolldown/utils';

/** Writes `name.mjs` beside each entry `name.cjs`, so that `import` reaches the instance that `require` does. */
export const esWrappers = (entries) => ({
  name: 'es-wrappers',
  generateBundle(_options, bundle) {
    for (const { name, defaultExport } of entries) {
      const { exports } = bundle[`${name}.cjs`];
      // Node takes all of `module.exports` for the default, so an entry's own default goes by its name.
      const members = exports.map((each) => (each === 'default' ? `${defaultExport} as default` : each));
      const source = `export { ${members.join(', ')} } from './${path.basename(name)}.cjs';\n`;
      this.emitFile({ type: 'asset', fileName: `${name}.mjs`, source });
    }
  },
});

/** Writes files into the output folder. `files` has the text of each by its name. */
export const emitFiles = (files) => ({
  name: 'emit-files',
  generateBundle() {
    for (const [fileName, source] of Object.entries(files)) this.emitFile({ type: 'asset', fileName, source });
  },
});

export const copyFolder = (folder) => ({
  name: 'copy-folder',
  generateBundle() {
    for (const name of fs.readdirSync(folder, { recursive: true })) {
      const file = path.join(folder, name);
      if (fs.statSync(file).isFile()) this.emitFile({ type: 'asset', fileName: name, source: fs.readFileSync(file) });
    }
  },
});

export const executable = (name) => ({
  name: 'executable',
  writeBundle: ({ dir }) => fs.chmodSync(path.join(dir, name), 0o755),
});

/** Makes a dependency reach Node's modules as src/node/disk/node.ts does. */
export const builtinsOnDemand = () => ({
  name: 'builtins-on-demand',
  resolveId: (id) => (isBuiltin(id) ? `\0builtin:${id}` : null),
  load: (id) =>
    id.startsWith('\0builtin:')
      ? `module.exports = process.getBuiltinModule('${id.slice('\0builtin:'.length)}');`
      : null,
});

/** Resolves some imports as if they had the names that `names` gives them. */
export const redirects = (names) => ({
  name: 'redirects',
  resolveId(id, importer) {
    return Object.hasOwn(names, id) ? this.resolve(names[id], importer) : null;
  },
});

/** Leaves some imports out of the build, each under the name that `names` gives it. */
export const externals = (names) => ({
  name: 'externals',
  resolveId: (id) => (Object.hasOwn(names, id) ? { id: names[id], external: true } : null),
});

/** TypeScript compiles an enum to a call, which a bundler keeps. This takes out those that a package declares and never reads. */
export const withoutEnums = (names) => ({
  name: 'without-enums',
  transform: (code) =>
    names.reduce(
      (rest, name) => rest.replace(new RegExp(String.raw`^\(function \(${name}\) \{[^]*?^\}\)\(${name} .*$`, 'm'), ''),
      code,
    ),
});

/**
 * A bundler keeps every method of a class. This takes out those that localepack never calls, in either way of writing a class.
 * A function or a class that only dead code names is left with an empty body.
 */
export const withoutMethods = (names) => ({
  name: 'without-methods',
  transform(code, id) {
    if (!names.length) return null;
    const spans = [];
    const empty = ({ id, body }) =>
      void (names.includes(id.name) && spans.push({ start: body.start + 1, end: body.end - 1 }));
    const isUnused = ({ key, value }) => key?.name === 'key' && names.includes(value.value);
    new Visitor({
      MethodDefinition: (node) => void (names.includes(node.key.name) && spans.push(node)),
      FunctionDeclaration: empty,
      ClassDeclaration: empty,
      // A compiled class has a list of `{ key, value }`.
      ArrayExpression({ elements }) {
        for (const each of elements)
          if (each?.properties?.some(isUnused))
            spans.push({ start: each.start, end: each.end + Number(code[each.end] === ',') });
      },
    }).visit(parseSync(id, code).program);
    const outermost = spans.filter((span) => !spans.some(({ start, end }) => start < span.start && span.end <= end));
    return outermost.reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end), code);
  },
});

/** Leaves out the source maps of the chunks whose names match. */
export const withoutSourceMaps = (names) => ({
  name: 'without-source-maps',
  generateBundle(_options, bundle) {
    for (const chunk of Object.values(bundle).filter(({ type, name }) => type === 'chunk' && names.test(name))) {
      chunk.code = chunk.code.replace(/^\/\/# sourceMappingURL=.*\n?/m, '');
      delete bundle[`${chunk.fileName}.map`];
    }
  },
});

// The public API as lines of `name: signature`. `npm run api` writes them to report.txt, and a test compares.
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { cli, folder, read, REPOSITORY } from '../support/fixtures.js';

export const REPORT = path.join(REPOSITORY, 'test/api/report.txt');

const CORE = path.join(REPOSITORY, 'core');
const require = createRequire(import.meta.url);
const { exports: subpaths } = JSON.parse(read(CORE, 'package.json'));
const specifierOf = (subpath) => path.posix.join('localepack', subpath);

export async function apiReport() {
  const lines = [...(await valueLines()), ...typeLines(), ...commandLines(), ...manifestLines()];
  return `${[...new Set(lines)].sort().join('\n')}\n`;
}

/** What a program can name. A line's signature may widen, but its name must stay. */
export const namesIn = (report) => new Set(report.split('\n').map((line) => line.split(': ')[0]));

async function valueLines() {
  const lines = Object.keys(subpaths).map((subpath) => `entry ${specifierOf(subpath)}`);
  const add = (way, module) => lines.push(...Object.keys(module).map((name) => `${way} ${name}`));
  for (const subpath of Object.keys(subpaths).filter((each) => subpaths[each].require)) {
    const specifier = specifierOf(subpath);
    add(`import ${specifier}`, await import(specifier));
    add(`require ${specifier}`, require(specifier));
  }
  add('browser localepack', await import(pathToFileURL(path.join(CORE, subpaths['.'].import.browser))));
  return lines;
}

function typeLines() {
  const entries = Object.entries(subpaths).flatMap(([subpath, target]) => {
    const types = target.import?.types ?? target.types;
    return types ? { specifier: specifierOf(subpath), file: path.join(CORE, types) } : [];
  });
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] },
  );
  const checker = program.getTypeChecker();
  const isOurs = (node) => !path.relative(CORE, node.getSourceFile().fileName).startsWith('..');
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

  const modules = [
    ...entries.map(({ specifier, file }) => [specifier, checker.getSymbolAtLocation(program.getSourceFile(file))]),
    ...checker
      .getAmbientModules()
      .filter((module) => module.declarations.every(isOurs))
      .map((module) => [JSON.parse(module.name), module]),
  ];
  const lines = [];
  const reached = new Set();
  for (const [specifier, module] of modules) {
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      lines.push(`type ${specifier} ${symbol.name}`);
      reached.add(resolve(symbol));
    }
  }

  // A type that is not exported still shapes the arguments and results that mention it.
  function follow(node) {
    const symbol = ts.isTypeReferenceNode(node) && checker.getSymbolAtLocation(node.typeName);
    if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter)) reached.add(resolve(symbol));
    ts.forEachChild(node, follow);
  }
  const printer = ts.createPrinter({ removeComments: true });
  function describe(name, node) {
    follow(node);
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    lines.push(`api ${name}: ${text.replace(/\s+/g, ' ').replace(/^(export |declare )+|;$/g, '')}`);
  }
  for (const symbol of reached) {
    for (const declaration of symbol.declarations.filter(isOurs)) {
      if (!declaration.members) {
        describe(symbol.name, declaration);
        continue;
      }
      const inherited = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
      for (const member of [...declaration.members, ...inherited.flatMap((each) => each.declarations)]) {
        const name = member.name?.getText() ?? 'constructor';
        if (isOurs(member) && !name.startsWith('#')) describe(`${symbol.name}.${name}`, member);
      }
    }
  }
  return lines;
}

function commandLines() {
  const help = (...args) => cli(REPOSITORY, ...args, '--help').stdout;
  const flags = (text) => text.match(/(?<=^ {2}(?:-\w, )?)--\S+(?: [<[]\S+)?/gm);
  const commands = help()
    .split('Commands:')[1]
    .match(/(?<=^ {2})(?!help)\w+/gm);
  return [
    ...flags(help()).map((flag) => `command ${flag}`),
    ...commands.flatMap((name) => {
      const text = help(name);
      return [`command ${name}: ${text.split('\n')[0]}`, ...flags(text).map((flag) => `command ${name} ${flag}`)];
    }),
  ];
}

/** `check` lists the fields that it knows when it meets another. */
function manifestLines() {
  const localepack = { unheardOf: 1, provides: [{ service: 'a', unheardOf: 1 }] };
  const { problems } = cli(folder({ 'package.json': { localepack } }), 'check', '--json').json;
  return problems
    .filter(({ code }) => code === 'UNKNOWN_FIELD')
    .flatMap(({ message }, index) =>
      message
        .split('the fields are ')[1]
        .split(', ')
        .map((field) => `manifest ${index ? 'provides[].' : ''}${field}`),
    );
}

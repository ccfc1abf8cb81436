import { exists } from '../disk/files.js';
import type { WatchedPaths } from '../disk/watcher.js';
import { moduleArguments, type SyntaxNode } from './module-arguments.js';
import { isVirtual, LocalepackOptions, REGISTER, VIRTUAL, VirtualModules } from './virtual-modules.js';

export type { LocalepackOptions } from './virtual-modules.js';

// The part of webpack's interface that is used, so that its types need not be installed.

interface Hook<Args extends unknown[]> {
  tap(name: string | { name: string; stage: number }, callback: (...args: Args) => unknown): void;
}

interface HookMap<Each> {
  for(key: string): Each;
}

interface LoaderContext {
  resource: string;
  cacheable(flag: boolean): void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  addContextDependency(folder: string): void;
}

interface Parser {
  hooks: { program: Hook<[SyntaxNode]>; expression: HookMap<Hook<[SyntaxNode]>> };
  state: { module: { addPresentationalDependency(dependency: unknown): void } };
}

interface Factory {
  hooks: {
    beforeResolve: Hook<[{ request: string; contextInfo: { issuer: string } }]>;
    resolveForScheme: HookMap<Hook<[{ resource: string; path?: string; context?: string }]>>;
    parser: HookMap<Hook<[Parser]>>;
  };
}

interface Compilation {
  warnings: Error[];
}

interface Compiler {
  context: string;
  options: { resolve: { conditionNames?: string[] } };
  hooks: { thisCompilation: Hook<[Compilation]>; compilation: Hook<[Compilation, { normalModuleFactory: Factory }]> };
  webpack: {
    WebpackError: new (message: string) => Error;
    dependencies: { ConstDependency: new (code: string, range: [number, number]) => unknown };
    NormalModule: {
      getCompilationHooks(compilation: Compilation): {
        readResource: HookMap<{
          tapPromise(name: string, callback: (context: LoaderContext) => Promise<string | undefined>): void;
        }>;
      };
    };
  };
}

const NAME = 'localepack';

/**
 * Builds the installed packs into the bundle. It may be called with `new` too.
 * @example export default { entry: './main.js', plugins: [localepack()] };
 */
export function localepack(options: LocalepackOptions = {}): { apply(compiler: object): void } {
  return { apply: (compiler) => apply(compiler as Compiler, options) };
}

function apply(compiler: Compiler, options: LocalepackOptions): void {
  const { NormalModule, WebpackError } = compiler.webpack;
  let modules: VirtualModules;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    modules = new VirtualModules(compiler.context, options, (message) =>
      compilation.warnings.push(new WebpackError(message)),
    );
  });

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: { hooks } }) => {
    const target = compiler.options.resolve.conditionNames?.includes('browser') ? 'browser' : 'node';
    hooks.beforeResolve.tap(NAME, (data) => {
      data.request = modules.resolve(data.request, data.contextInfo.issuer) ?? data.request;
    });
    hooks.resolveForScheme.for('virtual').tap(NAME, (data) => {
      if (!isVirtual(data.resource)) return undefined;
      Object.assign(data, { path: data.resource, context: modules.root });
      return true;
    });
    NormalModule.getCompilationHooks(compilation)
      .readResource.for('virtual')
      .tapPromise(NAME, async (context) => {
        if (!isVirtual(context.resource)) return undefined;
        context.cacheable(false);
        if (context.resource === REGISTER || context.resource === VIRTUAL) addDependencies(context, modules.watched());
        return modules.load(context.resource, target);
      });
    for (const type of ['javascript/auto', 'javascript/esm'])
      hooks.parser.for(type).tap(NAME, (parser) => dropBuildPaths(parser, compiler));
  });
}

function addDependencies(context: LoaderContext, { files, folders }: WatchedPaths): void {
  for (const file of files) context[exists(file) ? 'addDependency' : 'addMissingDependency'](file);
  for (const folder of folders) context[exists(folder) ? 'addContextDependency' : 'addMissingDependency'](folder);
}

/** webpack writes `import.meta.url` as the path on the build machine. Built-in text is found by name, and needs none. */
function dropBuildPaths(parser: Parser, { webpack }: Compiler): void {
  let ours = new Set<number>();
  parser.hooks.program.tap(NAME, (program) => void (ours = moduleArguments(program)));
  parser.hooks.expression.for('import.meta.url').tap({ name: NAME, stage: -1 }, (node) => {
    if (!ours.has(node.range[0])) return undefined;
    parser.state.module.addPresentationalDependency(new webpack.dependencies.ConstDependency('undefined', node.range));
    return true;
  });
}

export default localepack;

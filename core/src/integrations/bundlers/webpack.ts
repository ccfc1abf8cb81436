import { exists } from '../../node/disk/files.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { type BuildTarget, PORTABLE_CONDITIONS } from '../../tools/compile/collect.js';
import { quote } from '../../tools/output/literal.js';
import { dropBuildPaths } from './build-paths.js';
import { type LocalepackOptions, REGISTER, VIRTUAL, VirtualModules } from './virtual-modules.js';
import type { Compiler, LoaderContext } from './webpack-api.js';
import { readByLoader, readByScheme } from './webpack-readers.js';

export type { LocalepackOptions } from './virtual-modules.js';

const NAME = 'localepack';

/**
 * Builds the installed packs into the bundle. It may be called with `new` too.
 * @example export default { entry: './main.js', plugins: [localepack()] };
 */
export function localepack(options: LocalepackOptions = {}): { apply(compiler: object): void } {
  return { apply: (compiler) => apply(compiler as Compiler, options) };
}

function apply(compiler: Compiler, options: LocalepackOptions): void {
  const { WebpackError } = compiler.webpack;
  let warnings: Error[] = [];
  const modules = new VirtualModules(compiler.context, options, (message) => warnings.push(new WebpackError(message)));
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    warnings = compilation.warnings;
    modules.invalidate();
  });

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: factory }) => {
    const target = targetOf(compiler.options.resolve.conditionNames ?? []);
    async function load(id: string, context: LoaderContext): Promise<string> {
      context.cacheable(false);
      if (id === REGISTER || id === VIRTUAL) addDependencies(context, modules.watched());
      const served = await modules.servedFor(id, target);
      if (!served) return modules.load(id, target);
      for (const [name, text] of served.files)
        compilation.emitAsset(name, new compiler.webpack.sources.RawSource(text));
      return served.register(`__webpack_public_path__ + ${quote(served.indexFile)}`);
    }

    const reader = compiler.webpack.rspackVersion
      ? readByLoader(compilation, load)
      : readByScheme(compiler, compilation, factory, modules.root, load);
    factory.hooks.beforeResolve.tapPromise(NAME, async (data) => {
      const {
        request,
        contextInfo: { issuer },
      } = data;
      const id = modules.resolve(request, reader.importerOf(issuer));
      data.request = id ? reader.requestFor(id) : ((await modules.standIn(request, issuer)) ?? request);
    });
  });
  dropBuildPaths(compiler);
}

function targetOf(conditions: string[]): BuildTarget {
  if (PORTABLE_CONDITIONS.some((condition) => conditions.includes(condition))) return 'portable';
  return conditions.includes('browser') ? 'browser' : 'node';
}

function addDependencies(context: LoaderContext, { files, folders }: WatchedPaths): void {
  for (const file of files) context[exists(file) ? 'addDependency' : 'addMissingDependency'](file);
  for (const folder of folders) context[exists(folder) ? 'addContextDependency' : 'addMissingDependency'](folder);
}

export default localepack;

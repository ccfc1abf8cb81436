import { exists } from '../../node/disk/files.js';
import type { WatchedPaths } from '../../node/disk/watcher.js';
import { quote } from '../../tools/project/literal.js';
import { dropBuildPaths } from './build-paths.js';
import { isVirtual, type LocalepackOptions, REGISTER, VIRTUAL, VirtualModules } from './virtual-modules.js';
import type { Compiler, LoaderContext } from './webpack-api.js';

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
  const { NormalModule, WebpackError } = compiler.webpack;
  let modules: VirtualModules;
  compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
    modules = new VirtualModules(compiler.context, options, (message) =>
      compilation.warnings.push(new WebpackError(message)),
    );
  });

  compiler.hooks.compilation.tap(NAME, (compilation, { normalModuleFactory: { hooks } }) => {
    const target = compiler.options.resolve.conditionNames?.includes('browser') ? 'browser' : 'node';
    hooks.beforeResolve.tapPromise(NAME, async (data) => {
      const {
        request,
        contextInfo: { issuer },
      } = data;
      data.request = modules.resolve(request, issuer) ?? (await modules.standIn(request, issuer)) ?? request;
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
        const served = await modules.servedFor(context.resource, target);
        if (!served) return modules.load(context.resource, target);
        for (const [name, text] of served.files)
          compilation.emitAsset(name, new compiler.webpack.sources.RawSource(text));
        return served.register(`__webpack_public_path__ + ${quote(served.indexFile)}`);
      });
  });
  dropBuildPaths(compiler);
}

function addDependencies(context: LoaderContext, { files, folders }: WatchedPaths): void {
  for (const file of files) context[exists(file) ? 'addDependency' : 'addMissingDependency'](file);
  for (const folder of folders) context[exists(folder) ? 'addContextDependency' : 'addMissingDependency'](folder);
}

export default localepack;

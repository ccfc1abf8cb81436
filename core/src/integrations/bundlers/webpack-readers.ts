// The two ways to give a compiler a module that is no file.
import { path } from '../../node/disk/node.js';
import { isVirtual, VIRTUAL } from './virtual-modules.js';
import type { Compilation, Compiler, Factory, LoaderContext } from './webpack-api.js';

const NAME = 'localepack';

type Load = (id: string, context: LoaderContext) => Promise<string>;

export interface Reader {
  /** The request that makes the compiler read a virtual module. */
  requestFor(id: string): string;
  /** The importer as `VirtualModules` knows it, for the compiler's issuer of a request. */
  importerOf(issuer: string): string;
}

/** webpack lets a plugin read every URL with some scheme. */
export function readByScheme(
  { webpack }: Compiler,
  compilation: Compilation,
  { hooks }: Factory,
  root: string,
  load: Load,
): Reader {
  hooks.resolveForScheme.for('virtual').tap(NAME, (data) => {
    if (!isVirtual(data.resource)) return undefined;
    Object.assign(data, { path: data.resource, context: root });
    return true;
  });
  webpack.NormalModule.getCompilationHooks(compilation)
    .readResource.for('virtual')
    .tapPromise(NAME, async (context) => (isVirtual(context.resource) ? load(context.resource, context) : undefined));
  // With `!!`, no rule of the project applies, such as one that makes an asset of whatever is not JavaScript by its name.
  return { requestFor: (id) => `!!${id}`, importerOf: (issuer) => issuer };
}

/** Rspack does not, so it gets an empty file and a loader, both from core/static. */
export function readByLoader(compilation: Compilation, load: Load): Reader {
  const [loader, file] = ['virtual-loader.cjs', 'virtual-module.mjs'].map((name) => path.join(__dirname, name));
  Object.assign(compilation, { [Symbol.for('localepack.load')]: load });
  return {
    requestFor: (id) => `!!${loader}!${file}?${encodeURIComponent(id)}`,
    importerOf: (issuer) => (issuer?.startsWith(file!) ? VIRTUAL : issuer),
  };
}

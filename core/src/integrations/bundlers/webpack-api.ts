// The part of webpack's interface that is used, so that its types need not be installed.
import type { SyntaxNode } from './module-arguments.js';

interface Hook<Args extends unknown[]> {
  tap(name: string | { name: string; stage: number }, callback: (...args: Args) => unknown): void;
}

interface HookMap<Each> {
  for(key: string): Each;
}

export interface LoaderContext {
  resource: string;
  cacheable(flag: boolean): void;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  addContextDependency(folder: string): void;
}

export interface Parser {
  hooks: { program: Hook<[SyntaxNode]>; expression: HookMap<Hook<[SyntaxNode]>> };
  state: { module: { addPresentationalDependency(dependency: unknown): void } };
}

export interface Factory {
  hooks: {
    beforeResolve: {
      tapPromise(
        name: string,
        callback: (data: { request: string; contextInfo: { issuer: string } }) => Promise<void>,
      ): void;
    };
    resolveForScheme: HookMap<Hook<[{ resource: string; path?: string; context?: string }]>>;
    parser?: HookMap<Hook<[Parser]>>;
  };
}

export interface Compilation {
  warnings: Error[];
  emitAsset(name: string, source: unknown): void;
}

export interface Compiler {
  context: string;
  options: { resolve: { conditionNames?: string[] } };
  hooks: { thisCompilation: Hook<[Compilation]>; compilation: Hook<[Compilation, { normalModuleFactory: Factory }]> };
  webpack: {
    rspackVersion?: string;
    sources: { RawSource: new (text: string) => unknown };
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

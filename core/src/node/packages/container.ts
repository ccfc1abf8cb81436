import type * as Tsyringe from 'tsyringe';
import { Module, path } from '../disk/node.js';

/** The part of a tsyringe container that localepack uses. */
export interface Container {
  resolve(token: never): unknown;
  resolveAll(token: never): unknown[];
  isRegistered(token: never, recursive?: boolean): boolean;
}

/**
 * Loads reflect-metadata. Decorators need it, and tsyringe refuses to load without it. If a plugin has bundled the
 * program without it, a copy that is installed beside `pack` serves.
 */
export function loadReflectMetadata(pack?: string): void {
  require('reflect-metadata');
  if (!pack || 'getMetadata' in Reflect) return;
  try {
    Module.createRequire(path.join(pack, 'package.json'))('reflect-metadata');
  } catch {
    // Most providers have no decorators. One that has them fails with tsyringe's own advice.
  }
}

/** It is `undefined` in a program that a plugin has bundled without tsyringe, because nothing in the project uses it. */
function globalContainer(): Container | undefined {
  loadReflectMetadata();
  // The path is spelled out because, for plain `tsyringe`, Rollup would take the ES build and run it at once, before
  // reflect-metadata.
  const own = (require('tsyringe/dist/cjs/index.js') as Partial<typeof Tsyringe>).container;
  // static/shows-container.mjs sets this, if the bundled program imports tsyringe itself.
  return own ?? (Reflect.get(globalThis, Symbol.for('localepack.container')) as Container | undefined);
}

/** tsyringe's global container, if one of these packages has loaded it. If none has, nothing can be registered. */
export function loadedContainer(directories: string[]): Container | undefined {
  if (!('getMetadata' in Reflect)) return undefined;
  // `module.filename` is `undefined` in bundled code.
  const ownFile: string | undefined = module.filename;
  const manifests = directories.map((directory) => path.join(directory, 'package.json'));
  for (const from of ownFile ? [...manifests, ownFile] : manifests) {
    const requireFrom = Module.createRequire(from);
    try {
      const file = requireFrom.resolve('tsyringe');
      if (requireFrom.cache[file]) return (requireFrom(file) as typeof Tsyringe).container;
    } catch {
      // This package does not have tsyringe.
    }
  }
  // Bundled code cannot tell whether its own copy of tsyringe has been loaded, so it always uses that copy's container.
  return ownFile ? undefined : globalContainer();
}

/**
 * Creates an instance of a class. If no container is in use and the constructor takes no arguments, plain `new` is
 * enough, which saves the time that tsyringe takes to load.
 */
export function construct(Class: new () => unknown, container: Container | undefined): unknown {
  const builder = container ?? (Class.length ? globalContainer() : undefined);
  return builder ? builder.resolve(Class as never) : new Class();
}

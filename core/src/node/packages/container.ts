import type * as Tsyringe from 'tsyringe';
import { Module, path } from '../disk/node.js';

/** The part of a tsyringe container that localepack uses. */
export interface Container {
  resolve(token: never): unknown;
  resolveAll(token: never): unknown[];
  isRegistered(token: never, recursive?: boolean): boolean;
}

/** Decorators need this, and tsyringe refuses to load without it. */
export const loadReflectMetadata = (): void => require('reflect-metadata');

function globalContainer(): Container {
  loadReflectMetadata();
  // Rollup would take the ES build for the bare name, and run it at once, before reflect-metadata.
  return (require('tsyringe/dist/cjs/index.js') as typeof Tsyringe).container;
}

/** tsyringe's global container, if one of these packages has loaded it. If none has, nothing can be registered. */
export function loadedContainer(directories: string[]): Container | undefined {
  if (!('getMetadata' in Reflect)) return undefined;
  // A bundler leaves a module no file name.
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
  // There is no asking whether a bundle has run its own copy.
  return ownFile ? undefined : globalContainer();
}

/** Builds a class. With no container in use and no arguments to inject, tsyringe would only add its load time. */
export function construct(Class: new () => unknown, container: Container | undefined): unknown {
  const builder = container ?? (Class.length ? globalContainer() : undefined);
  return builder ? builder.resolve(Class as never) : new Class();
}

import { createRequire } from 'node:module';
import * as path from 'node:path';
import { tsyringe } from '../base/dependencies.js';

/** The part of a tsyringe container that localepack uses. */
export interface Container {
  resolve(token: never): unknown;
  resolveAll(token: never): unknown[];
  isRegistered(token: never, recursive?: boolean): boolean;
}

/** tsyringe's global container, if one of these packages has loaded it. If none has, nothing can be registered. */
export function loadedContainer(directories: string[]): Container | undefined {
  // tsyringe refuses to load without this.
  if (!('getMetadata' in Reflect)) return undefined;
  for (const directory of [...directories, __dirname]) {
    const require = createRequire(path.join(directory, 'package.json'));
    try {
      const file = require.resolve('tsyringe');
      if (require.cache[file]) return (require(file) as { container: Container }).container;
    } catch {
      // This package does not have tsyringe.
    }
  }
  return undefined;
}

/** Builds a class. With no container in use and no arguments to inject, tsyringe would only add its load time. */
export function construct(Class: new () => unknown, container: Container | undefined): unknown {
  const builder = container ?? (Class.length ? tsyringe().container : undefined);
  return builder ? builder.resolve(Class as never) : new Class();
}

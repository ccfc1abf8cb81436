import * as fs from 'node:fs';
import * as path from 'node:path';
import { isInside, realPath } from '../spi/disk/files.js';
import { findPackageRoot, packageRootOf } from '../spi/disk/package-root.js';
import { readPackage } from './package.js';
import { dependencyFinder, installerOf } from './resolve.js';

/** The folders of the two packages that discovery starts from. They are often the same. */
export interface Roots {
  consumer: string;
  application: string;
}

export function findRoots(module: string | URL | undefined, application: string | URL | undefined): Roots {
  const given = application === undefined ? undefined : packageRootOf(application);
  const consumer = findConsumer(module ?? given);
  return { consumer, application: given ?? applicationOf(consumer) };
}

export const findConsumer = (module: string | URL | undefined): string =>
  module === undefined ? runningPackage() : packageRootOf(module);

/** The script that Node was started with. `node -e` and the REPL have none. */
function entryScript(): string | undefined {
  const script = process.argv[1];
  if (!script || !path.isAbsolute(script)) return undefined;
  return fs.existsSync(script) ? script : (require.main?.filename ?? script);
}

/** The consumer when none is named: the running package, unless that is only a tool such as a test runner. */
function runningPackage(): string {
  const entry = packageRootOf(entryScript() ?? process.cwd());
  if (!installerOf(entry) || readPackage(entry).declared) return entry;
  return findPackageRoot(process.cwd()) ?? entry;
}

/**
 * The project that installed the consumer. Its path alone does not tell in a workspace, where dependencies are
 * hoisted or linked, so the running project counts first, provided that it does depend on the consumer.
 */
function applicationOf(consumer: string): string {
  const installer = installerOf(consumer);
  return (
    runningProjects().find((each) => each === consumer || each === installer || dependsOn(each, consumer)) ??
    installer ??
    consumer
  );
}

function runningProjects(): string[] {
  const script = entryScript();
  const entry = findPackageRoot(script ?? process.cwd());
  const project = entry && installerOf(entry);
  if (!entry || !project) return entry ? [entry] : [];
  // An installed tool serves every package of its workspace. Outside that workspace, the working directory never counts.
  const current = findPackageRoot(process.cwd());
  return current && isInside(project, current) && !installerOf(current) ? [current, project] : [project];
}

function dependsOn(project: string, consumer: string): boolean {
  const linked = !installerOf(consumer);
  const { name } = readPackage(consumer);
  const reached = new Set([project]);
  for (const directory of reached) {
    const { allDependencies, runtimeDependencies } = readPackage(directory);
    const names = directory === project ? allDependencies : runtimeDependencies;
    const find = dependencyFinder(directory);
    for (const each of names.includes(name) ? [name, ...names] : names) {
      const found = find(each);
      if (!found) continue;
      const real = realPath(found.directory);
      if (real === consumer) return true;
      // Nothing from a registry depends on a linked package.
      if (!linked || !installerOf(real)) reached.add(real);
    }
  }
  return false;
}

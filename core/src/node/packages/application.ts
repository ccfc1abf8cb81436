import { exists, isInside, realPath } from '../disk/files.js';
import { path } from '../disk/node.js';
import { findPackageRoot, packageRootOf } from '../disk/package-root.js';
import { readPackage } from './package.js';
import { dependencyFinder, installerOf } from './resolve.js';
import { entryScript, isInsideExecutable } from './script.js';
import { isInSharedStore, isPnpmGlobal } from './stores.js';

/** The folders of the two packages that discovery starts from. They are often the same. */
export interface Roots {
  consumer: string;
  application: string;
  /** True if some project installed the consumer, but it is not known which. `application` is then the consumer. */
  applicationIsUnknown?: boolean;
}

export function findRoots(module: string | URL | undefined, application: string | URL | undefined): Roots {
  const given = application === undefined ? undefined : packageRootOf(application);
  const consumer = findConsumer(module ?? given);
  const found = given ?? applicationOf(consumer);
  return { consumer, application: found ?? consumer, applicationIsUnknown: !found };
}

export const findConsumer = (module: string | URL | undefined): string =>
  module === undefined || isInsideExecutable(module) ? runningPackage() : packageRootOf(module);

/** The consumer when none is named: the running package, unless that is only a tool such as a test runner. */
function runningPackage(): string {
  const entry = packageRootOf(entryScript() ?? process.cwd());
  if (!installerOf(entry) || readPackage(entry).declared) return entry;
  return findPackageRoot(process.cwd()) ?? entry;
}

/**
 * Finds the project that installed the consumer. In a workspace, dependencies are hoisted or linked, so the consumer's
 * path alone does not identify the project. The running project is therefore tried first, provided that it depends on
 * the consumer.
 */
function applicationOf(consumer: string): string | undefined {
  const installer = installerOf(consumer);
  const hasConsumer = (project: string): boolean =>
    project === consumer || project === installer || dependsOn(project, consumer);
  if (!isInSharedStore(consumer)) return runningProjects().find(hasConsumer) ?? installer ?? consumer;

  // A path in a shared store names no project. The running package is taken for the project, unless it is only an
  // installed tool.
  const running = runningProjects();
  const own = running.filter((project) => !installerOf(project));
  return [...own, ...hostProjects(), ...running].find(hasConsumer);
}

/**
 * The projects that may have started an installed tool: those that contain the working directory, and the one whose
 * node_modules has the link that the tool was started by.
 */
function hostProjects(): string[] {
  const script = entryScript();
  if (script && isPnpmGlobal(script)) return [];
  const projects: string[] = [];
  for (let project = findPackageRoot(process.cwd()); project && !projects.includes(project);) {
    projects.push(project);
    project = findPackageRoot(path.dirname(project));
  }
  const linking = script && installerOf(script);
  return linking && exists(path.join(linking, 'package.json')) ? [...projects, realPath(linking)] : projects;
}

function runningProjects(): string[] {
  const script = entryScript();
  const entry = findPackageRoot(script ?? process.cwd());
  const project = entry && installerOf(entry);
  if (!entry || !project) return entry ? [entry] : [];
  // An installed tool serves every package of its workspace, so the package of the working directory comes first. A
  // working directory outside that workspace never counts.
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
      // A package from a registry never depends on a linked one, so it is not followed if the consumer is linked.
      if (!linked || !installerOf(real)) reached.add(real);
    }
  }
  return false;
}

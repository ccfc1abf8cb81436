import type * as Glob from 'glob';
import { path } from './node.js';

const glob = (): typeof Glob => require('glob');

/** The paths that match, in order. With no patterns, glob is not even loaded. */
export const expandGlobs = (patterns: string[], from: string): string[] =>
  [...new Set(patterns.flatMap((pattern) => matches(pattern, from)))].sort();

function matches(pattern: string, from: string): string[] {
  // The steps upward are taken here, so that `from` need not exist.
  const upward = /^(\.\.[/\\])*/.exec(pattern)![0];
  const cwd = path.resolve(from, upward.replaceAll('\\', '/'));
  return glob().globSync(pattern.slice(upward.length) || '.', { cwd, absolute: true, windowsPathsNoEscape: true });
}

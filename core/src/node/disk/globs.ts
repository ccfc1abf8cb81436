import type * as Glob from 'glob';
import { isInside } from './files.js';
import { path } from './node.js';
import { isPlainGlob, plainMatches } from './plain-globs.js';

/** A bundler plugin puts an empty module in the place of this one, unless the project has a pattern that needs it. */
const glob = (): Partial<typeof Glob> => require('glob');

/** A leading `!` marks an exclusion, except in `!(a|b)`, which is glob's own syntax. */
const isExclusion = (pattern: string): boolean => /^!(?!\()/.test(pattern);

/** Whether this program can expand a pattern. Only a bundled one may be unable to. */
export const canExpand = (pattern: string): boolean => isPlainGlob(pattern) || glob().globSync !== undefined;

/**
 * Returns the matching paths, sorted, without those at or below a match of a `!` pattern. There are none unless
 * `canExpand` holds for every pattern, since any of them may be meant to leave a path out.
 */
export function expandGlobs(patterns: string[], from: string): string[] {
  if (!patterns.every(canExpand)) return [];
  const found = patterns.flatMap((pattern) => (isExclusion(pattern) ? [] : matches(pattern, from)));
  const excluded = patterns.flatMap((pattern) => (isExclusion(pattern) ? matches(pattern.slice(1), from) : []));
  return [...new Set(found)].filter((each) => !excluded.some((folder) => isInside(folder, each))).sort();
}

/** The folders in which a new match could appear. The first need not exist. */
export function foldersSearched(pattern: string, from: string): string[] {
  if (isExclusion(pattern)) return [];
  const steps = pattern.split(/[/\\]/);
  const firstMagic = steps.findIndex((step) => /[*?[{(]/.test(step));
  if (firstMagic < 0) return [path.resolve(from, steps.join('/'))];
  const partial = steps.map((_, index) => `${steps.slice(0, index + 1).join('/')}/`).slice(firstMagic);
  return [path.resolve(from, steps.slice(0, firstMagic).join('/')), ...expandGlobs(partial, from)];
}

function matches(pattern: string, from: string): string[] {
  if (isPlainGlob(pattern)) return plainMatches(pattern, from);
  // Leading `../` steps are resolved here and not by glob, so that `from` need not exist.
  const upward = /^(\.\.[/\\])*/.exec(pattern)![0];
  const cwd = path.resolve(from, upward.replaceAll('\\', '/'));
  return glob().globSync!(pattern.slice(upward.length) || '.', { cwd, absolute: true, windowsPathsNoEscape: true });
}

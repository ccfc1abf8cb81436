import { simpleNameOf } from './base-names.js';

/**
 * Gives the test of whether some patterns name a key of a bundle. In a pattern, `*` stands for any characters. It is for
 * every bundle, unless it has a base name or a simple name and a colon before it, as `cart:delete` has.
 */
export function keyTest(patterns: readonly string[], baseName: string): (key: string) => boolean {
  const prefixes = [`${baseName}:`, `${simpleNameOf(baseName)}:`];
  const own = patterns.flatMap((pattern) => [
    pattern,
    ...prefixes.flatMap((prefix) => (pattern.startsWith(prefix) ? pattern.slice(prefix.length) : [])),
  ]);
  const sources = own.map((pattern) => pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace(/\*+/g, '.*'));
  const expression = new RegExp(`^(?:${sources.join('|')})$`, 's');
  return (key) => own.length > 0 && expression.test(key);
}

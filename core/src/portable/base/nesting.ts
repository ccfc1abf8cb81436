import { MAX_JSON_PATH_LENGTH } from './limits.js';

export interface PathValue {
  path: readonly string[];
  value: unknown;
}

/**
 * Builds nested objects from paths: `a.b` becomes `{ a: { b } }`. If `a` has a value of its own too, `a.b` stays a
 * single key beside it, so that neither value is lost.
 */
export function nest(values: readonly PathValue[]): Record<string, unknown> {
  const leaves = new Set(values.map(({ path }) => path.join('.')));
  const root: Record<string, unknown> = {};
  // Plain assignment would take `__proto__` for the prototype.
  const define = <T>(object: object, name: string, value: T): T => {
    Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
    return value;
  };
  for (const { path, value } of values) {
    let object = root;
    let depth = 0;
    for (; depth < path.length - 1 && !leaves.has(path.slice(0, depth + 1).join('.')); depth++) {
      const name = path[depth]!;
      object = Object.hasOwn(object, name) ? (object[name] as typeof root) : define(object, name, {});
    }
    define(object, path.slice(depth).join('.'), value);
  }
  return root;
}

/** Splits a key at its dots. A key that looks like a sentence, such as `Saved. Close it?`, stays whole. */
export const stepsOf = (key: string): string[] =>
  key.length > MAX_JSON_PATH_LENGTH || /\s|^\.|\.$|\.\./.test(key) ? [key] : key.split('.');

/** The keys of the objects that a key lies within: `a` and `a.b` for `a.b.c`. */
export const startsOf = (key: string): string[] =>
  stepsOf(key).flatMap((_, depth, steps) => (depth ? steps.slice(0, depth).join('.') : []));

/** The base name that has another last part: `shop.common` for `shop.cart` and `common`. */
export const siblingName = (baseName: string, simpleName: string): string =>
  baseName.slice(0, baseName.lastIndexOf('.') + 1) + simpleName;

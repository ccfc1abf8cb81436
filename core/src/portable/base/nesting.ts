export interface PathValue {
  path: readonly string[];
  value: unknown;
}

/** Objects within objects. Where `a` is a value too, `a.b` stays one key beside it, so that nothing is lost. */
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

/** The steps of a dotted key. One that is a sentence has only one. */
export const stepsOf = (key: string): string[] => (/\s|^\.|\.$|\.\./.test(key) ? [key] : key.split('.'));

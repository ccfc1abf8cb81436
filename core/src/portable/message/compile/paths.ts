import { argumentReader, fieldOf } from './arguments.js';
import type { Values } from './formatter.js';

/** Returns a function that reads an argument such as `user.name`: the value with that whole name, or else a field of `user`. */
export function pathReader(name: string): (values: Values) => unknown {
  const [first = '', ...steps] = name.split('.');
  const readFirst = argumentReader(first);
  const follow = (holder: unknown, step: string): unknown =>
    Array.isArray(holder) ? holder[Number(step)] : fieldOf(holder, step);
  return (values) => (Object.hasOwn(values, name) ? values[name] : steps.reduce(follow, readFirst(values)));
}

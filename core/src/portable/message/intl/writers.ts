import { BoundedMap } from '../../base/bounded-map.js';
import { remembered } from '../../base/values.js';
import type { Conventions, Write } from './conventions.js';

interface Writers {
  byStyle: WeakMap<object, Write<never>>;
  byText: BoundedMap<string, Write<never>>;
}

const kept = new WeakMap<Conventions, Writers>();

const noWriters = (): Writers => ({ byStyle: new WeakMap(), byText: new BoundedMap(64) });

/** The function that `create` makes for a style in some conventions. Equal styles share one, unless their `variant` differs. */
export function keptWriter<T>(conventions: Conventions, style: object, create: () => Write<T>, variant = ''): Write<T> {
  const { byStyle, byText } = remembered(kept, conventions, noWriters);
  let write = byStyle.get(style);
  if (!write) byStyle.set(style, (write = remembered(byText, JSON.stringify(style) + variant, create)));
  return write as Write<T>;
}
